add_custom_target(report_roms)
foreach(variant sound forgetful)
    mmc3kit_add_test_rom(report_roms reports/${variant}
        SOURCE played.s CONFIG ../checks/roms/kit.cfg INCLUDES ../checks/roms DEFINES ${variant}=1)
endforeach()

mmc3kit_add_tests(reports GLOB .
    LIBRARIES mmc3kit::inspect fmt::fmt nlohmann_json::nlohmann_json
    DEPENDS report_roms nesinspect horde starter-c survivor)
