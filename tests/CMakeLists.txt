find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
include(Catch)

# Tests spend their time in the libraries; optimising their own code only slows the build.
if(NOT MSVC)
    add_compile_options(-O0)
endif()

set(folders common support pipeline emu/core emu/host emu/inspect tools/common tools/nesinspect
    tools/nesinspect/window)
# These try 6502 code and builds, in which a sanitizer has nothing to see.
if(NOT MMC3KIT_SANITIZE)
    list(APPEND folders asm end_to_end examples examples/survivor examples/arena install released)
endif()
foreach(folder IN LISTS folders)
    add_subdirectory(${folder})
endforeach()
