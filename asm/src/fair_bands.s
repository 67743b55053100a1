; The fair scheme's count of the sprites in each band, and the entities that need more than a glance
; at it: the pinned, and those of several sprites.

.include "fair.inc"

BANDS    = 32
PER_LINE = 8

across      = mmc3_scratch + 11         ; sprites on a line of the frame in hand
last_band   = mmc3_scratch + 12
first_band  = mmc3_scratch + 13
shifts      = mmc3_pointer
.assert <shifts <> $FF, lderror, "JMP (shifts) would wrap within the page"

.if MMC3_PRG_RAM
    .segment "PRGRAM"
.else
    .bss
.endif
band_room:  .res (BANDS + SPRITE_BANDS - 2) * BAND_STEP + 1

.rodata
room_for:                               ; the bit that a band has if it can take 1, 2, ... more
    .repeat ::PER_LINE, sprite
        .byte 1 << sprite
    .endrepeat
    .byte 0

.code
; Out: X = the placed frame's first band, last_band, across (at most PER_LINE + 1).
.proc measure_box
    ldy #Frame::width
    lda (mmc3_frame),y
    clc
    adc #7
    lsr a
    lsr a
    lsr a
    ldy #Frame::count
    cmp (mmc3_frame),y
    bcc :+
    lda (mmc3_frame),y
:   cmp #PER_LINE + 1
    bcc :+
    lda #PER_LINE + 1
:   sta across
    lda box_bottom
    sec
    sbc #2
    BAND_OF_Y
    sta last_band
    lda box_top
    BAND_OF_Y
    tax
    rts
.endproc

; Goes on at `band` with the next one in X, unless X is last_band.
.macro NEXT_BAND band
    .local done
    cpx last_band
    .if ::BAND_STEP = 1
        inx
    .else
        bcs done
        txa
        adc #BAND_STEP
        tax
    .endif
    bcc band
done:
.endmacro

; Takes the room for the placed frame, and draws it. In: X = the first band, last_band, across.
.proc take_and_emit
    lda #<shifted
    sec
    sbc across
    sta shifts
    lda #>shifted
    sbc #0
    sta shifts + 1
band:
    lda band_room,x
    jmp (shifts)
    .repeat ::PER_LINE + 1
        lsr a
    .endrepeat
shifted:
    sta band_room,x
    NEXT_BAND band
    jmp sprites_emit
.endproc

; Starts a frame's count, with what the game has drawn itself, and draws the pinned entities.
.proc fair_draw_pinned
    lda #$FF
    .repeat ::BANDS, band
        sta band_room + band * BAND_STEP
    .endrepeat
    sta slots_drawn
    lda #1
    sta entity_drawn_fairly

    lda oam_used
    beq entities
    asl a
    asl a
    tay
sprite:
    dey
    dey
    dey
    dey
    lda oam_buffer,y
    cmp #LAST_OAM_Y + 1
    bcs unseen
    BAND_OF_Y
    tax
    .repeat ::SPRITE_BANDS, band
        lsr band_room + band * BAND_STEP,x
    .endrepeat
unseen:
    tya
    bne sprite

entities:
    ldx #0
entity:
    lda entity_type,x
    beq next
    jsr entity_place
    bcs next
    stx current
    jsr measure_box
    jsr take_and_emit
    ldx current
next:
    inx
    cpx #MMC3_PINNED_ENTITIES
    bne entity
    rts
.endproc

; Judges an entity and draws it from the tables. In: X = entity, oam_offset, oam_used.
; Out: carry set and A = NO_ROOM_IN_BAND, or NOT_DRAWN if OAM has no room.
.proc fair_draw_several
    jsr entity_place
    bcs nothing
    jsr measure_box
    lda oam_offset
    cmp first_offset
    beq take                            ; even one too large for a band must have its turn
    stx first_band
    ldy across
    .if ::BAND_STEP = 1
        lda room_for - 1,y
    band:
    .else
    band:
        lda room_for - 1,y              ; NEXT_BAND has clobbered it
    .endif
    and band_room,x
    beq crowded
    NEXT_BAND band
    ldx first_band
take:
    jsr take_and_emit
    lda #NOT_DRAWN
    rts
nothing:
    CHARGE_FEW 130
    clc
    rts
crowded:
    .assert NO_ROOM_IN_BAND = 0, error
    sec
    rts
.endproc

.if MMC3_CACHED_SPRITES > 1
; Judges and draws a small entity. In: X = current, oam_offset. Out: Y = the next offset; or carry set
; and A = NO_ROOM_IN_BAND, or NOT_DRAWN if it is one for fair_draw_several.
.proc fair_draw_small
    needed = last_band
    tall   = mmc3_scratch + 10
    lda entity_shape,x
    and #SHAPE_ACROSS
    sta across                          ; less 1, here
    tay
    lda room_for,y
    sta needed
    lda entity_y,x
    sec
    adc entity_dy,x
    cmp #SMALL_TOP_LIMIT
    bcs unusual
    BAND_OF_Y
    sta first_band
    lda entity_shape,x
    ldx first_band
    and #SHAPE_TALL
    sta tall
    beq :+
    lda band_room + 3 * BAND_STEP,x
    and needed
    beq crowded
:   ROOM_IN 3
    and needed
    beq crowded

    ldx current
    ldy oam_offset
    lda entity_shape,x
    jsr entity_draw_small
    bcs unusual
    ldx first_band
take:
    .repeat 3, band
        lsr band_room + band * BAND_STEP,x
    .endrepeat
    lda tall
    beq :+
    lsr band_room + 3 * BAND_STEP,x
:   dec across
    bpl take
    clc
    rts

unusual:
    lda #NOT_DRAWN
crowded:
    sec
    rts
.endproc
.endif
