; The fair scheme's quick way with one-sprite entities that follow each other in the queue. It writes
; each to OAM before it knows that the bands have room, and leaves at the first that is of another kind,
; off screen or turned away.
;
; Here X is the entity and then its band. Y is the OAM offset of a round of UNROLLED sprites, and is
; RUN_BIAS too high, so that stepping it sets carry when OAM has no room for another round.

.include "fair.inc"

RUN_BIAS = 256 - RUN_OFFSET_LIMIT
UNROLLED = 4
.assert RUN_BIAS = UNROLLED * 4 - 1, error

; Each unit of a round has its entity in a byte of its own, where the next can still find it.
entity_0 = current
entity_1 = mmc3_scratch + 0
entity_2 = mmc3_scratch + 1
entity_3 = previous

.macro WITH_ENTITY opcode, unit
    opcode .ident(.sprintf("entity_%d", (unit) .mod ::UNROLLED))
.endmacro

.macro IF_TAKEN opcode, unit, places
    opcode .ident(.sprintf("unit_%d_took_%d", unit, places))
.endmacro

; Needs carry set, and leaves it so.
.macro UNIT unit
    .local entry
    entry = oam_buffer + unit * 4 - RUN_BIAS
    WITH_ENTITY ldx, unit
    lda entity_attributes,x
    IF_TAKEN beq, unit, 0
    sta entry + 2,y
    lda queue_next,x
    WITH_ENTITY sta, unit + 1
    lda entity_x,x
    adc entity_dx,x
    IF_TAKEN bcc, unit, 0
    sta entry + 3,y
    lda entity_tile,x
    sta entry + 1,y
    lda entity_y,x
    adc entity_dy,x                     ; above the screen, this comes out below it
    sta entry,y
    BAND_OF_Y
    tax
    .repeat ::SPRITE_BANDS, band
        lsr band_room + band * BAND_STEP,x
        IF_TAKEN bcc, unit, band
    .endrepeat
.endmacro

; Gives back the places that a unit has taken, and hands its entity to the main loop.
.macro EXIT unit
    .repeat ::SPRITE_BANDS - 1, step
    .ident(.sprintf("unit_%d_took_%d", unit, ::SPRITE_BANDS - 1 - step)):
        sec
        rol band_room + (SPRITE_BANDS - 2 - step) * BAND_STEP,x
    .endrepeat
.ident(.sprintf("unit_%d_took_0", unit)):
    tya
    sec
    sbc #RUN_BIAS - unit * 4
    sta oam_offset
    WITH_ENTITY ldy, unit
    .if unit > 0
        WITH_ENTITY lda, unit - 1
        sta previous
    .endif
    jmp fair_after_run
.endmacro

.code
    EXIT 0
; In: Y = entity, A = oam_offset, carry clear.
fair_run:
    sty current
    adc #RUN_BIAS
    tay
round:
    sec
    UNIT 0
    UNIT 1
    bcs second_half
    EXIT 1
    EXIT 2
second_half:
    UNIT 2
    UNIT 3
    tya
    adc #UNROLLED * 4 - 1
    tay
    bcs last_round
    jmp round
    EXIT 3

last_round:
    sbc #RUN_BIAS
    beq fair_filled
    sta oam_offset
    ldy current
    jmp fair_after_run

fair_filled:
    lda #OAM_ENTRIES
    sta oam_used
    jmp fair_requeue
