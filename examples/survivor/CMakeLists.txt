cmake_minimum_required(VERSION 3.25)
project(survivor NONE)
if(NOT COMMAND mmc3_add_rom)
    find_package(mmc3kit REQUIRED)
endif()

mmc3_add_rom(survivor
    SOURCES
        src/main.s src/title.s src/night.s src/arena.s src/hero.s
        src/enemies.s src/steering.s src/waves.s src/queen.s
        src/weapons.s src/shots.s src/pickups.s src/upgrades.s
        src/hud.s src/text.s src/panel.s src/record.s src/music.s src/effects.s
    SPRITES art
    INPUT survivor.input
    BOARD TKROM
    PRG_KB 32
    CHR_KB 128
    SPRITE_SIZE 8x16
    MAX_ENTITIES 84
    MAX_SPLITS 2
    DEFINES MMC3_CODE_IN_BANK0)
