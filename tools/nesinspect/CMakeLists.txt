# The open game and its files, which need no graphics: the debug adapter plays without a window too.
mmc3kit_add_library(player INTERNAL GLOB window/model
    PUBLIC mmc3kit::inspect mmc3kit::host
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
mmc3kit_add_library(dap INTERNAL GLOB dap
    PUBLIC mmc3kit::program mmc3kit::player
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
mmc3kit_add_library(commands INTERNAL
    SOURCES play_options.cpp run_command.cpp info_command.cpp explain_command.cpp window_command.cpp
        types_command.cpp
    GLOB check
    PUBLIC mmc3kit::program mmc3kit::host mmc3kit::inspect
    PRIVATE Threads::Threads)
mmc3kit_add_program(nesinspect SOURCES main.cpp LIBRARIES mmc3kit::commands mmc3kit::dap)

# A program of its own, which nesinspect hands over to: loading SDL2 and all that it links would
# take longer than a short headless run does.
if(MMC3KIT_WINDOW)
    add_subdirectory(window)
    mmc3kit_add_program(nesinspect-window SOURCES window_main.cpp
        LIBRARIES mmc3kit::commands mmc3kit::dap mmc3kit::window)
endif()
