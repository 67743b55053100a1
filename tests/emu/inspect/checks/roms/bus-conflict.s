; case table: quiet
; case onto_a_zero: warning "takes $00"
; case onto_ones: warning "zeros win"
; case table_out_of_step: warning "banks+2"
; case ruled_out: quiet
; case certain: error "takes $00"
; case unused_bits_differ: quiet
; case on_mmc3: quiet
.include "kit.inc"

.ifndef on_mmc3
    MAPPER = 2
    SUBMAPPER = .defined(ruled_out) + 2 * .defined(certain)
    CHR_ROM_KB = 8
    NO_MAPPER_SETUP = 1
.endif

setup:
    lda #1
.ifdef table
    tay
    lda banks, y
    sta banks, y
.elseif .defined(table_out_of_step)
    tay
    sta banks + 1, y
.elseif .defined(onto_ones)
    sta ones
.elseif .defined(unused_bits_differ)
    sta high_bits
.elseif .defined(on_mmc3)
    sta BANK_SELECT
.else
    sta banks
.endif
    rts

banks:     .byte 0, 1, 2, 3
ones:      .byte $FF
high_bits: .byte $31

.include "game.inc"
