; The fair scheme. The entities wait in a queue, longest hidden first. One is drawn if every band of
; 8 lines that it touches has room, and then goes to the back; the rest keep their places. If OAM has
; room at the end, those turned away are drawn too, last, and the PPU shows what it can of them:
; counting by band is cautious.
;
; Here Y is the entity. One-sprite entities go to fair_run until the first is turned away. From then on
; the screen is crowded, and it is cheaper to look at the bands before writing anything.

.include "fair.inc"

; A 16x16 figure has code of its own.
FIGURE_SPRITES = 32 / MMC3_SPRITE_HEIGHT
FIGURE_SHAPE   = SHAPE_PAIR >> (FIGURE_SPRITES - 2) | 1

sprite_left = mmc3_scratch + 0
figure_band = mmc3_scratch + 0

; Out: X = a one-sprite entity's first band, and Z set if any of its bands is full.
.macro TEST_BANDS
    lda entity_y,y
    sec
    adc entity_dy,y
    BAND_OF_Y
    tax
    ROOM_IN ::SPRITE_BANDS
.endmacro

; Goes to `other` unless the entity is a figure clear of the top and bottom edges.
; Out: X = its first band, and Z set if any of its bands lacks room for two.
.macro TEST_FIGURE other
    lda entity_shape,y
    cmp #FIGURE_SHAPE
    bne other
    lda entity_y,y
    adc entity_dy,y
    cmp #SMALL_TOP_LIMIT
    bcs other
    BAND_OF_Y
    tax
    ROOM_IN 3
    lsr a
.endmacro

.macro TO_NEXT_ENTITY
    lda queue_next,y
    tay
    lda entity_attributes,y
.endmacro

.code
.proc entities_draw_fair
    lda entity_end
    cmp queue_end
    beq :+
    jsr fair_grow_queue
:   jsr fair_draw_pinned
    lda oam_used
    asl a
    asl a
    bcc :+
    rts
:   sta oam_offset
    sta first_offset
    lda #WAITING_HEAD
    sta last_waiting
    lda #RUN_OFFSET_LIMIT
    sta run_limit
    ldy #0
passed:
    sty previous
step:
    TO_NEXT_ENTITY
    beq other
one_sprite_or_run:
    lda oam_offset
    cmp run_limit
    bcs one_sprite
    jmp fair_run

after_run:
    lda entity_attributes,y
    bne one_sprite
other:
    tya
    beq end_of_queue
    lda entity_type,y
    bne to_several
    cpy entity_end
    bcc passed
    lda queue_next,y                    ; the pool has shrunk, so it leaves the queue
    ldx previous
    sta queue_next,x
    lda #0
    sta queue_next,y
    ldy previous
    bpl step
end_of_queue:
    jmp all_seen
to_several:
    jmp several
to_passed:
    jmp passed

drawn:
    sty previous
    TO_NEXT_ENTITY
    beq other
one_sprite:
    TEST_BANDS
    beq no_room
fits:
    lda entity_x,y
    sec
    adc entity_dx,y
    bcc to_passed
    sta sprite_left
    .repeat ::SPRITE_BANDS, band
        lsr band_room + band * BAND_STEP,x
    .endrepeat
    ldx oam_offset
    lda entity_y,y
    adc entity_dy,y
    sta oam_buffer,x
    lda entity_tile,y
    sta oam_buffer + 1,x
    lda entity_attributes,y
    sta oam_buffer + 2,x
    lda sprite_left
    sta oam_buffer + 3,x
    txa
    clc
    adc #4
    sta oam_offset
    bcc drawn
filled:
    sty previous
    jmp fair_filled

no_room:
    cpx #SHOWN_BANDS * BAND_STEP
    bcs to_passed

    ; In a crowd most are turned away, one after the other, and those need no new links.
wait:
    ldx last_waiting
    tya
    sta queue_next,x
    lda #0
    sta run_limit
also_wait:
    sty last_waiting
    TO_NEXT_ENTITY
    beq wait_other
    TEST_BANDS
    beq also_wait
    tya
    ldy previous
    sta queue_next,y
    tay
    jmp fits
wait_other:
    .if ::MMC3_CACHED_SPRITES >= ::FIGURE_SPRITES
        TEST_FIGURE stop_waiting
        beq also_wait
        stx figure_band
        ldx previous
        tya
        sta queue_next,x
        bne figure_fits
    to_wait:
        beq wait
    .endif
stop_waiting:
    ldx previous
    tya
    sta queue_next,x
    jmp other

several:
    .if ::MMC3_CACHED_SPRITES >= ::FIGURE_SPRITES
        TEST_FIGURE to_no_figure
        beq to_wait
        stx figure_band
    figure_fits:
        sty current
        ldx current
        ldy oam_offset
        cpy #(OAM_ENTRIES - FIGURE_SPRITES) * 4 + 1
        bcc figure
    figure_refused:
        ldy current
    to_no_figure:
        jmp no_figure
    figure:
        DRAW_SMALL ::FIGURE_SPRITES, figure_refused
        ldx figure_band
        .repeat 3, band
            lda band_room + band * BAND_STEP,x
            lsr a
            lsr a
            sta band_room + band * BAND_STEP,x
        .endrepeat
        tya
        adc #FIGURE_SPRITES * 4 - 1     ; the last place taken has set carry
        beq last_drawn
        sta oam_offset
        ldy current
        sty previous
        TO_NEXT_ENTITY
        beq :+
        jmp one_sprite_or_run
    :   lda entity_shape,y
        beq :+
        jmp several
    :   jmp other
    no_figure:
    .endif
    lda entity_dy,y
    bne :+
    jmp passed                          ; it cannot be seen from where it is
:   sty current
    .if ::MMC3_CACHED_SPRITES > 1
        ldx current
        lda entity_shape,x
        beq from_tables
        jsr fair_draw_small
        bcs :+
        tya
        bcc advanced
    :   tay
        beq turned_away
    from_tables:
    .endif
    lda oam_offset
    lsr a
    lsr a
    sta oam_used
    ldx current
    jsr fair_draw_several
    bcs not_drawn
    lda oam_used
    asl a
    asl a
    bcs last_drawn
    sta oam_offset
    ldy current
    jmp passed

advanced:                               ; A is the new offset, and Z is set if OAM is full
    beq last_drawn
    sta oam_offset
    ldy current
    jmp passed
last_drawn:
    ldy current
    jmp filled
turned_away:
    ldy current
    jmp wait
not_drawn:
    tay
    beq turned_away

all_seen:
    lda oam_offset
    tax
    lsr a
    lsr a
    sta oam_used
    lda #OAM_HIDDEN_Y                   ; a run may have left a Y here
    sta oam_buffer,x
    jsr fair_draw_waiting
    jmp fair_requeue
.endproc

fair_after_run = entities_draw_fair::after_run

C_NAMES entities_draw_fair
