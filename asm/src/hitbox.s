; The box to search, and its test against one hitbox. The collision grid and the crowd's both use them.

.include "internal.inc"

edge = mmc3_scratch                     ; 16 bits
size = mmc3_scratch + 2

.zeropage
collision_reach:    .res 1
collision_x:        .res 2
collision_y:        .res 2
collision_width:    .res 1
collision_height:   .res 1

.code
ON_RESET hitbox_reset
.proc hitbox_reset
    lda #12
    sta collision_reach
    rts
.endproc

; Out: A = the signed distance from the pivot to the hitbox's near or far edge, `size`.
.macro HITBOX_EDGE near, length, flip, far
    .local flipped, done
    ldy #length
    lda (mmc3_frame),y
    sta size
    ldy #near
    lda entity_flags,x
    and #flip
    bne flipped
    lda (mmc3_frame),y
    .if far
        clc
        adc size
    .endif
    jmp done
flipped:
    sec
    lda #0
    sbc (mmc3_frame),y
    .if .not far
        sec
        sbc size
    .endif
done:
.endmacro

; Stores the entity's position plus the signed byte in A.
.macro FROM_PIVOT result, low, high
    .local positive
    ldy #0
    ora #0
    bpl positive
    dey
positive:
    clc
    adc low,x
    sta result
    tya
    adc high,x
    sta result + 1
.endmacro

.macro LOAD_FRAME
    lda entity_frame_low,x
    sta mmc3_frame
    lda entity_frame_high,x
    sta mmc3_frame + 1
.endmacro

.proc collision_box_of
    LOAD_FRAME
    HITBOX_EDGE Frame::hit_left, Frame::hit_width, SPRITE_FLIP_H, 0
    FROM_PIVOT collision_x, entity_x, entity_x_high
    lda size
    sta collision_width
    HITBOX_EDGE Frame::hit_top, Frame::hit_height, SPRITE_FLIP_V, 0
    FROM_PIVOT collision_y, entity_y, entity_y_high
    lda size
    sta collision_height
    rts
.endproc

; The boxes overlap on an axis if the hitbox's last pixel lies from 0 to both sizes - 2 after the
; box's first. In: edge = the hitbox's far edge, size.
.macro REQUIRE_OVERLAP position, length, apart
    .local overlap
    lda edge
    clc
    sbc position
    tay
    lda edge + 1
    sbc position + 1
    sta edge + 1
    tya
    sec
    sbc size
    tay
    lda edge + 1
    sbc #0                              ; now the hitbox's first pixel, less 1
    bcc overlap                         ; the hitbox spans the box's first pixel
    bne apart
    iny
    beq apart
    cpy length
    bcs apart
overlap:
    lda size
    beq apart
    lda length
    beq apart
.endmacro

.proc collision_test
    lda entity_type,x
    beq apart
    LOAD_FRAME
    HITBOX_EDGE Frame::hit_left, Frame::hit_width, SPRITE_FLIP_H, 1
    FROM_PIVOT edge, entity_x, entity_x_high
    REQUIRE_OVERLAP collision_x, collision_width, apart
    jmp across
apart:
    sec
    rts
across:
    HITBOX_EDGE Frame::hit_top, Frame::hit_height, SPRITE_FLIP_V, 1
    FROM_PIVOT edge, entity_y, entity_y_high
    REQUIRE_OVERLAP collision_y, collision_height, apart
    clc
    rts
.endproc

C_ZEROPAGE collision_reach, collision_x, collision_y, collision_width, collision_height
.if MMC3_C
C_ENTITY_FUNCTION collision_box_of
C_FUNCTION collision_test
    tax
    jsr collision_test
    C_RETURN_DONE
.endif
