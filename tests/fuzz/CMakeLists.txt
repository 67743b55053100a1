mmc3kit_add_library(fuzz_targets INTERNAL
    SOURCES targets.cpp random_rom.cpp art_targets.cpp console_targets.cpp text_targets.cpp
        c_targets.cpp
    PUBLIC mmc3kit::support
    PRIVATE mmc3kit::commands mmc3kit::pipeline ZLIB::ZLIB)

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
