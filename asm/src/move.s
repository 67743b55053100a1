; Movement. No entity stores a fraction of a pixel: each call adds one of 16 thresholds to all the
; velocities and keeps the whole pixels, so over 16 calls an entity moves exactly its velocity.

.include "pool.inc"

steps_x = mmc3_scratch + 4              ; 16 bits each: whole_pixels, moved by threshold and camera
steps_y = mmc3_scratch + 6
camera  = mmc3_scratch + 8

.rodata
thresholds:                             ; in bit-reversed order, which spreads the steps evenly
    .byte 0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15

.segment "MMC3_ALIGNED"
.align 256
whole_pixels:                           ; a signed byte divided by 16, twice over
    .repeat 512, i
        .byte <((((i & 255) ^ 128) >> 4) - 8)
    .endrepeat

.code
.proc entities_move
    sty camera
    pha
    clc
    adc entity_ground_x
    sta entity_ground_x
    tya
    clc
    adc entity_ground_y
    sta entity_ground_y
    inc entity_move_count
    lda entity_move_count
    and #15
    tax
    lda #>whole_pixels
    sta steps_x + 1
    sta steps_y + 1
    lda thresholds,x
    sta steps_x
    sta steps_y

    ldx #MMC3_PINNED_ENTITIES - 1
pinned:
    lda entity_type,x
    beq :+
    ldy entity_vx,x
    lda (steps_x),y
    jsr entity_add_x
    ldy entity_vy,x
    lda (steps_y),y
    jsr entity_add_y
:   dex
    bpl pinned

    .macro LESS_CAMERA steps
        .repeat 4
            asl a
        .endrepeat
        eor #$FF
        sec
        adc steps
        sta steps
    .endmacro
    pla
    LESS_CAMERA steps_x
    lda camera
    LESS_CAMERA steps_y

    ; The loop counts X down to 0, and reaches the entity through this offset.
    BASE = MMC3_PINNED_ENTITIES - 1
    lda entity_end
    sec
    sbc #MMC3_PINNED_ENTITIES
    tax
    beq done

    .macro STEP_DOWN
        .local up
        ldy entity_vy + BASE,x
        lda (steps_y),y
        clc
        bmi up
        adc entity_y + BASE,x
        sta entity_y + BASE,x
        bcs crossed_down
        dex
        bne entity
        rts
    up:
        adc entity_y + BASE,x
        sta entity_y + BASE,x
        bcc crossed_up
        dex
        bne entity
        rts
    .endmacro

entity:
    lda entity_type + BASE,x
    beq next
    ldy entity_vx + BASE,x
    lda (steps_x),y
    clc
    bmi left
    adc entity_x + BASE,x
    sta entity_x + BASE,x
    bcs crossed_right
down:
    STEP_DOWN
next:
    dex
    bne entity
done:
    rts
left:
    adc entity_x + BASE,x
    sta entity_x + BASE,x
    bcc crossed_left
    STEP_DOWN

crossed_right:
    inc entity_x_high + BASE,x
    bcs :+
crossed_left:
    dec entity_x_high + BASE,x
:   jsr refresh
    jmp down
crossed_down:
    inc entity_y_high + BASE,x
    bcs :+
crossed_up:
    dec entity_y_high + BASE,x
:   jsr refresh
    jmp next

refresh:
    txa
    pha
    clc
    adc #BASE
    tax
    jsr entity_refresh
    pla
    tax
    rts
.endproc

.macro ADD_TO low, high
    .local back, done
    clc
    ora #0
    bmi back
    adc low,x
    sta low,x
    bcc done
    inc high,x
    jmp entity_refresh
back:
    adc low,x
    sta low,x
    bcs done
    dec high,x
    jmp entity_refresh
done:
    rts
.endmacro

.proc entity_add_x
    ADD_TO entity_x, entity_x_high
.endproc

.proc entity_add_y
    ADD_TO entity_y, entity_y_high
.endproc

.if MMC3_C
C_FUNCTION entities_move
    pha
    jsr popa
    tax
    pla
    tay
    txa
    jmp entities_move
C_ENTITY_BYTE_FUNCTION entity_add_x
C_ENTITY_BYTE_FUNCTION entity_add_y
.endif
