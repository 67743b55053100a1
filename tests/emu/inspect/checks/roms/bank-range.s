; case last_banks: quiet
; case prg_past_end: warning "PRG bank 8"
; case chr_past_end: warning "CHR bank 32"
; case sprite_past_end: warning "CHR bank 40"
; case never_used: quiet
; case all_ones: note "$FE"
; case six_ones: note "$3E"
; case txsrom_nametable_bit: quiet
; case tqrom_ram_bit: quiet
; case namco_nametable_bit: quiet
.include "kit.inc"

.ifdef txsrom_nametable_bit
    MAPPER = 118
.elseif .defined(tqrom_ram_bit)
    MAPPER = 119
    CHR_RAM_SHIFT = 7
.elseif .defined(namco_nametable_bit)
    MAPPER = 95
.endif

setup:
.ifdef last_banks
    set_bank 6, 7
    set_bank 0, 31
.elseif .defined(prg_past_end)
    set_bank 6, 8
.elseif .defined(chr_past_end)
    set_bank 0, 32
.elseif .defined(sprite_past_end)
    set_bank 2, 40
.elseif .defined(never_used)
    set_bank 7, 8
    set_bank 5, 32
.elseif .defined(all_ones)
    set_bank 6, $FE
.elseif .defined(six_ones)
    set_bank 6, $3E
.elseif .defined(txsrom_nametable_bit)
    set_bank 0, $82
.elseif .defined(tqrom_ram_bit)
    set_bank 0, $42
.elseif .defined(namco_nametable_bit)
    set_bank 0, $22
.endif
.if .defined(txsrom_nametable_bit) || .defined(namco_nametable_bit)
    jsr load_screen
.elseif .defined(tqrom_ram_bit)
    jsr load_solid_tile
.endif
    lda $8000
    put_sprite 0, 100, 100, TILE_SOLID
    rts

.include "game.inc"
