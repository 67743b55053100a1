# roms/CHECK.s is built once for each of its "; case NAME:" lines.
add_custom_target(check_roms)
file(GLOB sources CONFIGURE_DEPENDS roms/*.s)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM check)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
    file(READ ${source} text)
    string(REGEX MATCHALL " case [a-z0-9_]+:" cases "${text}")
    list(TRANSFORM cases REPLACE " case (.*):" "\\1")
    foreach(case IN LISTS cases)
        mmc3kit_add_test_rom(check_roms checks/${check}/${case}
            SOURCE ${source} CONFIG roms/kit.cfg DEFINES ${case}=1)
    endforeach()
endforeach()

# mistakes/NAME.s is built as it is, and mended.
file(GLOB sources CONFIGURE_DEPENDS mistakes/*.s)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    mmc3kit_add_test_rom(check_roms checks/mistakes/${name}
        SOURCE ${source} CONFIG mistakes/cases.cfg)
    mmc3kit_add_test_rom(check_roms checks/mistakes/${name}_fixed
        SOURCE ${source} CONFIG mistakes/cases.cfg DEFINES FIXED=1)
endforeach()

mmc3kit_add_tests(checks GLOB . SOURCES ../../core/program.cpp
    LIBRARIES mmc3kit::inspect fmt::fmt DEPENDS check_roms)

mmc3_add_rom(slips SOURCES games/slips.c SPRITES ${PROJECT_SOURCE_DIR}/examples/starter-c/sprites
    BOARD TSROM PRG_KB 64 CHR_KB 32 SPRITE_SIZE 8x16 MAX_ENTITIES 8
    OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms/checks)
add_dependencies(checks_tests slips)
