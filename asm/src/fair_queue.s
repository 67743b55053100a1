; The fair scheme's queue. It has every entity below entity_end, and loses the others as it meets them.

.include "fair.inc"

.bss
queue_tail: .res 1
queue_end:  .res 1                      ; entity_end, when last seen

.if MMC3_PRG_RAM
    .segment "PRGRAM"
.endif
queue_next: .res WAITING_HEAD + 1       ; 0 for the tail, and for an entity that is not in the queue

.code
ON_RESET fair_reset
.proc fair_reset
    lda #MMC3_PINNED_ENTITIES
    sta queue_end
    rts
.endproc

; Follows a change of entity_end. Those that it has let in join at the back.
.proc fair_grow_queue
    ldx queue_end
    ldy queue_tail
    bpl check
entity:
    lda queue_next,x
    bne next
    cpx queue_tail
    beq next
    txa
    sta queue_next,y
    tay
next:
    inx
check:
    cpx entity_end
    bcc entity
    sty queue_tail
    lda entity_end
    sta queue_end
    rts
.endproc

; The new queue is those turned away, those not reached, and those drawn.
.proc fair_requeue
    ldx previous
    lda queue_next,x
    bne not_all_seen
    stx queue_tail
    beq turned_away
not_all_seen:
    cpx #0
    beq turned_away
    pha
    lda queue_next
    ldy queue_tail
    sta queue_next,y
    lda #0
    sta queue_next,x
    stx queue_tail
    pla
    sta queue_next

turned_away:
    ldx last_waiting
    cpx #WAITING_HEAD
    beq done
    lda queue_next
    sta queue_next,x
    bne :+
    stx queue_tail
:   lda queue_next + WAITING_HEAD
    sta queue_next
done:
    rts
.endproc

; Draws those turned away, for as long as OAM has room.
.proc fair_draw_waiting
    ldy #WAITING_HEAD
resume:
    lda oam_used
    asl a
    asl a
    bcs done
    tax
entity:
    cpy last_waiting
    beq done
    lda queue_next,y
    tay
    lda entity_attributes,y
    beq several
    sta oam_buffer + 2,x
    lda entity_x,y
    sec
    adc entity_dx,y
    bcc entity
    sta oam_buffer + 3,x
    lda entity_y,y
    adc entity_dy,y
    bcc entity
    sta oam_buffer,x
    lda entity_tile,y
    sta oam_buffer + 1,x
    inc oam_used
    txa
    adc #4 - 1
    tax
    bcc entity
    rts
several:
    CHARGE_FEW 80
    sty current
    ldx current
    jsr entity_draw
    ldy current
    bcc resume
done:
    END_DRAWING
    rts
.endproc
