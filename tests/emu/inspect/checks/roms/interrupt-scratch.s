; case plain_store: warning "overwrites scratch"
; case set_to_zero: warning "gets $00 in place of $05"
; case shared_routine: warning "overwrites scratch"
; case pointer_in_a_long_loop: warning "overwrites pointer"
; case loop_counter: warning "overwrites scratch"
; case held_across_a_wait: warning "overwrites scratch"
; case irq_inside_nmi: warning "the IRQ handler"
; case own_byte: quiet
; case saved_and_restored: quiet
; case written_anew: quiet
; case polled_flag: quiet
; case lag_flag: quiet
; case shared_counter: quiet
; case mailbox: quiet
; case queue_emptied: quiet
; case buttons_consumed: quiet
; case result_with_a_first_value: quiet
.include "kit.inc"

.zeropage
scratch: .res 1
other:   .res 1
pointer: .res 2
.code

; Leaves three times A in A.
triple:
    sta scratch
    asl a
    clc
    adc scratch
    rts

in_nmi:
.if .defined(plain_store) || .defined(written_anew) || .defined(mailbox)
    store scratch, 9
.elseif .defined(own_byte)
    store other, 9
.elseif .defined(set_to_zero) || .defined(polled_flag) || .defined(lag_flag) || .defined(queue_emptied)
    store scratch, 0
.elseif .defined(saved_and_restored)
    lda scratch
    pha
    lda frames
    jsr triple
    pla
    sta scratch
.elseif .defined(pointer_in_a_long_loop)
    store pointer, <triple
    store pointer + 1, >triple
    ldy #0
    lda (pointer), y
.elseif .defined(shared_counter)
    inc scratch
.elseif .defined(held_across_a_wait)
    lda frames
    and #3
    bne :+
    lda #40
    jsr triple
:
.elseif .defined(buttons_consumed)
    store scratch, 1
:   sec
    rol scratch
    bcc :-
.elseif .defined(irq_inside_nmi)
    lda frames
    and #15
    ora #16
    sta IRQ_LATCH
    sta IRQ_RELOAD
    sta IRQ_ENABLE
    cli
    ldx #0
:   lda #7
    jsr triple
    sta $0300, x
    inx
    bne :-
.else
    lda frames
    jsr triple
.endif
    rts

in_irq:
    lda #50
    jmp triple

each_frame:
.if .defined(shared_routine) || .defined(saved_and_restored)
    lda #7
    jsr triple
    sta other
.elseif .defined(irq_inside_nmi)
.elseif .defined(pointer_in_a_long_loop)
    store pointer, 0
    store pointer + 1, 3
    ldx #40
:   lda (pointer), y
    iny
    bne :-
    dex
    bne :-
.elseif .defined(loop_counter)
    store scratch, 200
:   nop
    dec scratch
    bne :-
.elseif .defined(held_across_a_wait)
    store scratch, 5
    lda frames
:   cmp frames
    beq :-
    ldx scratch
    lda $0300, x
.elseif .defined(written_anew)
    store scratch, 5
    store other, 5
    ldx other
    lda $0300, x
.elseif .defined(polled_flag)
    store scratch, 3
:   lda scratch
    bne :-
.elseif .defined(lag_flag)
    store scratch, 1
    spin 20
    lda scratch
    bne :+
    inc other
:
.elseif .defined(shared_counter)
    store scratch, 4
    spin 20
    ldx scratch
    lda $0300, x
.elseif .defined(mailbox) || .defined(buttons_consumed)
    lda scratch
    sta other
    store scratch, 0
    spin 20
.elseif .defined(queue_emptied)
    ldx scratch
    sta $0300, x
    inx
    stx scratch
    spin 20
.elseif .defined(result_with_a_first_value)
    lda other
    bne :+
    inc other
    store scratch, 77
:   ldx scratch
    lda $0300, x
.else
    store scratch, 5
    nop
    ldx scratch
    lda $0300, x
.endif
    jmp each_frame

.include "game.inc"
