find_package(SDL2 2.0.18 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET GLOBAL imgui)
set_property(TARGET SDL2::SDL2 PROPERTY IMPORTED_GLOBAL TRUE)

mmc3kit_add_library(window INTERNAL
    SOURCES inspector.cpp status_file.cpp window.cpp
    GLOB panels shell ui
    PUBLIC mmc3kit::player PkgConfig::imgui SDL2::SDL2
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
