; Build settings. mmc3_add_rom() sets them; by hand, give the same `-D NAME=VALUE` to every ca65 call.

.macro MMC3_DEFAULT name, value
    .ifndef name
        name = value
    .endif
.endmacro

MMC3_DEFAULT MMC3_MAPPER, 4             ; 4, or 118 for TxSROM
MMC3_DEFAULT MMC3_PRG_KB, 32            ; 32-512
MMC3_DEFAULT MMC3_CHR_KB, 32            ; 8-256
MMC3_DEFAULT MMC3_PRG_RAM, 0            ; 1: 8 KiB at $6000, which then holds the entity pool
MMC3_DEFAULT MMC3_BATTERY, 0            ; 1: that RAM is kept
MMC3_DEFAULT MMC3_SPRITE_HEIGHT, 8      ; 8 or 16
MMC3_DEFAULT MMC3_MAX_ENTITIES, 32      ; 2-128, pinned ones included; above 48 needs PRG RAM
MMC3_DEFAULT MMC3_PINNED_ENTITIES, 1    ; entities 0 to this - 1 are pinned; at least 1
; 1-4: entities of up to this many sprites are drawn from a copy in RAM, at half the cost or less.
; Above 1, that takes 4 bytes a sprite for each entity. With PRG RAM, it is enough for 16x16.
MMC3_DEFAULT MMC3_CACHED_SPRITES, 1 + MMC3_PRG_RAM * (32 / MMC3_SPRITE_HEIGHT - 1)
MMC3_DEFAULT MMC3_OWN_PALETTES, 0       ; 1: every pack is made with `chrpack --palettes own`
MMC3_DEFAULT MMC3_MAX_SPLITS, 4         ; 1-8
MMC3_DEFAULT MMC3_SPRITE_ZONE, 0        ; 1: splits can switch the sprite slots; see zone.inc
MMC3_DEFAULT MMC3_MUSIC, 0              ; 1: the sound driver also plays what `chrpack music` makes
MMC3_DEFAULT MMC3_CROWD_FRAMES, 16      ; 16 or 32: the longest that a crowd member should wait for a turn
MMC3_DEFAULT MMC3_SAVE_SIZE, 256        ; bytes of segment SAVE, at the end of battery RAM
MMC3_DEFAULT MMC3_CODE_IN_BANK0, 0      ; 1: the code for maps, the camera and crowds lies in BANK0
MMC3_DEFAULT MMC3_C, 0                  ; 1: with the bindings for cc65
MMC3_DEFAULT MMC3_C_STACK, 96           ; bytes for C's arguments and locals
MMC3_DEFAULT MMC3_C_HOOK_STACK, 32      ; the same for an ON_NMI in C, and again for an ON_IRQ
