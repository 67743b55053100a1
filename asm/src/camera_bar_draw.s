; A background as the status bar.

.include "view.inc"

source   = mmc3_frame
width    = mmc3_scratch + 0
rows     = mmc3_scratch + 1
row      = mmc3_scratch + 2
columns  = mmc3_scratch + 3
tile_bit = mmc3_scratch + 4

MOVABLE_CODE
.proc camera_bar_draw
    sta mmc3_pointer
    sty mmc3_pointer + 1
    ldy #Background::bank               ; tiles count from 128 if R1 holds the bank and R0 does not
    ldx #0
    stx row
    lda (mmc3_pointer),y
    cmp background_banks
    beq :+
    ldx #$80
:   stx tile_bit
    ldy #Background::width
    lda (mmc3_pointer),y
    sta width
    cmp #32
    bcc :+
    lda #32
:   sta columns
    iny
    lda (mmc3_pointer),y
    cmp #BAR_ROWS
    bcc :+
    lda #BAR_ROWS
:   sta rows
    ldy #Background::map
    jsr open_source
    beq done

tiles:
    ldy row
    tya
    lsr a
    lda #<CAMERA_BAR_AT(0, 0)
    bcc :+
    lda #<CAMERA_BAR_AT(0, 1)
:   jsr bar_point_at
    ldy #0
tile:
    lda (source),y
    ora tile_bit
    sta PPUDATA
    iny
    cpy columns
    bne tile
    lda source
    clc
    adc width
    sta source
    bcc :+
    inc source + 1
:   inc row
    lda row
    cmp rows
    bne tiles

    ldy #Background::attributes
    jsr open_source
    ldx #0
half:
    txa
    tay
    lda #<CAMERA_BAR_PALETTES_AT(0, 0)
    jsr bar_point_at
    ldy #0
attribute:
    lda (source),y
    cpx #0
    beq :+
    .repeat 4
        lsr a
    .endrepeat
:   sta PPUDATA
    iny
    tya
    asl a
    asl a
    cmp columns
    bcc attribute
    inx
    inx
    cpx rows
    bcc half
done:
    rts
.endproc

; In: Y = the field. Out: source, and Z set if there is none.
.proc open_source
    lda (mmc3_pointer),y
    sta source
    iny
    lda (mmc3_pointer),y
    sta source + 1
    rts
.endproc

.if MMC3_C
C_FUNCTION camera_bar_draw
    C_POINTER_TO_AY
    jmp camera_bar_draw
.endif
