mmc3kit_add_library(fuzz_targets INTERNAL
    SOURCES targets.cpp random_rom.cpp art_targets.cpp console_targets.cpp text_targets.cpp
        c_targets.cpp dap_target.cpp
    PUBLIC mmc3kit::support
    PRIVATE mmc3kit::commands mmc3kit::dap mmc3kit::pipeline ZLIB::ZLIB)

if(MMC3KIT_TESTS)
    mmc3kit_add_tests(fuzz SOURCES cases_test.cpp LIBRARIES mmc3kit::fuzz_targets)
endif()
if(MMC3KIT_FUZZERS)
    file(GLOB targets RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/cases cases/*)
    foreach(target IN LISTS targets)
        add_executable(${target}_fuzzer libfuzzer_entry.cpp)
        target_compile_definitions(${target}_fuzzer PRIVATE MMC3KIT_FUZZ_TARGET="${target}")
        target_link_libraries(${target}_fuzzer PRIVATE mmc3kit::fuzz_targets -fsanitize=fuzzer)
    endforeach()
endif()
set_source_files_properties(dap_target.cpp PROPERTIES COMPILE_DEFINITIONS
    "MMC3KIT_DAP_ROM=\"${PROJECT_BINARY_DIR}/test_roms/dap/banked.nes\"")
mmc3kit_add_test_rom(mmc3kit_fuzz_targets dap/banked
    SOURCE ../tools/nesinspect/dap/banked.s CONFIG ../tools/nesinspect/dap/banked.cfg)
