; Placing chrpack's files in CHR ROM.

.include "mmc3.inc"

chr_kb_filled .set 0

; Adds a pack whose .inc has been included. `prefix` is that of its constants, as in "BOSS_".
.macro CHR_PACK file, prefix
    .local first, count
    .ifblank prefix
        CHR_PACK file, ""
        .exitmacro
    .endif
    first = .ident(.concat(prefix, "CHR_FIRST_BANK"))
    count = .ident(.concat(prefix, "CHR_BANK_COUNT"))
    .if .ident(.concat(prefix, "CHR_TABLE_FORMAT")) > MMC3_TABLE_FORMAT
        .fatal .sprintf("%s is from a newer chrpack: update the runtime", file)
    .elseif .ident(.concat(prefix, "CHR_SPRITE_HEIGHT")) <> MMC3_SPRITE_HEIGHT
        .fatal .sprintf("%s is not packed for 8x%d sprites: make SPRITE_SIZE (MMC3_SPRITE_HEIGHT) and chrpack's sprite size agree", file, MMC3_SPRITE_HEIGHT)
    .elseif .defined(.ident(.concat(prefix, "CHR_OWN_PALETTES"))) && MMC3_OWN_PALETTES = 0
        .fatal .sprintf("%s gives each actor its own palettes, which the runtime must load: add PALETTES own (MMC3_OWN_PALETTES=1)", file)
    .elseif first < chr_kb_filled
        .fatal .sprintf("%s starts at bank %d, inside the pack before it: give it a first bank of %d or more", file, first, chr_kb_filled)
    .elseif first + count > MMC3_CHR_KB
        .fatal .sprintf("%s ends at %d KiB but CHR ROM has %d: raise CHR_KB (MMC3_CHR_KB)", file, first + count, MMC3_CHR_KB)
    .endif
    .if MMC3_OWN_PALETTES && .strlen(prefix) = 0 && (.not .defined(CHR_OWN_PALETTES))
        .warning .sprintf("%s has no palettes for MMC3_OWN_PALETTES to load: if it has actors, pack it with --palettes own", file)
    .endif
    .pushseg
    .segment "CHR"
    .repeat first - chr_kb_filled
        .res 1024, 0
    .endrepeat
    .incbin file
    .popseg
    chr_kb_filled .set first + count
.endmacro
