# Links viewer.s for each sprite size, and gives the pipeline the result as viewer_program().
find_program(MMC3KIT_CA65 ca65)
set(viewer_roms)
if(MMC3KIT_CA65)
    foreach(height 8 16)
        mmc3_add_rom(mmc3kit_viewer_${height} SOURCES viewer/viewer.s SPRITE_SIZE 8x${height}
            BOARD TSROM CHR_KB 8 MAX_ENTITIES 66 CACHED_SPRITES 4
            INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/asm/src OUTPUT_DIRECTORY viewer)
        add_dependencies(mmc3kit_pipeline mmc3kit_viewer_${height})
        list(APPEND viewer_roms ${CMAKE_CURRENT_BINARY_DIR}/viewer/mmc3kit_viewer_${height}.nes)
    endforeach()
else()
    message(STATUS "cc65 was not found, so chrpack will refuse --rom")
endif()

set(viewer_programs ${CMAKE_CURRENT_BINARY_DIR}/generated/viewer_programs.cpp)
add_custom_command(OUTPUT ${viewer_programs}
    COMMAND ${CMAKE_COMMAND} "-DROMS=${viewer_roms}" -DOUTPUT=${viewer_programs}
        -P ${CMAKE_CURRENT_LIST_DIR}/write_programs.cmake
    DEPENDS ${viewer_roms} ${CMAKE_CURRENT_LIST_DIR}/write_programs.cmake
    COMMENT "Embedding the viewer"
    VERBATIM)
target_sources(mmc3kit_pipeline PRIVATE ${viewer_programs})
set_source_files_properties(${viewer_programs} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
mmc3kit_embed_text(mmc3kit_pipeline viewer/font.png kViewerFont)
