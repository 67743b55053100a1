; The four sprite slots: which bank each holds, and for how many users.

.include "zone_state.inc"

ALL_SLOTS = SLOT_COUNT * (1 + MMC3_SPRITE_ZONE)     ; the zone's follow the ordinary ones

.zeropage
slots_drawn:    .res 1

.bss
slot_bank:      .res ALL_SLOTS
slot_users:     .res ALL_SLOTS
slot_holds:     .res ALL_SLOTS
slot_state:     .res ALL_SLOTS
slot_kind:      .res ALL_SLOTS
slot_register:  .res ALL_SLOTS          ; what NMI gives the mapper
slot_ticks:     .res ALL_SLOTS
slot_timer:     .res ALL_SLOTS
slot_phase:     .res ALL_SLOTS
any_unused:     .res 1                  ; a slot with no users still shows sprites of this frame
.if MMC3_SPRITE_ZONE
slots_load_zone: .res 1
.endif

.rodata
; In 8x16 mode, an odd tile number picks the table at $1000.
slot_first_tile:
    .repeat ::ALL_SLOTS, slot
        .byte (slot .mod SLOT_COUNT) * 64 + (MMC3_SPRITE_HEIGHT = 16)
    .endrepeat

.code
; In: mmc3_frame. Out: X = the slot that holds its bank, or carry set.
.proc slot_find
    ldy #Frame::bank
    lda (mmc3_frame),y
    ldx #ALL_SLOTS - 1
next:
    cmp slot_bank,x
    bne other
    ldy slot_state,x
    dey
    .assert SLOT_LOADED = 1, error
    beq found
other:
    dex
    bpl next
    sec
    rts
found:
    clc
    rts
.endproc

; Adds a user to the slot of mmc3_frame's bank, which it loads if need be.
; Out: X = the slot, or carry set.
.proc slot_acquire
    jsr slot_find
    bcc use
    .if ::MMC3_SPRITE_ZONE
        lda slots_load_zone
        bne zone
    .endif
    ldy #Frame::bank_kind
    lda (mmc3_frame),y
    bmi wide
    ldx #0
narrow:
    lda slot_state,x
    beq load
    inx
    cpx #SLOT_COUNT
    bne narrow
    rts

wide:                                   ; from the other end, to keep the free slots together
    ldx #SLOT_COUNT - 2
pair:
    lda slot_state,x
    ora slot_state + 1,x
    beq load
    dex
    bpl pair
    sec
    rts

    .if ::MMC3_SPRITE_ZONE
    zone:                               ; from the last, to cover the slots that fill last
        ldx #ALL_SLOTS - 1
        ldy #Frame::bank_kind
        lda (mmc3_frame),y
        tay
        bpl zone_slot
        dex
    zone_slot:
        tya
        bpl :+
        lda slot_state + 1,x
        bne zone_next
    :   lda slot_state,x
        beq load
    zone_next:
        dex
        cpx #SLOT_COUNT
        bcs zone_slot
        sec
        rts
    .endif

load:
    jsr slot_load
use:
    inc slot_users,x
    clc
    rts
.endproc

; Puts mmc3_frame's bank into free slot X, with no users. Keeps X.
.proc slot_load
    lda #SLOT_LOADED
    sta slot_state,x
    ldy #Frame::ticks
    lda (mmc3_frame),y
    sta slot_ticks,x
    sta slot_timer,x
    dey
    lda (mmc3_frame),y
    sta slot_kind,x
    bpl :+
    lda #SLOT_SECOND_HALF
    sta slot_state + 1,x
:   dey
    lda (mmc3_frame),y
    sta slot_bank,x
.endproc                                ; falls through

; In: X = slot. Keeps X.
.proc show_first_phase
    lda #0
    sta slot_phase,x
    lda slot_bank,x
.endproc                                ; falls through

; In: X = slot, A = bank. Keeps X.
.proc show_bank
    sta slot_register,x
    ldy slot_kind,x
    bpl done
    clc
    adc #1
    sta slot_register + 1,x
done:
    rts
.endproc

; Takes a user from slot X. If sprites already in OAM may need the bank, the slot is not free until
; the frame ends. In: A = not 0 if they may. Keeps X.
.proc slot_drop
    dec slot_users,x
    bne done
    tay
    beq slot_free
    sta any_unused
done:
    rts
.endproc

; In: X = slot. Keeps X.
.proc slot_free
    lda #SLOT_FREE
    sta slot_state,x
    ldy slot_kind,x
    bpl done
    sta slot_state + 1,x
done:
    rts
.endproc

; Empties all slots, and with them this frame's OAM.
.proc slots_empty
    lda #0
    sta oam_used
    sta slots_drawn
    ldx #ALL_SLOTS - 1
next:
    sta slot_state,x
    sta slot_users,x
    sta slot_holds,x
    dex
    bpl next
    .if ::MMC3_OWN_PALETTES
        jmp palettes_empty
    .else
        rts
    .endif
.endproc

.proc slot_hold
    sta mmc3_frame
    sty mmc3_frame + 1
    .if ::MMC3_OWN_PALETTES
        jsr palettes_open
        lda #0
        jsr palettes_plan
        bcs done
    .endif
    jsr slot_acquire
    bcs done
    inc slot_holds,x
    .if ::MMC3_OWN_PALETTES
        jsr palettes_hold
        jmp slot_find
    .endif
done:
    rts
.endproc

.proc slot_release
    sta mmc3_frame
    sty mmc3_frame + 1
    jsr slot_find
    bcs done
    lda slot_holds,x
    beq done
    .if ::MMC3_OWN_PALETTES
        jsr palettes_open
        jsr palettes_release
        jsr slot_find
    .endif
    dec slot_holds,x
    lda oam_used
    jmp slot_drop
done:
    rts
.endproc

.proc slots_animate
    ldx #ALL_SLOTS - 1
slot:
    lda slot_kind,x
    and #BANK_KIND_PHASES
    beq next
    ldy slot_state,x
    dey
    bne next
    dec slot_timer,x
    bne next
    inc slot_phase,x
    lda slot_ticks,x
    sta slot_timer,x
    lda slot_kind,x
    and #BANK_KIND_PHASES
    cmp slot_phase,x
    bne later_phase
    jsr show_first_phase
    jmp next
later_phase:
    lda slot_kind,x
    asl a                               ; 2 KiB: carry makes the step 2
    lda slot_register,x
    adc #1
    jsr show_bank
next:
    dex
    bpl slot
    rts
.endproc

ON_COMMIT slots_commit
.proc slots_commit
    .if ::MMC3_SPRITE_ZONE
        jsr zone_commit
    .else
        ldx mmc3_mode
        inx
        .repeat ::SLOT_COUNT, slot
            inx
            stx MMC3_BANK_SELECT
            lda slot_register + slot
            sta MMC3_BANK_DATA
        .endrepeat
    .endif
    lda #0
    sta slots_drawn
    cmp any_unused
    beq done
    sta any_unused
    ldx #ALL_SLOTS - 1
sweep:
    ldy slot_state,x
    dey
    tya
    ora slot_users,x
    bne :+
    jsr slot_free
:   dex
    bpl sweep
done:
    rts
.endproc

C_NAMES slot_bank, slot_users, slot_holds, slots_animate
.if MMC3_C
C_FUNCTION slot_hold
    C_POINTER_TO_AY
    jsr slot_hold
    C_RETURN_DONE
C_FUNCTION slot_release
    C_POINTER_TO_AY
    jmp slot_release
.endif
