# The adapter's tests are in tools/vscode/test, beside the client that drives it. These are their games.
add_custom_target(dap_games)
mmc3kit_add_test_rom(dap_games dap/battery SOURCE banked.s CONFIG banked.cfg DEFINES BATTERY=1)
mmc3_add_rom(dap-duel SOURCES duel.c OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms/dap PRG_KB 32)
add_dependencies(dap_games nesinspect dap-duel starter-c)
if(TARGET nesinspect-window)
    add_dependencies(dap_games nesinspect-window)
endif()
