; Directions, in 32nds of a turn, clockwise from the right.

.include "internal.inc"

across  = mmc3_scratch + 0              ; 16 bits each
down    = mmc3_scratch + 2
octant  = mmc3_scratch + 4
slope   = mmc3_scratch + 5

.rodata
; By the slope in sixteenths, the nearest direction within an eighth of a turn.
angles:     .byte 0, 0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4
; By octant (bit 2 left, bit 1 up, bit 0 steep): direction = (angle XOR mask) + base.
masks:      .byte $00, $FF, $FF, $00, $FF, $00, $00, $FF
bases:      .byte 0, 9, 33, 24, 17, 8, 16, 25

; A row for each direction of a quarter turn: speed times its sine, rounded.
.macro SPEED_ROW sine_1000
    .repeat 64, speed
        .byte (speed * sine_1000 + 500) / 1000
    .endrepeat
.endmacro
speeds:
    SPEED_ROW 0
    SPEED_ROW 195
    SPEED_ROW 383
    SPEED_ROW 556
    SPEED_ROW 707
    SPEED_ROW 831
    SPEED_ROW 924
    SPEED_ROW 981
    SPEED_ROW 1000

; By direction, the row of its sine. The cosine is 8 directions on.
.macro SINE_ROWS shift
    .repeat 40, direction
        .if direction & 8
            .byte <((speeds + (8 - (direction & 7)) * 64) >> shift)
        .else
            .byte <((speeds + (direction & 7) * 64) >> shift)
        .endif
    .endrepeat
.endmacro
rows_low:   SINE_ROWS 0
rows_high:  SINE_ROWS 8

.code
; In: A = the point. Out: `distance` from the entity, and its sign shifted into octant.
.macro DISTANCE_TO distance, low, high
    .local positive
    sec
    sbc low,x
    sta distance
    lda #0
    sbc high,x
    sta distance + 1
    asl a
    rol octant
    lda distance + 1
    bpl positive
    lda #0
    sec
    sbc distance
    sta distance
    lda #0
    sbc distance + 1
    sta distance + 1
positive:
.endmacro

.proc entity_direction
    pha
    lda #0
    sta octant
    pla
    DISTANCE_TO across, entity_x, entity_x_high
    tya
    DISTANCE_TO down, entity_y, entity_y_high
shrink:
    lda across + 1
    ora down + 1
    beq small
    lsr across + 1
    ror across
    lsr down + 1
    ror down
    jmp shrink

small:
    lda down
    ldy across
    cmp across
    bcc flat
    sta across
    tya
flat:
    rol octant
    ldy #0
    sty slope
    .repeat 4
        asl a
        bcs :+
        cmp across
        bcc :++
    :   sbc across
        sec
    :   rol slope
    .endrepeat
    ldy slope
    lda angles,y
    ldy octant
    eor masks,y
    clc
    adc bases,y
    and #31
    rts
.endproc

.proc entity_set_heading
    direction = mmc3_scratch + 0
    speed     = mmc3_scratch + 1
    sines     = mmc3_pointer
    cosines   = mmc3_scratch + 2
    and #31
    sta direction
    sty speed
    tay
    lda rows_low,y
    sta sines
    lda rows_high,y
    sta sines + 1
    lda rows_low + 8,y
    sta cosines
    lda rows_high + 8,y
    sta cosines + 1
    cpy #16
    ldy speed
    lda (sines),y
    bcc :+
    eor #$FF
    adc #0
:   sta entity_vy,x
    lda direction
    sec
    sbc #8
    cmp #16
    lda (cosines),y
    bcs :+
    eor #$FF
    adc #1
:   sta entity_vx,x
    rts
.endproc

.if MMC3_C
; Takes three bytes. Out: X, A, Y = those.
.proc c_three_bytes
    pha
    jsr popax
    sta mmc3_scratch
    pla
    tay
    lda mmc3_scratch
    rts
.endproc
C_FUNCTION entity_direction
    jsr c_three_bytes
    jsr entity_direction
    ldx #0
    rts
C_FUNCTION entity_set_heading
    jsr c_three_bytes
    jmp entity_set_heading
.endif
