; Moving one entity among walls. Its box and its step stay within the metatiles around its pivot's, so
; one byte of walls tells all.

.include "internal.inc"
.include "walls.inc"

FIRST_REACH = 6

wanted = mmc3_scratch + 0               ; signed pixels
walls  = mmc3_scratch + 1
ahead  = mmc3_scratch + 2               ; the walls that the box would meet
place  = mmc3_scratch + 3               ; of the pivot in its metatile, along the move
reach  = mmc3_scratch + 4               ; likewise along the move
beside = mmc3_scratch + 5               ; the same two across it
width  = mmc3_scratch + 6

.bss
world_reach_x:  .res 1
world_reach_y:  .res 1
stopped:        .res 1

.rodata
; For a move right, left, down and up.
straight_on:    .byte WALL_RIGHT, WALL_LEFT, WALL_DOWN, WALL_UP
corner_before:  .byte WALL_UP_RIGHT, WALL_UP_LEFT, WALL_DOWN_LEFT, WALL_UP_LEFT
corner_after:   .byte WALL_DOWN_RIGHT, WALL_DOWN_LEFT, WALL_DOWN_RIGHT, WALL_UP_RIGHT
stopped_bits:   .byte WORLD_STOPPED_X, WORLD_STOPPED_X, WORLD_STOPPED_Y, WORLD_STOPPED_Y

MOVABLE_CODE
ON_RESET first_reach
.proc first_reach
    lda #FIRST_REACH
    sta world_reach_x
    sta world_reach_y
    rts
.endproc

.macro SLIDE_AXIS direction, along, along_reach, across, across_reach, add
    .local done
    sta wanted
    tay
    beq done
    jsr world_locate
    lda along
    sta place
    lda along_reach
    sta reach
    lda across
    sta beside
    lda across_reach
    sta width
    jsr world_walls
    ldy #direction
    jsr allow
    jsr add
done:
.endmacro

.proc world_slide
    sta wanted
    tya
    pha
    lda #0
    sta stopped
    lda wanted
    SLIDE_AXIS 0, world_x, world_reach_x, world_y, world_reach_y, entity_add_x
    pla
    SLIDE_AXIS 2, world_y, world_reach_y, world_x, world_reach_x, entity_add_y
    lda stopped
    rts
.endproc

; In: A = the walls, Y = 0 for x or 2 for y, and the scratch. Out: A = the move that is free. Keeps X.
.proc allow
    sta walls
    cmp #0
    beq whole
    lda wanted
    bpl :+
    iny
:   lda straight_on,y
    sta ahead
    lda beside
    and #15
    cmp width
    bcs :+
    pha
    lda corner_before,y
    ora ahead
    sta ahead
    pla
:   clc
    adc width
    cmp #17
    lda ahead
    bcc :+
    ora corner_after,y
:   and walls
    beq whole

    lda place
    and #15
    bit wanted
    bmi back
    eor #15                             ; 16 - place - reach pixels are free
    clc
    adc #1
    sec
    sbc reach
    bcc none
    cmp wanted
    bcc stop
whole:
    lda wanted
    rts
back:
    sta place
    lda reach
    sec
    sbc place
    bcs none
    cmp wanted
    bcc whole
    bne stop
    rts
none:
    lda #0
stop:
    pha
    lda stopped_bits,y
    ora stopped
    sta stopped
    pla
    rts
.endproc

C_NAMES world_reach_x, world_reach_y
.if MMC3_C
C_FUNCTION world_slide
    sta walls
    jsr popax                           ; the move right in A, the entity in X
    ldy walls
    jsr world_slide
    ldx #0
    rts
.endif
