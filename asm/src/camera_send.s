; The camera's part of vblank. The VRAM queue takes 14 cycles a byte, which would not fit; this takes 8.

.include "view.inc"

PAIR_BYTES = 12
MOST_PAIRS = 16

.zeropage
ring_work:          .res 1
entry:              .res 2
.assert <entry <> $FF, lderror, "JMP (entry) would wrap within the page"

; Exactly a page, so that no timed read crosses one and the pool can follow.
.segment "MMC3_CAMERA"
ring_attributes:    .res 128
first_tiles:        .res VIEW_COLUMNS + PLAIN_RING
second_tiles:       .res VIEW_COLUMNS + PLAIN_RING
run_high:           .res 4
run_low:            .res 4
run_last:           .res 4
run_entry_low:      .res 4
run_entry_high:     .res 4
row_runs:           .res 1
attribute_row:      .res 1
attribute_last:     .res 1
row_cells:          .res VIEW_COLUMNS + PLAIN_RING + 1
view_column:        .res 1
view_row:           .res 1
ring_rows:          .res 1
ring_top:           .res 1
                    .res 256 - (* - ring_attributes)
.assert <ring_attributes = 0, lderror, "MMC3_CAMERA must start a page of RAM"

.code
ON_VBLANK ring_send
.proc ring_send
    lda ring_work
    beq done
    bpl columns_attributes
    lda #MMC3_CTRL | CTRL_STEP_32
    sta PPUCTRL
    ldy #COLUMN_RUN
    jsr send_run
    jmp rows
done:
    rts

columns_attributes:
    asl a
    bpl rows
    ldx attribute_last
    lda run_low + COLUMN_RUN
attribute:
    ldy run_high + COLUMN_RUN
    sty PPUADDR
    sta PPUADDR
    ldy ring_attributes,x
    sty PPUDATA
    dex
    sec
    sbc #8
    cmp #$C0
    bcs attribute

rows:
    lda #MMC3_CTRL
    sta PPUCTRL
    lsr ring_work
    bcc sent
    ldy row_runs
run:
    dey
    jsr send_run
    tya
    bne run
    lsr ring_work
    bcc sent
    lda attribute_row
    tax
    asl a
    asl a
    asl a
    ora #$C0
    ldy #$23
nametable:
    sty PPUADDR
    sta PPUADDR
    .repeat 8, column
        ldy ring_attributes + 8 * column,x
        sty PPUDATA
    .endrepeat
    cpx #64
    bcs sent
    tay
    txa
    ora #64
    tax
    tya
    ldy #$27
    bne nametable
sent:
    lda #0
    sta ring_work
    rts
.endproc

; In: Y = run, which it keeps.
.proc send_run
    lda run_high,y
    sta PPUADDR
    lda run_low,y
    sta PPUADDR
    lda run_entry_low,y
    sta entry
    lda run_entry_high,y
    sta entry + 1
    ldx run_last,y
    jmp (entry)
.endproc

.repeat MOST_PAIRS, pair
    lda first_tiles - (MOST_PAIRS - 1) + pair,x
    sta PPUDATA
    lda second_tiles - (MOST_PAIRS - 1) + pair,x
    sta PPUDATA
.endrepeat
pairs_end:
    rts

.rodata
pairs_entry_low:
.repeat MOST_PAIRS, pairs
    .byte <(pairs_end - PAIR_BYTES * (pairs + 1))
.endrepeat
pairs_entry_high:
.repeat MOST_PAIRS, pairs
    .byte >(pairs_end - PAIR_BYTES * (pairs + 1))
.endrepeat
