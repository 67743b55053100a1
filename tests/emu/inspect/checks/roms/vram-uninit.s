; case second_nametable_scrolls_in: warning "nametable tile $24"
; case second_nametable_out_of_view: quiet
; case written_through_a_mirror: quiet
; case last_row_left_out: warning "nametable tile $23A0"
; case attributes_left_out: warning "attribute byte $23C0"
; case attributes_under_blank_tiles: quiet
; case attributes_with_equal_palettes: quiet
; case behind_a_black_palette: quiet
; case background_off: quiet
; case no_palette: warning "palette entry $3F01"
; case no_backdrop: warning "palette entry $3F00"
; case no_sprite_palette: warning "palette entry $3F12"
; case sprite_palette_unused: quiet
; case sprite_behind_the_background: quiet
; case chr_ram_tile: warning "CHR RAM byte $001"
; case chr_ram_high_plane: warning "CHR RAM byte $001"
; case chr_ram_plane_ignored: quiet
; case chr_ram_sprite: warning "CHR RAM byte $102"
; case chr_ram_only_what_shows: quiet
.include "kit.inc"

NO_SCREEN = 1
ONE_PLANE = .defined(chr_ram_high_plane) || .defined(chr_ram_plane_ignored)
CHR_RAM = .defined(chr_ram_tile) || ONE_PLANE || .defined(chr_ram_sprite) || .defined(chr_ram_only_what_shows)
SPRITE = .defined(no_sprite_palette) || .defined(sprite_behind_the_background)
NO_ATTRIBUTES = .defined(attributes_left_out) || .defined(attributes_under_blank_tiles) || .defined(attributes_with_equal_palettes)
.if CHR_RAM
    CHR_ROM_KB = 0
    CHR_RAM_SHIFT = 7
.endif
.if .defined(attributes_under_blank_tiles) || .defined(no_backdrop)
    FILL_TILE = TILE_BLANK
.endif

.macro write_bytes address, value, count
    .local again
    set_ppu_address address
    lda #value
    ldx #<(count)
    ldy #>((count) + 255)
again:
    sta PPUDATA
    dex
    bne again
    dey
    bne again
.endmacro

setup:
.ifdef behind_a_black_palette
    write_bytes $3F00, $0F, 32
.elseif .defined(no_backdrop)
    write_bytes $3F01, $16, 15
.elseif !.defined(no_palette)
    write_bytes $3F00, $16, 16
    write_bytes $3F00, $0F, 1
    .ifndef attributes_with_equal_palettes
        write_bytes $3F05, $2A, 3
    .endif
    .if CHR_RAM
        write_bytes $3F11, $2A, 3
    .endif
.endif

.if .defined(last_row_left_out)
    write_bytes $2000, TILE_SOLID, 29 * 32
    write_bytes $23C0, 0, 64
.elseif NO_ATTRIBUTES
    write_bytes $2000, FILL_TILE, 30 * 32
.elseif !(.defined(behind_a_black_palette) || .defined(background_off))
    .ifdef written_through_a_mirror
        set_ppu_address $3800
    .else
        set_ppu_address $2000
    .endif
    lda #FILL_TILE
    jsr fill_nametable
.endif

.ifdef chr_ram_high_plane
    write_bytes $3F03, $30, 1
.endif
.if ONE_PLANE
    write_bytes $0010, $FF, 8
.elseif CHR_RAM && (!.defined(chr_ram_tile))
    write_bytes $0010, $FF, 16
.endif
.ifdef chr_ram_sprite
    put_sprite 0, 100, 100, TILE_STRIPES
.elseif SPRITE
    put_sprite 0, 100, 100, TILE_SOLID
.endif
.ifdef sprite_behind_the_background
    store OAM + 2, $20
.endif
    rts

in_nmi:
.ifdef second_nametable_scrolls_in
    lda frames
    sta PPUSCROLL
    store PPUSCROLL, 0
.elseif .defined(background_off)
    store PPUMASK, $14
.endif
    rts

.include "game.inc"
