; Spawning that makes room in the slots and the palettes.

.include "pool.inc"

SPARED = $FF

cost        = mmc3_scratch + 4          ; SLOT_COUNT bytes: the entities lost by freeing each slot
best_cost   = mmc3_scratch + 8
best_slot   = mmc3_scratch + 9
victim      = mmc3_scratch + 10

.code
.proc entity_spawn_evicting
    jsr entity_spawn
    bcc done
    cmp #REFUSED_POOL_FULL
    beq refused
    ldx slots_drawn                     ; what is already in OAM needs its banks
    bne refused
    .if ::MMC3_OWN_PALETTES
        jsr plan_eviction_of_palettes   ; before anything is evicted in vain
        lda #REFUSED_NO_PALETTE
        bcs refused
        jsr slot_find
        bcc has_slot
    .endif
    jsr count_costs
    jsr choose_slot
    ldx best_cost
    inx
    beq no_slot

    ldx best_slot
    jsr evict
    ldy #Frame::bank_kind
    lda (mmc3_frame),y
    bpl has_slot
    ldx best_slot
    inx
    jsr evict
has_slot:
    .if ::MMC3_OWN_PALETTES
        jsr evict_for_palettes
    .endif
    lda mmc3_frame
    ldy mmc3_frame + 1
    jmp entity_spawn

no_slot:
    lda #REFUSED_NO_SLOT
refused:
    sec
done:
    rts
.endproc

.proc count_costs
    ldx #SLOT_COUNT - 1
slot:
    lda slot_state,x
    beq store
    lda slot_holds,x
    bne spared
    lda slot_users,x
    bne store                           ; with no users, it waits for the frame to end
spared:
    lda #SPARED
store:
    sta cost,x
    dex
    bpl slot

    ldy #MMC3_PINNED_ENTITIES - 1
pinned:
    lda entity_type,y
    beq :+
    ldx entity_slot,y
    .if ::MMC3_SPRITE_ZONE
        cpx #SLOT_COUNT
        bcs :+
    .endif
    lda #SPARED
    sta cost,x
:   dey
    bpl pinned

    ldx #SLOT_COUNT - 1
halves:
    lda slot_state,x
    bpl :+
    lda cost - 1,x
    sta cost,x
:   dex
    bne halves
    rts
.endproc

; Out: best_slot and best_cost, for the slot or pair of slots that mmc3_frame's bank needs.
.proc choose_slot
    lda #SPARED
    sta best_cost
    ldy #Frame::bank_kind
    lda (mmc3_frame),y
    bmi pairs
    ldx #SLOT_COUNT - 1
single:
    lda cost,x
    jsr consider
    dex
    bpl single
    rts

pairs:
    ldx #SLOT_COUNT - 2
pair:
    lda cost,x
    ldy slot_state + 1,x
    bmi :+                              ; two halves of one bank count once
    clc
    adc cost + 1,x
    bcs next
:   jsr consider
next:
    dex
    bpl pair
    rts

consider:
    cmp best_cost
    bcs :+
    sta best_cost
    stx best_slot
:   rts
.endproc

; Despawns the users of the bank in slot X.
.proc evict
    lda slot_state,x
    beq done
    bpl :+
    dex
:   stx victim
    ldx entity_end
next:
    dex
    cpx #MMC3_PINNED_ENTITIES
    bcc done
    lda entity_type,x
    beq next
    lda entity_slot,x
    cmp victim
    bne next
    jsr mmc3_on_evict
    jsr entity_despawn
    jmp next
done:
    rts
.endproc

.if MMC3_OWN_PALETTES
; Plans with every palette that is neither held nor a pinned entity's. Out: carry set if that is not enough.
.proc plan_eviction_of_palettes
    jsr palettes_open
    lda #0
    ldx #SPRITE_PALETTE_COUNT - 1
held:
    ldy sprite_palette_holds,x
    cpy #1
    rol a
    dex
    bpl held
    .repeat ::MMC3_PINNED_ENTITIES, pinned
        ora entity_palette_mask + pinned
    .endrepeat
    eor #$FF
    jmp palettes_plan
.endproc

.proc evict_for_palettes
    jsr plan_eviction_of_palettes       ; anew, since evicting a bank may have freed one
    ldx entity_end
next:
    dex
    lda entity_palette_mask,x
    and palettes_new
    beq :+
    jsr mmc3_on_evict
    jsr entity_despawn
:   txa
    bne next
    rts
.endproc
.endif

.if MMC3_C
.import c_spawn_arguments, c_spawn_result
C_FUNCTION entity_spawn_evicting
    jsr c_spawn_arguments
    jsr entity_spawn_evicting
    jmp c_spawn_result
.endif
