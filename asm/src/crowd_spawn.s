; Spawning just off screen.

.include "crowd_shared.inc"

SCREEN_LINES = 240
PLACE_CYCLES = 280
SPAWN_CYCLES = 150                      ; beside what entity_spawn pays

sides = mmc3_scratch + 0

.bss
crowd_margin:   .res 1
crowd_top:      .res 1
crowd_sides:    .res 1
spawn_group:    .res 1
spawn_speed:    .res 1

MOVABLE_CODE
ON_RESET spawn_reset
.proc spawn_reset
    lda #8
    sta crowd_margin
    rts
.endproc

.proc crowd_place
    and #PAD_LEFT | PAD_RIGHT | PAD_UP | PAD_DOWN
    bne :+
    lda #$FF
:   sta sides
    CHARGE ::PLACE_CYCLES
    jsr random
    sta spawn_x
    cmp #SCREEN_LINES
    bcs fold
    cmp crowd_top
    bcs :+
fold:
    eor #$80
:   sta spawn_y
    lda #0
    sta spawn_x + 1
    sta spawn_y + 1
    jsr random
    tax
find_side:
    inx
    txa
    and #3
    tay
    lda buttons,y
    and sides
    beq find_side

    ldx axes,y
    tya
    lsr a
    lda edges,y
    bcs before
    adc crowd_margin
    bcc :+
    inc spawn_x + 1,x
:   cpy #0
    bne placed
    inc spawn_x + 1                     ; the right edge is 256
    bne placed
before:
    cpy #3
    bne :+
    lda crowd_top
:   sec
    sbc crowd_margin
    bcs placed
    dec spawn_x + 1,x
placed:
    sta spawn_x,x
    clc
    lda crowd_radius
    beq done
    jmp (crowd_wall_test)
done:
    rts

buttons:    .byte PAD_RIGHT, PAD_LEFT, PAD_DOWN, PAD_UP
axes:       .byte 0, 0, <(spawn_y - spawn_x), <(spawn_y - spawn_x)
edges:      .byte 0, 0, SCREEN_LINES, 0
.endproc

.proc crowd_spawn
    sta mmc3_frame
    sty mmc3_frame + 1
    lda #REFUSED_NO_TIME
    ldx crowd_round
    cpx #MMC3_CROWD_FRAMES
    bcs done
    sec
    bit budget_left + 1
    bmi done
    CHARGE_FEW SPAWN_CYCLES
    lda crowd_sides
    jsr crowd_place
    lda #REFUSED_NO_PLACE
    bcs done
    lda mmc3_frame
    ldy mmc3_frame + 1
    jsr entity_spawn
    bcs done
    lda spawn_group
    sta entity_group,x
    lda spawn_speed
    sta crowd_speed,x
done:
    rts
.endproc

C_NAMES crowd_margin, crowd_top, crowd_sides
C_ZEROPAGE spawn_x, spawn_y
.if MMC3_C
.global c_spawn_result
C_FUNCTION crowd_place
    jsr crowd_place
    C_RETURN_DONE
C_FUNCTION crowd_spawn
    sta spawn_speed
    jsr popax
    sta spawn_group
    stx spawn_type
    jsr popax
    C_POINTER_TO_AY
    jsr crowd_spawn
    jmp c_spawn_result
.endif
