; Bank registers. Each shadow is stored before the register it stands for, so that a handler which
; restores the register from the shadow does right wherever it interrupts.

.include "internal.inc"

.zeropage
prg_bank_8000:  .res 1
prg_bank_a000:  .res 1
mmc3_select:    .res 1
mmc3_mode:      .res 1

.code
.proc prg_map
    bit odd
    bne prg_set_a000
    beq prg_set_8000
odd:
    .byte 1
.endproc

.proc prg_set_8000
    sta prg_bank_8000
    ldx #6
    bne mmc3_write
.endproc

.proc prg_set_a000
    sta prg_bank_a000
    ldx #7
.endproc                                ; falls through

.proc mmc3_write
    pha
    txa
    ora mmc3_mode
    sta mmc3_select
    sta MMC3_BANK_SELECT
    pla
    sta MMC3_BANK_DATA
    rts
.endproc

C_NAMES prg_map, prg_set_8000, prg_set_a000
C_ZEROPAGE prg_bank_8000, prg_bank_a000, mmc3_select, mmc3_mode
.if MMC3_C
C_ENTITY_BYTE_FUNCTION mmc3_write
.endif
