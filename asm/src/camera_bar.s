; The status bar's tiles and attributes, written with the screen off.

.include "view.inc"

MOVABLE_CODE
.proc bar_point_at
    pha
    lda #MIRROR_VERTICAL
    sta MMC3_MIRRORING
    tya
    and #2
    asl a
    ora #>CAMERA_BAR_AT(0, 0)
    sta PPUADDR
    pla
    sta PPUADDR
    rts
.endproc

.proc camera_bar_fill
    attribute = mmc3_scratch + 0
    count     = mmc3_scratch + 1
    and #3
    sta attribute
    asl a
    asl a
    ora attribute
    sta attribute
    ldy #2
half:
    lda #<CAMERA_BAR_AT(0, 0)
    jsr bar_point_at
    lda #64
    sta count
tile:
    stx PPUDATA
    dec count
    bne tile
    lda #<CAMERA_BAR_PALETTES_AT(0, 0)
    jsr bar_point_at
    lda #8
    sta count
    lda attribute
palettes:
    sta PPUDATA
    dec count
    bne palettes
    dey
    dey
    beq half
    rts
.endproc

.if MMC3_C
C_FUNCTION camera_bar_fill
    pha
    jsr popa
    tax
    pla
    jmp camera_bar_fill
.endif
