; From a frame record to OAM, in two steps so that the fair scheme can judge a frame before drawing it.

.include "internal.inc"
.include "mmc3/zone.inc"

origin_x    = mmc3_scratch + 11         ; the inner loops' origins; the clipping loop's flip masks
origin_y    = mmc3_scratch + 12
new_used    = mmc3_scratch + 13
.assert DRAW_SCRATCH_END = 14, error

.zeropage
sprite_x:       .res 2
sprite_y:       .res 2
sprite_flags:   .res 1

.code
.proc metasprite_draw
    sta mmc3_frame
    sty mmc3_frame + 1
    jsr slot_find
    bcs done
    .if ::MMC3_OWN_PALETTES
        jsr borrow_palettes
        bcs done
    .endif
    lda slot_holds,x                    ; without a hold, the last entity to leave must not free the slot
    bne :+
    lda #1
    sta slots_drawn
:   lda slot_first_tile,x
    sta draw_tile
    lda sprite_flags
    and #SPRITE_PALETTE | SPRITE_BEHIND | SPRITE_FLIP_H | SPRITE_FLIP_V
    .if ::MMC3_OWN_PALETTES
        eor draw_flags
    .endif
    .if ::MMC3_SPRITE_ZONE
        cpx #SLOT_COUNT
        bcc :+
        ora #ENTITY_IN_ZONE
    :
    .endif
    sta draw_flags
    lda sprite_x
    sta draw_x
    lda sprite_x + 1
    sta draw_x + 1
    lda sprite_y
    sta draw_y
    lda sprite_y + 1
    sta draw_y + 1
    jsr sprites_place
    bcc sprites_emit
    clc
done:
    rts
.endproc

.if MMC3_OWN_PALETTES
; Loads the palettes of mmc3_frame, and keeps them until the frame ends.
; Out: carry set if they do not fit; else draw_flags = their XOR. Keeps X.
.proc borrow_palettes
    stx draw_tile
    jsr palettes_open
    lda #0
    jsr palettes_plan
    bcs done
    jsr palettes_load
    lda palettes_planned
    ora palettes_shown
    sta palettes_shown
    lda palettes_xor
    and #SPRITE_PALETTE
    sta draw_flags
    ldx draw_tile
    clc
done:
    rts
.endproc

; As emit_frame. Where draw_flags cannot give all of an actor's palettes, it then mends each sprite.
.proc sprites_emit
    lda palettes_xor
    cmp #SPRITE_PALETTE + 1
    bcc emit_frame
    lda oam_used
    pha
    jsr emit_frame
    pla
    bcs done
    tay
    bpl check
mend:
    tya
    asl a
    asl a
    tax
    lda oam_buffer + 2,x
    eor draw_flags
    jsr palettes_further_xor
    eor oam_buffer + 2,x
    sta oam_buffer + 2,x
    iny
check:
    cpy oam_used
    bne mend
    clc
done:
    rts
.endproc
.else
sprites_emit:
.endif

; Fills OAM from a frame that sprites_place or entity_place has placed.
; Out: carry set if OAM has no room for it.
.proc emit_frame
    ldy #Frame::count
    lda (mmc3_frame),y
    clc
    adc oam_used
    cmp #OAM_ENTRIES + 1
    bcs done
    sta new_used
    lda oam_used
    asl a
    asl a
    tax
    iny
    lda (mmc3_frame),y
    bit draw_mode
    bvs single
    cmp column_y + 1
    bne turn_page
page_ready:
    iny
    lda (mmc3_frame),y
    tay
    bit draw_mode
    bmi clipped
    jmp emit_inside
clipped:
    jmp emit_clipped

turn_page:
    jsr sprite_page_turn
    jmp page_ready

single:
    adc draw_tile
    sta oam_buffer + 1,x
    iny
    lda (mmc3_frame),y
    eor draw_flags
    sta oam_buffer + 2,x
    lda draw_x
    sta oam_buffer + 3,x
    lda draw_y
    sta oam_buffer,x
    inc oam_used
    clc
done:
    rts
.endproc

; Moves one coordinate from the pivot to the near edge of the frame's box.
.macro TO_BOX position, near, size, flip, bias
    .local flipped, moved
    ldy #near
    lda draw_flags
    and #flip
    bne flipped
    lda (mmc3_frame),y
    .if bias
        sec
        sbc #bias
    .endif
    jmp moved
flipped:
    lda (mmc3_frame),y
    ldy #size
    clc
    adc (mmc3_frame),y
    eor #$FF
    .if .not bias
        clc
        adc #1
    .endif
moved:
    ADD_SIGNED position
.endmacro

; Finds where a frame lies on screen.
; In: mmc3_frame, draw_x, draw_y, draw_flags. Out: carry set if none of it shows; else draw_mode, the
; box_ variables, and draw_x and draw_y moved to the box. Keeps X.
.proc sprites_place
    TO_BOX draw_x, Frame::left, Frame::width, SPRITE_FLIP_H, 0
    TO_BOX draw_y, Frame::top, Frame::height, SPRITE_FLIP_V, 1

    lda draw_y + 1
    bne above
    lda draw_y
    cmp #LAST_OAM_Y + 1
    bcs nothing
    sta box_top
    ldy #Frame::height
    sec
    adc (mmc3_frame),y
    bcc :+
    lda #$FF
:   sta box_bottom
    lda draw_x + 1
    bne beside

    ldy #Frame::count
    lda (mmc3_frame),y
    beq nothing
    lsr a
    beq single
    lda box_bottom
    cmp #$FF
    beq clipped
    lda draw_x
    sta box_left
    ldy #Frame::width
    sec
    adc (mmc3_frame),y
    bcs clipped
    sta box_right
    lda #DRAW_INSIDE
    sta draw_mode
    rts

single:
    lda #DRAW_SINGLE
    bne placed
nothing:
    sec
    rts

above:
    cmp #$FF
    bne nothing
    lda draw_y
    ldy #Frame::height
    adc (mmc3_frame),y
    bcc nothing
    cmp #MMC3_SPRITE_HEIGHT + 1         ; does the lowest sprite start on screen?
    bcc nothing
    sta box_bottom
    lda #0
    sta box_top
    lda draw_x + 1
    beq clipped
beside:
    cmp #$FF
    bne nothing
    lda draw_x
    ldy #Frame::width
    adc (mmc3_frame),y
    bcc nothing
    cmp #8 + 1
    bcc nothing
clipped:
    lda #DRAW_CLIPPED
placed:
    sta draw_mode
    clc
    rts
.endproc

; Makes a flipped offset, XORed with $FF, count from `position`. Keeps X and Y.
.macro FLIP_ORIGIN position, mask, size, sprite_size, flip
    .local done
    lda draw_flags
    and #flip
    sta mask
    beq done
    sty box_left
    lda #$FF
    sta mask
    ldy #size
    lda (mmc3_frame),y
    sec
    sbc #sprite_size - 1
    clc
    adc position
    sta position
    ldy box_left
    bcs done
    dec position + 1
done:
.endmacro

; In: X = the OAM offset, Y = the first entry of the sprite page.
.proc emit_clipped
    FLIP_ORIGIN draw_x, origin_x, Frame::width, 8, SPRITE_FLIP_H
    FLIP_ORIGIN draw_y, origin_y, Frame::height, MMC3_SPRITE_HEIGHT, SPRITE_FLIP_V
    lda oam_used
    sta new_used
    lda (column_y),y
    and #$7F
sprite:
    eor origin_y
    clc
    adc draw_y
    sta box_left
    lda #0
    adc draw_y + 1
    bne next
    lda (column_x),y
    eor origin_x
    clc
    adc draw_x
    sta oam_buffer + 3,x
    lda #0
    adc draw_x + 1
    bne next
    lda box_left
    cmp #LAST_OAM_Y + 1
    bcs next
    sta oam_buffer,x
    lda (column_tile),y
    adc draw_tile
    sta oam_buffer + 1,x
    lda (column_attributes),y
    eor draw_flags
    sta oam_buffer + 2,x
    txa
    adc #4
    tax
    inc new_used
next:
    iny
    lda (column_y),y
    bpl sprite
    lda new_used
    sta oam_used
    clc
    rts
.endproc

; No sum here overflows and no difference borrows, so carry is known throughout and never set.
.macro EMIT_LOOP flip_h, flip_v
    .local sprite, across, down
    .if flip_h
        across = origin_x
        lda box_right
        sec
        sbc #8
        sta origin_x
    .else
        across = box_left
    .endif
    .if flip_v
        down = origin_y
        lda #MMC3_SPRITE_HEIGHT
        sec
        sbc box_bottom
        sta origin_y                    ; the lowest sprite's Y, inverted
    .else
        down = box_top
    .endif
    clc
    lda (column_y),y
    and #$7F
sprite:
    adc z:down
    .if flip_v
        eor #$FF
    .endif
    sta oam_buffer,x
    lda (column_tile),y
    adc draw_tile
    sta oam_buffer + 1,x
    lda (column_attributes),y
    eor draw_flags
    sta oam_buffer + 2,x
    .if flip_h
        lda z:across
        sbc (column_x),y
    .else
        lda (column_x),y
        adc z:across
    .endif
    sta oam_buffer + 3,x
    txa
    adc #4 - flip_h
    tax
    iny
    lda (column_y),y
    bpl sprite
    ASSERT_SAME_PAGE sprite, *
    lda new_used
    sta oam_used
    clc
    rts
.endmacro

; In: X = the OAM offset, Y = the first entry of the sprite page.
.segment "MMC3_ALIGNED"
.align 256
emit_flipped_h:
    EMIT_LOOP 1, 0
emit_inside:
    bit draw_flags
    bmi emit_flipped
    bvs emit_flipped_h
    EMIT_LOOP 0, 0
emit_flipped:
    bvs emit_flipped_both
    EMIT_LOOP 0, 1
emit_flipped_both:
    EMIT_LOOP 1, 1

.if MMC3_C
.code
C_FUNCTION metasprite_draw
    sta sprite_flags
    jsr popax
    sta sprite_y
    stx sprite_y + 1
    jsr popax
    sta sprite_x
    stx sprite_x + 1
    jsr popax
    C_POINTER_TO_AY
    jsr metasprite_draw
    C_RETURN_DONE
.endif
