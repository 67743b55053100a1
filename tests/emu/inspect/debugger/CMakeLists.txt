add_custom_target(debugger_stage)
mmc3kit_add_test_rom(debugger_stage debugger/stage SOURCE stage.s CONFIG stage.cfg)
mmc3_add_rom(debugger-play SOURCES play.c play_calls.s PRG_KB 64
    OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
mmc3kit_add_tests(debugger GLOB . LIBRARIES mmc3kit::inspect mmc3kit::host
    DEPENDS debugger_stage debugger-play)
