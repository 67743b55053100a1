# Links viewer.s for each sprite size, and gives the pipeline the result as viewer_program().
# That is a target of its own, or the pipeline's sources would wait for its libraries to be linked.
set(viewer_programs ${CMAKE_CURRENT_BINARY_DIR}/generated/viewer_programs.cpp)
add_library(mmc3kit_viewer_programs OBJECT ${viewer_programs})
set_target_properties(mmc3kit_viewer_programs PROPERTIES UNITY_BUILD OFF)
target_compile_features(mmc3kit_viewer_programs PRIVATE cxx_std_20)
target_include_directories(mmc3kit_viewer_programs PRIVATE ${PROJECT_SOURCE_DIR})

find_program(MMC3KIT_CA65 ca65)
set(viewer_roms)
if(MMC3KIT_CA65)
    foreach(height 8 16)
        mmc3_add_rom(mmc3kit_viewer_${height} SOURCES viewer/viewer.s SPRITE_SIZE 8x${height}
            BOARD TSROM CHR_KB 8 MAX_ENTITIES 66 CACHED_SPRITES 4
            INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/asm/src OUTPUT_DIRECTORY viewer)
        add_dependencies(mmc3kit_viewer_programs mmc3kit_viewer_${height})
        list(APPEND viewer_roms ${CMAKE_CURRENT_BINARY_DIR}/viewer/mmc3kit_viewer_${height}.nes)
    endforeach()
else()
    message(STATUS "cc65 was not found, so chrpack will refuse --rom")
endif()

add_custom_command(OUTPUT ${viewer_programs}
    COMMAND ${CMAKE_COMMAND} "-DROMS=${viewer_roms}" -DOUTPUT=${viewer_programs}
        -P ${CMAKE_CURRENT_LIST_DIR}/write_programs.cmake
    DEPENDS ${viewer_roms} ${CMAKE_CURRENT_LIST_DIR}/write_programs.cmake
    COMMENT "Embedding the viewer"
    VERBATIM)
target_sources(mmc3kit_pipeline PRIVATE $<TARGET_OBJECTS:mmc3kit_viewer_programs>)
mmc3kit_embed_text(mmc3kit_pipeline viewer/font.png kViewerFont)
