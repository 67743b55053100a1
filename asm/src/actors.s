; Holds on all the banks of an actor.

.include "internal.inc"

banks_left = mmc3_scratch

.code
; In: AY = actor. Out: mmc3_pointer = its list of banks, banks_left.
.proc open_actor
    sta mmc3_pointer
    sty mmc3_pointer + 1
    ldy #Actor::bank_count
    lda (mmc3_pointer),y
    sta banks_left
    ldy #Actor::animation_count
    lda (mmc3_pointer),y
    tax
    jsr skip_bytes
    txa
    jsr skip_bytes
    lda #Actor::animations
skip_bytes:
    clc
    adc mmc3_pointer
    sta mmc3_pointer
    bcc :+
    inc mmc3_pointer + 1
:   rts
.endproc

; In: A = a place in the list. Out: AY = the frame there.
.proc listed_frame
    asl a
    tay
    LOAD_AY_FROM mmc3_pointer
    rts
.endproc

.proc actor_hold
    held = mmc3_scratch + 1
    jsr open_actor
    lda #0
    sta held
next:
    lda held
    cmp banks_left
    beq done
    jsr listed_frame
    jsr slot_hold
    bcs undo
    inc held
    bne next
done:
    clc
    rts
undo:
    lda held
    sta banks_left
    jsr release_listed
    sec
    rts
.endproc

.proc actor_release
    jsr open_actor
.endproc                                ; falls through

.proc release_listed
    dec banks_left
    bmi done
    lda banks_left
    jsr listed_frame
    jsr slot_release
    jmp release_listed
done:
    rts
.endproc

.if MMC3_C
C_FUNCTION actor_hold
    C_POINTER_TO_AY
    jsr actor_hold
    C_RETURN_DONE
C_FUNCTION actor_release
    C_POINTER_TO_AY
    jmp actor_release
.endif
