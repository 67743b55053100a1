cmake_minimum_required(VERSION 3.25)
project(arena-c LANGUAGES NONE)

if(NOT COMMAND mmc3_add_rom)
    find_package(mmc3kit REQUIRED)
endif()

mmc3_add_rom(arena-c
    SOURCES src/main.c src/gnome.c src/weapons.c src/pests.c src/bar.c
    SPRITES art
    MUSIC music.txt
    MUSIC_BANKS 2
    INPUT arena-c.input
    BOARD TKROM
    PRG_KB 64
    CHR_KB 32
    SPRITE_SIZE 8x16
    PALETTES own
    MAX_ENTITIES 128
    CACHED_SPRITES 2
    DEFINES MMC3_CROWD_FRAMES=32 MMC3_CODE_IN_BANK0
    C_OPTIONS --static-locals --code-name BANK1)
