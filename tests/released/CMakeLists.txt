# What users of the last release have, tried against this tree. See tests/fixtures/README.md.
set(frozen ${PROJECT_SOURCE_DIR}/tests/fixtures/release-0.1.0)

mmc3kit_add_tests(released GLOB .
    LIBRARIES mmc3kit::host nlohmann_json::nlohmann_json
    DEPENDS chrpack nesinspect survivor)
target_compile_definitions(released_tests PRIVATE MMC3KIT_CMAKE="${CMAKE_COMMAND}")
mmc3kit_add_test_rom(released_tests released/boards
    SOURCE ${frozen}/boards/boards.s CONFIG ${frozen}/boards/boards.cfg)

add_test(NAME "released: no frozen file has changed"
    COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/unchanged.cmake)
if(MMC3KIT_INSTALL)
    add_test(NAME "released: the headers compile, and the functions link, from the installed tree"
        COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/library_test.sh
            ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
endif()
