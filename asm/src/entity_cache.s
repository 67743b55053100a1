; Works out, when an entity's looks change, what drawing would otherwise work out in every frame.
; pool.inc describes the result.

.include "pool.inc"
.include "mmc3/zone.inc"

; Callers keep their own state in scratch bytes 4-10.
reach       = mmc3_scratch + 1
flips       = mmc3_scratch + 2
first_tile  = mmc3_scratch + 3

; Turns a sprite's attributes in the tables, in A, into those for OAM.
.macro APPLY_FLAGS
    .if ::MMC3_OWN_PALETTES
        jsr entity_own_attributes
    .else
        eor entity_flags,x
    .endif
.endmacro

.code
.proc entity_set_flags
    cmp entity_flags,x
    bne changed
unchanged:
    rts
changed:
    sta entity_flags,x
.endproc                                ; falls through

.proc entity_refresh
    lda entity_type,x
    beq entity_set_flags::unchanged
    lda entity_frame_low,x
    sta mmc3_frame
    lda entity_frame_high,x
    sta mmc3_frame + 1
.endproc                                ; falls through

; In: X = entity, mmc3_frame. Out: carry clear. Keeps X.
.proc entity_cache_frame
    CHARGE 240
    ldy entity_slot,x
    lda slot_first_tile,y
    sta first_tile
    .if ::MMC3_SPRITE_ZONE              ; the bit reaches OAM, which lacks it, and tells zone.s
        lda entity_flags,x
        and #<~ENTITY_IN_ZONE
        cpy #SLOT_COUNT
        bcc :+
        ora #ENTITY_IN_ZONE
    :   sta entity_flags,x
    .endif
    .if ::MMC3_CACHED_SPRITES > 1
        lda #0
        sta entity_shape,x
    .endif
    lda entity_flags,x
    and #ENTITY_HIDDEN
    ora entity_x_high,x
    ora entity_y_high,x
    bne anything_else

    lda entity_flags,x
    asl a
    sta flips
    ldy #Frame::top
    lda (mmc3_frame),y
    bcs flipped_v
    sbc #1                              ; OAM's Y is 1 less, and so is the cache
    bvs anything_else
    bvc down
flipped_v:
    ldy #Frame::height
    adc (mmc3_frame),y
    bvs anything_else
    eor #$FF
down:
    bpl anything_else
    sta entity_dy,x
    ldy #Frame::left
    lda (mmc3_frame),y
    asl flips
    bcs flipped_h
    sbc #0
    jmp across
flipped_h:
    ldy #Frame::width
    clc
    adc (mmc3_frame),y
    eor #$FF
across:
    bpl anything_else
    sta entity_dx,x

    ldy #Frame::count
    lda (mmc3_frame),y
    cmp #1
    bcc anything_else
    bne more_than_one
    cpx #MMC3_PINNED_ENTITIES
    bcc anything_else
    lda entity_dy,x
    cmp #ONE_SPRITE_LEAST_DY
    bcc anything_else
    iny
    lda (mmc3_frame),y
    clc
    adc first_tile
    sta entity_tile,x
    iny
    lda (mmc3_frame),y
    APPLY_FLAGS
    ora #ATTRIBUTES_ONE_SPRITE
    sta entity_attributes,x
    rts

anything_else:
    jsr find_reach
    sta entity_dy,x
    lda #0
    sta entity_dx,x
    .if ::MMC3_CACHED_SPRITES > 1
        jmp several
    more_than_one:
        cmp #MMC3_CACHED_SPRITES + 1
        bcs several
        cpx #MMC3_PINNED_ENTITIES
        bcs cache_small
    .else
    more_than_one:
    .endif
several:
    lda first_tile
    sta entity_tile,x
    lda #0
    sta entity_attributes,x
    clc
    rts
.endproc

.if MMC3_CACHED_SPRITES > 1
count   = mmc3_scratch + 11
mask_x  = mmc3_scratch + 12             ; $FF if flipped
mask_y  = mmc3_scratch + 13
last_x  = mmc3_scratch + 14             ; 2 bytes each, used in turn: a sprite's offset, XORed with the mask
last_y  = mmc3_scratch + 16

.rodata
shapes:                                 ; by count, from 2
    .repeat ::MMC3_CACHED_SPRITES - 1, more
        .byte SHAPE_PAIR >> more
    .endrepeat

; Sets the mask, and the last offset to that of the box's edge. In: A = the box's size, carry = flipped.
.macro OPEN_AXIS mask, last, sprite_size
    .local plain, done
    bcc plain
    sbc #sprite_size
    eor #$FF
    sta last + 1
    lda #$FF
    bne done
plain:
    lda #0
    sta last + 1
done:
    sta mask
.endmacro

; In: A = the sprite's offset in the box.
.macro CACHE_STEP field, sprite, mask, last
    eor mask
    sta last + (sprite & 1)
    .if sprite < 2
        sec
    .else
        lda #$7F                        ; a step back leaves carry set, which adds 1 to the next
        cmp .ident(.sprintf("cached_%s_%d", field, sprite - 1)),x
        lda last + (sprite & 1)
    .endif
    sbc last + 1 - (sprite & 1)
    sta .ident(.sprintf("cached_%s_%d", field, sprite)),x
.endmacro

.code
; In: A = the frame's count.
.proc cache_small
    CHARGE 110 * ::MMC3_CACHED_SPRITES
    sta count
    lda entity_dx,x
    cmp #SMALL_LEFT_LIMIT - 1
    bcc entity_cache_frame::several
    lda entity_dy,x
    cmp #SMALL_TOP_LIMIT - 1
    bcc entity_cache_frame::several
    ldy #Frame::height
    lda (mmc3_frame),y
    cmp #SMALL_MAX_SIZE + 1
    bcs entity_cache_frame::several
    ldy #0
    cmp #18
    bcc :+
    ldy #SHAPE_TALL
:   sty reach
    ldy entity_flags,x
    cpy #SPRITE_FLIP_V
    OPEN_AXIS mask_y, last_y, MMC3_SPRITE_HEIGHT
    tya
    asl a
    sta flips
    ldy #Frame::width
    lda (mmc3_frame),y
    cmp #SMALL_MAX_SIZE + 1
    bcs entity_cache_frame::several
    tay
    asl flips
    OPEN_AXIS mask_x, last_x, 8

    dey
    tya
    lsr a
    lsr a
    lsr a
    ldy count
    cmp count
    bcc :+
    lda #1                              ; a pair with a gap
:   ora shapes - 2,y
    ora reach
    sta entity_shape,x
    lda #0
    sta entity_attributes,x

    ldy #Frame::page
    lda (mmc3_frame),y
    cmp column_y + 1
    beq :+
    jsr sprite_page_turn
:   iny
    lda (mmc3_frame),y
    tay
    .repeat ::MMC3_CACHED_SPRITES, sprite
        .if sprite > 0
            iny
        .endif
        lda (column_y),y
        .if sprite = 0
            and #$7F
        .elseif sprite > 1
            bpl :+
            rts
        :
        .endif
        CACHE_STEP "y", sprite, mask_y, last_y
        lda (column_x),y
        CACHE_STEP "x", sprite, mask_x, last_x
        lda (column_attributes),y
        APPLY_FLAGS
        sta .ident(.sprintf("cached_attributes_%d", sprite)),x
        lda (column_tile),y
        clc
        adc first_tile
        sta .ident(.sprintf("cached_tile_%d", sprite)),x
    .endrepeat
    rts
.endproc
.endif

; If the pivot is outside 256x256 on this axis, raises `reach` to how far outside it can be while a
; sprite shows, or leaves if none can. Sprites show that start from 0 to 255 - `spare`.
.macro REACH_ON_AXIS high, edge, size, flip, sprite_size, spare
    .local plain, after, found, far, done
    lda high,x
    beq done
    lda entity_flags,x
    and #flip
    cmp #1
    ldy #edge
    lda (mmc3_frame),y
    eor #$80                            ; offsets are kept 128 too high
    ldy #size
    bcc plain
    clc
    adc (mmc3_frame),y
    bcs far
    eor #$FF
    adc #1
    bcs far
plain:
    ldy high,x
    iny
    bne after
    ldy #size
    adc (mmc3_frame),y
    bcs far
    sbc #128 + sprite_size - 1
    jmp found
after:
    cpy #2
    bne unseen
    eor #$FF
    sbc #127 + spare
found:
    bcc unseen
    beq unseen
    cmp reach
    bcc done
    bcs :+
far:
    lda #$FF
:   sta reach
done:
.endmacro

; Out: A = entity_dy for an entity that is not cached. Keeps X.
.proc find_reach
    lda #1
    sta reach
    lda entity_flags,x
    and #ENTITY_HIDDEN
    bne unseen
    REACH_ON_AXIS entity_x_high, Frame::left, Frame::width, SPRITE_FLIP_H, 8, 0
    jmp down
unseen:
    lda #0
    rts
down:
    REACH_ON_AXIS entity_y_high, Frame::top, Frame::height, SPRITE_FLIP_V, ::MMC3_SPRITE_HEIGHT, 16
    lda reach
    rts
.endproc

.if MMC3_C
C_ENTITY_FUNCTION entity_refresh
C_ENTITY_BYTE_FUNCTION entity_set_flags
.endif
