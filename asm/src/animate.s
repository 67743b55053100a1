; Entity animation, with a limit on the frame changes in one call.

.include "pool.inc"

steps_left  = mmc3_scratch + 4
resume_at   = mmc3_scratch + 5

.zeropage
entity_step_limit:  .res 1

.code
ON_RESET animate_reset
.proc animate_reset
    lda #8
    sta entity_step_limit
    rts
.endproc

.proc entities_animate
    lda entity_step_limit
    sta steps_left
    lda #0
    sta resume_at
    lda entity_end                      ; 16 cycles an entry, from the budget
    .repeat 4
        lsr a
    .endrepeat
    eor #$FF
    clc
    adc mmc3_budget + 1
    sta mmc3_budget + 1
    ldx entity_end
    dex
entity:
    lda entity_timer,x
    bne ticking
next:
    dex
    bpl entity
finish:
    lda resume_at
    sta entity_first_in_turn
    rts

ticking:
    lsr a
    beq due
    dec entity_timer,x
    dex
    bpl entity
    bmi finish

due:
    cpx #MMC3_PINNED_ENTITIES
    bcc step
    lda entity_first_in_turn
    beq in_turn
    cpx entity_first_in_turn
    beq in_turn
    bcs next
in_turn:
    lda steps_left
    bne counted
    lda resume_at
    bne next
    stx resume_at
    beq next
counted:
    dec steps_left
step:
    lda entity_frame_low,x
    sta mmc3_frame
    lda entity_frame_high,x
    sta mmc3_frame + 1
    ldy #Frame::next
    lda (mmc3_frame),y
    pha
    iny
    lda (mmc3_frame),y
    sta mmc3_frame + 1
    pla
    sta mmc3_frame
    jsr entity_set_frame
    jmp next
.endproc

C_NAMES entities_animate
C_ZEROPAGE entity_step_limit
