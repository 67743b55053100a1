; Drawing one entity of any kind, which all the schemes share, and the scheme that does not cycle.

.include "pool.inc"

current = mmc3_scratch + DRAW_SCRATCH_END

.code
; Leaves unless a pivot outside 256x256 is within entity_dy of it.
.macro WITHIN_REACH low, high
    .local before, near
    ldy high,x
    beq near
    lda low,x
    iny
    beq before
    cpy #2
    bne nothing
    cmp entity_dy,x
    bcc near
    rts
before:
    clc
    adc entity_dy,x
    bcc nothing
near:
.endmacro

; Sets draw_tile for entity X. Reading entity_tile also tells nesinspect whose sprites follow.
.macro TAKE_FIRST_TILE
    lda entity_tile,x
    .if ::MMC3_CACHED_SPRITES > 1
        ldy entity_slot,x
        lda slot_first_tile,y
    .endif
    sta draw_tile
.endmacro

.macro TAKE_FLAGS
    .if ::MMC3_OWN_PALETTES
        lda entity_palette_xor,x
        sta palettes_xor
        and #SPRITE_PALETTE
        eor entity_flags,x
    .else
        lda entity_flags,x
    .endif
    sta draw_flags
.endmacro

.proc place_anything
    lda entity_dy,x
    bne shown
nothing:
    sec
    rts
shown:
    WITHIN_REACH entity_x, entity_x_high
    WITHIN_REACH entity_y, entity_y_high
    lda entity_frame_low,x
    sta mmc3_frame
    lda entity_frame_high,x
    sta mmc3_frame + 1
at_edge:
    CHARGE 512
    lda entity_x,x
    sta draw_x
    lda entity_x_high,x
    sta draw_x + 1
    lda entity_y,x
    sta draw_y
    lda entity_y_high,x
    sta draw_y + 1
    TAKE_FLAGS
    TAKE_FIRST_TILE
    jmp sprites_place
.endproc

; As sprites_place, for a live entity X whose entity_attributes is 0. Keeps X.
.proc entity_place
    lda entity_dx,x
    bpl place_anything
    ldy entity_frame_low,x
    sty mmc3_frame
    ldy entity_frame_high,x
    sty mmc3_frame + 1
    sec
    adc entity_x,x
    bcc place_anything::at_edge
    sta box_left
    ldy #Frame::width
    adc (mmc3_frame),y
    bcs place_anything::at_edge
    sta box_right
    lda entity_dy,x
    sec
    adc entity_y,x
    iny
    bcc above
    sta box_top
    adc (mmc3_frame),y
    bcs below
    sta box_bottom
    CHARGE 256
    TAKE_FLAGS
    TAKE_FIRST_TILE
    lda #DRAW_INSIDE
    sta draw_mode
    rts

above:                                  ; a single row of sprites is left out whole
    CHARGE_FEW 160
    lda #MMC3_SPRITE_HEIGHT
    cmp (mmc3_frame),y
    bcs nothing
to_edge:
    jmp place_anything::at_edge
below:
    CHARGE_FEW 160
    lda box_top
    cmp #LAST_OAM_Y + 1
    bcc to_edge
nothing:
    rts
.endproc

.if MMC3_CACHED_SPRITES > 1
; In: X = a small entity, A = its entity_shape, Y = the OAM offset.
; Out: Y = the next offset, with Z set if OAM is full; or carry set if it is near an edge or does not
; fit. Keeps X.
.proc entity_draw_small
    .repeat ::MMC3_CACHED_SPRITES - 1, more
        .scope
            .if more + 2 < ::MMC3_CACHED_SPRITES
                asl a
                bcc larger
            .endif
            cpy #(OAM_ENTRIES - (more + 2)) * 4 + 1
            bcs refused
            DRAW_SMALL more + 2, refused
            tya
            clc
            adc #(more + 2) * 4
            tay
            clc
        refused:
            rts
        larger:
        .endscope
    .endrepeat
.endproc
.endif

; Draws live entity X. Out: carry set if OAM has no room for it. Clobbers X.
.proc entity_draw
    lda entity_attributes,x
    bne one_sprite
    .if ::MMC3_CACHED_SPRITES > 1
        lda oam_used
        asl a
        asl a
        bcs done
        tay
        lda entity_shape,x
        beq from_tables
        jsr entity_draw_small
        bcs from_tables
        dey                             ; an offset of 0 is 64 entries
        tya
        lsr a
        lsr a
        sta oam_used
        inc oam_used
        clc
        rts
    from_tables:
    .endif
    jsr entity_place
    bcs nothing
    jmp sprites_emit

one_sprite:
    lda oam_used
    cmp #OAM_ENTRIES
    bcs done
    asl a
    asl a
    tay
    lda entity_x,x
    sec
    adc entity_dx,x
    bcc done
    sta oam_buffer + 3,y
    lda entity_y,x
    adc entity_dy,x
    bcc done
    sta oam_buffer,y
    lda entity_tile,x
    sta oam_buffer + 1,y
    lda entity_attributes,x
    sta oam_buffer + 2,y
    inc oam_used
nothing:
    clc
done:
    rts
.endproc

.proc entities_draw_plain
    lda entity_end
    sta slots_drawn
    ldx #0
entity:
    lda entity_type,x
    beq next
    stx current
    jsr entity_draw
    ldx current
    lda oam_used
    cmp #OAM_ENTRIES
    beq done
next:
    inx
    cpx entity_end
    bne entity
done:
    END_DRAWING
    rts
.endproc

C_NAMES entities_draw_plain
