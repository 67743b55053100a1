# How this project declares its targets. In each, SOURCES lists files and GLOB lists folders whose
# .cpp files, at any depth, are added.

function(mmc3kit_collect_sources result sources folders)
    foreach(folder IN LISTS folders)
        cmake_path(ABSOLUTE_PATH folder NORMALIZE)
        cmake_path(APPEND folder *.cpp OUTPUT_VARIABLE pattern)
        file(GLOB_RECURSE found CONFIGURE_DEPENDS ${pattern})
        list(APPEND sources ${found})
    endforeach()
    set(${result} ${sources} PARENT_SCOPE)
endfunction()

# mmc3kit_add_library(NAME [INTERNAL] [SOURCES ...] [GLOB ...] [PUBLIC ...] [PRIVATE ...])
# Makes mmc3kit_NAME, known to others as mmc3kit::NAME. An INTERNAL one is not installed.
function(mmc3kit_add_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg INTERNAL "" "SOURCES;GLOB;PUBLIC;PRIVATE")
    mmc3kit_collect_sources(sources "${arg_SOURCES}" "${arg_GLOB}")
    set(target mmc3kit_${name})
    add_library(${target} STATIC ${sources})
    add_library(mmc3kit::${name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    target_compile_features(${target} PUBLIC cxx_std_20)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${mmc3kit_SOURCE_DIR}>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/mmc3kit>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    # The kit's own code includes neither the entry headers nor the paths that have moved.
    if(NOT PROJECT_IS_TOP_LEVEL)
        target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${mmc3kit_SOURCE_DIR}/include>
            $<BUILD_INTERFACE:${mmc3kit_BINARY_DIR}/forwarding>)
    endif()
    target_link_libraries(${target} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    if(NOT arg_INTERNAL)
        set_property(GLOBAL APPEND PROPERTY MMC3KIT_LIBRARIES ${target})
    endif()
endfunction()

# mmc3kit_add_program(NAME [SOURCES ...] [GLOB ...] [LIBRARIES ...])
# Makes an installed program, known to others as mmc3kit::NAME.
function(mmc3kit_add_program name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;GLOB;LIBRARIES")
    mmc3kit_collect_sources(sources "${arg_SOURCES}" "${arg_GLOB}")
    add_executable(${name} ${sources})
    add_executable(mmc3kit::${name} ALIAS ${name})
    target_link_libraries(${name} PRIVATE mmc3kit::program ${arg_LIBRARIES})
endfunction()

# mmc3kit_embed_text(TARGET FILE CONSTANT)
# Gives TARGET the header "embedded/CONSTANT.hpp", in which the std::string_view
# mmc3kit::embedded::CONSTANT holds FILE. Made while configuring, so that linting needs no build.
function(mmc3kit_embed_text target file constant)
    cmake_path(ABSOLUTE_PATH file)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} hex HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," characters "${hex}")
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/generated)
    file(CONFIGURE OUTPUT ${folder}/embedded/${constant}.hpp @ONLY CONTENT [[
#pragma once
#include <string_view>
namespace mmc3kit::embedded {
inline constexpr char @constant@Data[] = {@characters@ 0};
inline constexpr std::string_view @constant@{@constant@Data, sizeof @constant@Data - 1};
}
]])
    target_include_directories(${target} PRIVATE ${folder})
endfunction()

# mmc3kit_add_tests(NAME [SOURCES ...] [GLOB ...] [LIBRARIES ...] [DEPENDS ...])
# Makes the Catch2 program NAME_tests. Each of its cases is a CTest test "NAME: case", and those
# tagged [slow] are left out under the sanitizers. DEPENDS names programs and ROMs that it runs.
function(mmc3kit_add_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;GLOB;LIBRARIES;DEPENDS")
    mmc3kit_collect_sources(sources "${arg_SOURCES}" "${arg_GLOB}")
    set(target ${name}_tests)
    add_executable(${target} ${sources})
    target_link_libraries(${target} PRIVATE mmc3kit::testing ${arg_LIBRARIES})
    if(arg_DEPENDS)
        add_dependencies(${target} ${arg_DEPENDS})
    endif()
    if(MMC3KIT_SANITIZE)
        set(selection TEST_SPEC "~[slow]~[.]")
    endif()
    catch_discover_tests(${target} TEST_PREFIX "${name}: " ${selection} PROPERTIES TIMEOUT 600)
endfunction()

# mmc3kit_add_test_rom(TARGET NAME SOURCE file CONFIG file [DEFINES SYMBOL=1 ...] [INCLUDES ...])
# Builds a ROM that does not use the runtime into test_roms/NAME.nes and .dbg, as part of TARGET.
# NAME may hold a folder. Tests find the ROM through testing::test_rom(NAME).
function(mmc3kit_add_test_rom target name)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "SOURCE;CONFIG" "DEFINES;INCLUDES")
    find_program(MMC3KIT_CA65 ca65 REQUIRED)
    find_program(MMC3KIT_LD65 ld65 REQUIRED)
    cmake_path(ABSOLUTE_PATH arg_SOURCE)
    cmake_path(ABSOLUTE_PATH arg_CONFIG)
    list(TRANSFORM arg_DEFINES PREPEND "-D")
    set(includes)
    foreach(folder IN LISTS arg_INCLUDES)
        cmake_path(ABSOLUTE_PATH folder)
        list(APPEND includes -I ${folder})
    endforeach()
    set(stem ${mmc3kit_BINARY_DIR}/test_roms/${name})
    cmake_path(GET stem PARENT_PATH folder)
    file(MAKE_DIRECTORY ${folder})
    add_custom_command(OUTPUT ${stem}.obj65
        COMMAND ${MMC3KIT_CA65} -g ${arg_DEFINES} ${includes} --create-dep ${stem}.d
            -o ${stem}.obj65 ${arg_SOURCE}
        DEPENDS ${arg_SOURCE}
        DEPFILE ${stem}.d
        VERBATIM)
    add_custom_command(OUTPUT ${stem}.nes ${stem}.dbg
        COMMAND ${MMC3KIT_LD65} -C ${arg_CONFIG} --dbgfile ${stem}.dbg -o ${stem}.nes ${stem}.obj65
        DEPENDS ${stem}.obj65 ${arg_CONFIG}
        VERBATIM)
    target_sources(${target} PRIVATE ${stem}.nes)
endfunction()
