/* The build settings of config.inc, with the same defaults. */
#ifndef MMC3_CONFIG_H
#define MMC3_CONFIG_H

#ifndef MMC3_MAPPER
#define MMC3_MAPPER 4
#endif
#ifndef MMC3_PRG_KB
#define MMC3_PRG_KB 32
#endif
#ifndef MMC3_CHR_KB
#define MMC3_CHR_KB 32
#endif
#ifndef MMC3_PRG_RAM
#define MMC3_PRG_RAM 0
#endif
#ifndef MMC3_BATTERY
#define MMC3_BATTERY 0
#endif
#ifndef MMC3_SPRITE_HEIGHT
#define MMC3_SPRITE_HEIGHT 8
#endif
#ifndef MMC3_MAX_ENTITIES
#define MMC3_MAX_ENTITIES 32
#endif
#ifndef MMC3_PINNED_ENTITIES
#define MMC3_PINNED_ENTITIES 1
#endif
#ifndef MMC3_CACHED_SPRITES
#define MMC3_CACHED_SPRITES (1 + MMC3_PRG_RAM * (32 / MMC3_SPRITE_HEIGHT - 1))
#endif
#ifndef MMC3_OWN_PALETTES
#define MMC3_OWN_PALETTES 0
#endif
#ifndef MMC3_MAX_SPLITS
#define MMC3_MAX_SPLITS 4
#endif
#ifndef MMC3_SPRITE_ZONE
#define MMC3_SPRITE_ZONE 0
#endif
#ifndef MMC3_MUSIC
#define MMC3_MUSIC 0
#endif
#ifndef MMC3_CROWD_FRAMES
#define MMC3_CROWD_FRAMES 16
#endif
#ifndef MMC3_SAVE_SIZE
#define MMC3_SAVE_SIZE 256
#endif
#ifndef MMC3_CODE_IN_BANK0
#define MMC3_CODE_IN_BANK0 0
#endif
#ifndef MMC3_C
#define MMC3_C 1
#endif
#ifndef MMC3_C_STACK
#define MMC3_C_STACK 96
#endif
#ifndef MMC3_C_HOOK_STACK
#define MMC3_C_HOOK_STACK 32
#endif

#endif
