; The entity pool: its arrays, and spawning and despawning.

.include "pool.inc"

.zeropage
entity_count:   .res 1
entity_end:     .res 1
entity_stride:  .res 1                  ; 3/8 of the entries in use, for the cheap scheme
spawn_type:     .res 1
spawn_x:        .res 2
spawn_y:        .res 2

.bss
first_free:     .res 1                  ; no entry below this is free
entity_move_count:      .res 1
entity_ground_x:        .res 1
entity_ground_y:        .res 1
entity_drawn_fairly:    .res 1
entity_first_in_turn:   .res 1          ; where entities_animate last ran out of steps, or 0

.if MMC3_PRG_RAM
    .segment "MMC3_POOL_HIGH"
.else
    .segment "MMC3_POOL"
.endif
pool:
.assert <pool = 0, lderror, "the pool's segment must start a page"

; An indexed read that crosses a page takes a cycle more.
.macro POOL_ARRAY name, size
    .if (* - pool) .mod 256 + (size) > 256
        .res 256 - (* - pool) .mod 256
    .endif
name: .res size
.endmacro

POOL_ARRAY entity_type, MMC3_MAX_ENTITIES
POOL_ARRAY entity_x, MMC3_MAX_ENTITIES
POOL_ARRAY entity_y, MMC3_MAX_ENTITIES
POOL_ARRAY entity_x_high, MMC3_MAX_ENTITIES
POOL_ARRAY entity_y_high, MMC3_MAX_ENTITIES
POOL_ARRAY entity_vx, MMC3_MAX_ENTITIES
POOL_ARRAY entity_vy, MMC3_MAX_ENTITIES
POOL_ARRAY entity_group, MMC3_MAX_ENTITIES
POOL_ARRAY entity_flags, MMC3_MAX_ENTITIES
POOL_ARRAY entity_frame_low, MMC3_MAX_ENTITIES
POOL_ARRAY entity_frame_high, MMC3_MAX_ENTITIES
POOL_ARRAY entity_timer, MMC3_MAX_ENTITIES
POOL_ARRAY entity_slot, MMC3_MAX_ENTITIES
POOL_ARRAY entity_tile, MMC3_MAX_ENTITIES
POOL_ARRAY entity_dx, MMC3_MAX_ENTITIES
POOL_ARRAY entity_dy, MMC3_MAX_ENTITIES
POOL_ARRAY entity_attributes, MMC3_MAX_ENTITIES + 1     ; the last stays 0, and stops the cheap scheme

.if MMC3_OWN_PALETTES
    POOL_ARRAY entity_palette_mask, MMC3_MAX_ENTITIES
    POOL_ARRAY entity_palette_xor, MMC3_MAX_ENTITIES
.endif

.if MMC3_CACHED_SPRITES > 1
    POOL_ARRAY entity_shape, MMC3_MAX_ENTITIES + 1      ; likewise
    .repeat MMC3_CACHED_SPRITES, sprite
        POOL_ARRAY {.ident(.sprintf("cached_x_%d", sprite))}, MMC3_MAX_ENTITIES
        POOL_ARRAY {.ident(.sprintf("cached_y_%d", sprite))}, MMC3_MAX_ENTITIES
        POOL_ARRAY {.ident(.sprintf("cached_attributes_%d", sprite))}, MMC3_MAX_ENTITIES
        .if sprite = 0
            cached_tile_0 = entity_tile
        .else
            POOL_ARRAY {.ident(.sprintf("cached_tile_%d", sprite))}, MMC3_MAX_ENTITIES
        .endif
    .endrepeat
.endif

entity = mmc3_scratch + 0

.macro PLAN_PALETTES refused
    .if ::MMC3_OWN_PALETTES
        CHARGE 700
        jsr entity_plan_palettes
        bcs refused
    .endif
.endmacro

.code
ON_RESET entities_reset
.proc entities_reset
    ldy #MMC3_PINNED_ENTITIES
    sty first_free
.endproc                                ; falls through

; In: Y = the new entity_end. Keeps X.
.proc set_end
    sty entity_end
    tya
    sec
    sbc #MMC3_PINNED_ENTITIES
    lsr a
    lsr a
    sta entity_stride
    lsr a
    clc
    adc entity_stride
    ora #1
    sta entity_stride
    rts
.endproc

.proc entity_spawn
    sta mmc3_frame
    sty mmc3_frame + 1
    ldx first_free
search:
    cpx #MMC3_MAX_ENTITIES
    bcs full
    lda entity_type,x
    beq found
    inx
    bne search
full:
    stx first_free
    lda #REFUSED_POOL_FULL
    rts
found:
    stx first_free
    PLAN_PALETTES refuse
    stx entity
    jsr slot_acquire
    bcs refuse_no_slot
    txa
    ldx entity
    sta entity_slot,x
    inc first_free
    cpx entity_end
    bcc start_life
    ldy first_free
    jsr set_end
    jmp start_life
.endproc

refuse_no_slot:
    lda #REFUSED_NO_SLOT
refuse:
    rts

.proc entity_spawn_pinned
    sta mmc3_frame
    sty mmc3_frame + 1
    PLAN_PALETTES refuse
    lda entity_type,x
    beq free
    jsr change_bank
    bcs refuse_no_slot
    lda #0                              ; for nesinspect, a life ends with this
    sta entity_type,x
    dec entity_count
    jmp start_life
free:
    stx entity
    jsr slot_acquire
    bcs refuse_no_slot
    txa
    ldx entity
    sta entity_slot,x
.endproc                                ; falls through

; In: X = entity, with its slot; mmc3_frame.
.proc start_life
    .if ::MMC3_OWN_PALETTES
        jsr entity_take_palettes
    .endif
    CHARGE 256
    inc entity_count
    lda spawn_type
    bne :+
    lda #1                              ; type 0 would leave the slot a user that nothing can remove
:   sta entity_type,x
    PUT_AT_SPAWN_POINT
    lda #0
    sta entity_vx,x
    sta entity_vy,x
    sta entity_group,x
    sta entity_flags,x
    jmp enter_frame
.endproc

.proc entity_despawn
    lda entity_type,x
    beq done
    CHARGE 160
    lda #0
    sta entity_type,x
    sta entity_attributes,x
    .if ::MMC3_CACHED_SPRITES > 1
        sta entity_shape,x
    .endif
    sta entity_timer,x
    sta entity_group,x
    dec entity_count
    .if ::MMC3_OWN_PALETTES
        jsr entity_drop_palettes
    .endif
    stx entity
    lda entity_slot,x
    tax
    lda slots_drawn
    jsr slot_drop
    ldx entity
    cpx #MMC3_PINNED_ENTITIES
    bcc done
    cpx first_free
    bcs :+
    stx first_free
:   ldy entity_end
    lda entity_type - 1,y
    bne done
shrink:
    dey
    cpy #MMC3_PINNED_ENTITIES
    beq shrunk
    lda entity_type - 1,y
    beq shrink
shrunk:
    jmp set_end
done:
    rts
.endproc

.proc entities_clear
    ldx #0
    stx entity_move_count               ; so that a level plays the same whatever came before it
    stx entity_first_in_turn
    stx entity_ground_x
    stx entity_ground_y
next:
    jsr entity_despawn
    inx
    cpx entity_end
    bcc next
    rts
.endproc

; Moves entity X to the slot of mmc3_frame's bank. Out: carry set if there is none. Keeps X.
.proc change_bank
    old_slot = mmc3_scratch + 1
    stx entity
    lda entity_slot,x
    sta old_slot
    jsr slot_acquire
    bcs no_room
    txa
    pha
    ldx old_slot
    lda slots_drawn
    jsr slot_drop
    pla
moved:
    ldx entity
    sta entity_slot,x
    clc
    rts

no_room:                                ; as its only user, it may have room in the slot that it leaves
    ldx old_slot
    ldy slot_users,x
    dey
    tya
    ora slots_drawn
    bne refuse
    jsr slot_drop
    jsr slot_acquire
    txa
    bcc moved
    ldx old_slot                        ; nothing else of the slot has been touched
    inc slot_users,x
    inc slot_state,x
    lda slot_kind,x
    bpl refuse
    lda #SLOT_SECOND_HALF
    sta slot_state + 1,x
refuse:
    ldx entity
    sec
    rts
.endproc

.proc entity_play
    sta mmc3_frame
    sty mmc3_frame + 1
    lda entity_type,x
    .if ::MMC3_OWN_PALETTES
        bne change_actor
    .else
        bne entity_set_frame
    .endif
    sec
refused:
    rts
.endproc

.if MMC3_OWN_PALETTES
; As entity_set_frame, for a frame that may have other palettes.
.proc change_actor
    PLAN_PALETTES entity_play::refused
    ldy entity_slot,x
    lda slot_bank,y
    ldy #Frame::bank
    cmp (mmc3_frame),y
    beq :+
    jsr change_bank
    bcs entity_play::refused
:   jsr entity_take_palettes
    jmp enter_frame
.endproc
.endif

; In: X = a live entity, mmc3_frame. Out: carry set if the frame's bank found no slot. Keeps X.
.proc entity_set_frame
    ldy entity_slot,x
    lda slot_bank,y
    ldy #Frame::bank
    cmp (mmc3_frame),y
    beq enter_frame
    jsr change_bank
    bcs entity_play::refused
.endproc                                ; falls through

.proc enter_frame
    lda mmc3_frame
    sta entity_frame_low,x
    lda mmc3_frame + 1
    sta entity_frame_high,x
    ldy #Frame::bank_kind
    lda (mmc3_frame),y
    asl a
    beq ticking
    lda #0                              ; the slot keeps the time of an animated bank
    beq timed
ticking:
    iny
    lda (mmc3_frame),y
timed:
    sta entity_timer,x
    jmp entity_cache_frame
.endproc

C_NAMES entity_type, entity_x, entity_y, entity_x_high, entity_y_high, entity_vx
C_NAMES entity_vy, entity_group, entity_flags, entity_timer, entities_clear
C_NAMES entity_frame_low, entity_frame_high, entity_refusal
C_ZEROPAGE entity_count, entity_end
.if MMC3_C
.bss
entity_refusal: .res 1

.code
.global c_spawn_arguments, c_spawn_result
; Takes (animation, type, x, y). Out: AY = the animation.
.proc c_spawn_arguments
    sta spawn_y
    stx spawn_y + 1
    jsr popax
    sta spawn_x
    stx spawn_x + 1
    jsr popa
    sta spawn_type
    jsr popax
    C_POINTER_TO_AY
    rts
.endproc
C_FUNCTION entity_spawn
    jsr c_spawn_arguments
    jsr entity_spawn
c_spawn_result:
    bcc :+
    sta entity_refusal
:   C_RETURN_INDEX
C_FUNCTION entity_spawn_pinned
    jsr c_spawn_arguments
    sta mmc3_frame
    sty mmc3_frame + 1
    jsr popa
    tax
    lda mmc3_frame
    ldy mmc3_frame + 1
    jsr entity_spawn_pinned
    jmp c_spawn_result
C_FUNCTION entity_play
    sta mmc3_frame
    stx mmc3_frame + 1
    jsr popa
    tax
    lda mmc3_frame
    ldy mmc3_frame + 1
    jsr entity_play
    C_RETURN_DONE
C_ENTITY_FUNCTION entity_despawn
.endif
