# One driver on each kind of board. bench.hpp lists them as `Build`s.
function(add_driver name)
    mmc3_add_rom(driver-${name} SOURCES roms/driver.s OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms ${ARGN})
endfunction()
add_driver(tlrom BOARD TLROM SPRITE_SIZE 8x8 MAX_ENTITIES 32 PINNED_ENTITIES 2)
add_driver(tsrom BOARD TSROM SPRITE_SIZE 8x8 MAX_ENTITIES 128 MAX_SPLITS 8 PRG_KB 64)
add_driver(tkrom BOARD TKROM SPRITE_SIZE 8x16 MAX_ENTITIES 128 PRG_KB 512 CHR_KB 256)
add_driver(tlsrom BOARD TLSROM SPRITE_SIZE 8x16 MAX_ENTITIES 22 CACHED_SPRITES 3 PRG_KB 128 CHR_KB 128)
add_driver(zone-8 BOARD TLROM MAX_SPLITS 8 DEFINES MMC3_SPRITE_ZONE)
add_driver(zone-16 BOARD TKROM SPRITE_SIZE 8x16 MAX_SPLITS 8 DEFINES MMC3_SPRITE_ZONE MMC3_C)
add_driver(own-tlrom BOARD TLROM MAX_ENTITIES 24 PINNED_ENTITIES 2 PALETTES own)
add_driver(own-tsrom BOARD TSROM MAX_ENTITIES 24 PINNED_ENTITIES 2 PALETTES own)
mmc3_add_rom(driver-bindings SOURCES roms/bindings.c PRG_KB 64 MAX_ENTITIES 16
    OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
mmc3_add_rom(driver-citizen SOURCES roms/citizen.c roms/citizen.s BOARD TKROM PRG_KB 64
    MAX_ENTITIES 16 DEFINES BARE OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
mmc3_add_rom(driver-printing SOURCES roms/printing.c roms/printing.s BOARD TKROM
    DEFINES MMC3_SAVE_SIZE=1024 OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)

mmc3kit_add_tests(asm GLOB . LIBRARIES mmc3kit::core mmc3kit::inspect mmc3kit::pipeline
    DEPENDS driver-tlrom driver-tsrom driver-tkrom driver-tlsrom driver-bindings driver-citizen
        driver-zone-8 driver-zone-16 driver-own-tlrom driver-own-tsrom driver-printing)

# The camera has a driver of its own, because it cannot be linked with splits.
function(add_camera_driver name)
    mmc3_add_rom(driver-${name} SOURCES roms/camera.s OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms ${ARGN})
    add_dependencies(asm_tests driver-${name})
endfunction()
add_camera_driver(camera-small BOARD TLROM MAX_ENTITIES 16)
add_camera_driver(camera-large BOARD TKROM SPRITE_SIZE 8x16 MAX_ENTITIES 64 PRG_KB 512)

# Sound data in a bank for each of the two windows.
foreach(parity 0 1)
    mmc3_add_rom(sound${parity} SOURCES roms/sound.s PRG_KB 64 DEFINES DATA_PARITY=${parity}
        OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
    add_dependencies(asm_tests sound${parity})
endforeach()
mmc3_add_rom(sound-from-c SOURCES roms/sound_from_c.c roms/sound_for_c.s
    OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
mmc3_add_rom(tracker SOURCES roms/sound.s PRG_KB 128 DEFINES DATA_PARITY=0
    MUSIC roms/tracker.txt MUSIC_BANKS 4 OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
mmc3_add_rom(tracker-from-c SOURCES roms/tracker.c MUSIC roms/tracker.txt EFFECTS roms/tracker_effects.txt
    PRG_KB 64 MUSIC_BANKS 2 EFFECTS_BANK 4 OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
add_dependencies(asm_tests sound-from-c tracker tracker-from-c)

# Crowds, with and without PRG RAM, and from C.
mmc3_add_rom(driver-crowd-large SOURCES roms/crowd.s BOARD TSROM SPRITE_SIZE 8x16 MAX_ENTITIES 128
    PRG_KB 128 OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
mmc3_add_rom(driver-crowd-small SOURCES roms/crowd.s MAX_ENTITIES 24 PINNED_ENTITIES 2
    OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
mmc3_add_rom(driver-crowd-slow SOURCES roms/crowd.s BOARD TSROM SPRITE_SIZE 8x16 MAX_ENTITIES 41
    DEFINES MMC3_CROWD_FRAMES=32 OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
mmc3_add_rom(driver-crowding SOURCES roms/crowding.c MAX_ENTITIES 9
    OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test_roms)
add_dependencies(asm_tests driver-crowd-large driver-crowd-small driver-crowd-slow driver-crowding)
