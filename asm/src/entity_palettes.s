; The palettes of entities, with MMC3_OWN_PALETTES.

.include "pool.inc"

.if MMC3_OWN_PALETTES
.bss
entity:     .res 1
attributes: .res 1

.code
; Plans the palettes of mmc3_frame for entity X, which may be alive. As their only user, it has room in
; those that it leaves. Out: carry set and A = REFUSED_NO_PALETTE if they do not fit. Keeps X.
.proc entity_plan_palettes
    stx entity
    jsr palettes_open
    ldx entity
    lda #0
    ldy slots_drawn
    bne plan
    ldy entity_palette_mask,x
    beq plan
    ldx #SPRITE_PALETTE_COUNT - 1
lone:
    ldy sprite_palette_users,x
    cpy #2
    rol a
    dex
    bpl lone
    eor #$FF
    ldx entity
    and entity_palette_mask,x
plan:
    jsr palettes_plan
    ldx entity
    lda #REFUSED_NO_PALETTE
    rts
.endproc

; Gives entity X the planned palettes in place of its own. Keeps X.
.proc entity_take_palettes
    jsr entity_drop_palettes
    lda palettes_planned
    sta entity_palette_mask,x
    lda palettes_xor
    sta entity_palette_xor,x
    jsr palettes_take
    ldx entity
    rts
.endproc

; Keeps X.
.proc entity_drop_palettes
    stx entity
    lda entity_palette_mask,x
    beq done
    ldy slots_drawn
    jsr palettes_drop
    ldx entity
    lda #0
    sta entity_palette_mask,x
done:
    rts
.endproc

; In: X = entity, A = a sprite's attributes in the tables. Out: A = those for OAM, carry clear.
; Keeps X and Y.
.proc entity_own_attributes
    sta attributes
    lda entity_palette_xor,x
    cmp #SPRITE_PALETTE + 1
    bcc have_xor
    sta palettes_xor
    lda attributes
    jsr palettes_further_xor
    eor palettes_xor
    and #SPRITE_PALETTE
    clc
have_xor:
    eor attributes
    eor entity_flags,x
    rts
.endproc
.endif
