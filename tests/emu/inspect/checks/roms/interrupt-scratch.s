; case plain_store: warning "overwrites value"
; case set_to_zero: warning "gets $00 in place of $05"
; case shared_routine: warning "overwrites value"
; case pointer_in_a_long_loop: warning "overwrites pointer"
; case loop_counter: warning "overwrites value"
; case held_across_a_wait: warning "overwrites value"
; case irq_inside_nmi: warning "the IRQ handler"
; case loop_limit: warning "overwrites value"
; case work_outlasts_a_frame: warning "overwrites value"
; case named_as_a_temporary: warning "overwrites temp_flag"
; case polled_with_a_call: quiet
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
value: .res 1
other:   .res 1
pointer: .res 2
temp_flag: .res 1
.code

; Leaves three times A in A.
triple:
    sta value
    asl a
    clc
    adc value
    rts

in_nmi:
.if .defined(plain_store) || .defined(written_anew) || .defined(mailbox)
    store value, 9
.elseif .defined(loop_limit) || .defined(work_outlasts_a_frame) || .defined(polled_with_a_call)
    store value, 90
.elseif .defined(named_as_a_temporary)
    store temp_flag, 0
.elseif .defined(own_byte)
    store other, 9
.elseif .defined(set_to_zero) || .defined(polled_flag) || .defined(lag_flag) || .defined(queue_emptied)
    store value, 0
.elseif .defined(saved_and_restored)
    lda value
    pha
    lda frames
    jsr triple
    pla
    sta value
.elseif .defined(pointer_in_a_long_loop)
    store pointer, <triple
    store pointer + 1, >triple
    ldy #0
    lda (pointer), y
.elseif .defined(shared_counter)
    inc value
.elseif .defined(held_across_a_wait)
    lda frames
    and #3
    bne :+
    lda #40
    jsr triple
:
.elseif .defined(buttons_consumed)
    store value, 1
:   sec
    rol value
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
    store value, 200
:   nop
    dec value
    bne :-
.elseif .defined(held_across_a_wait)
    store value, 5
    lda frames
:   cmp frames
    beq :-
    ldx value
    lda $0300, x
.elseif .defined(loop_limit)
    store value, 40
    ldx #0
:   inx
    cpx value
    bne :-
.elseif .defined(work_outlasts_a_frame)
    store value, 5
    spin_lines 250
    spin_lines 50
    ldx value
    lda $0300, x
.elseif .defined(named_as_a_temporary)
    store temp_flag, 1
    spin 20
    lda temp_flag
    sta other
.elseif .defined(polled_with_a_call)
    store value, 2
:   jsr call_setup
    lda value
    cmp #90
    bne :-
.elseif .defined(written_anew)
    store value, 5
    store other, 5
    ldx other
    lda $0300, x
.elseif .defined(polled_flag)
    store value, 3
:   lda value
    bne :-
.elseif .defined(lag_flag)
    store value, 1
    spin 20
    lda value
    bne :+
    inc other
:
.elseif .defined(shared_counter)
    store value, 4
    spin 20
    ldx value
    lda $0300, x
.elseif .defined(mailbox) || .defined(buttons_consumed)
    lda value
    sta other
    store value, 0
    spin 20
.elseif .defined(queue_emptied)
    ldx value
    sta $0300, x
    inx
    stx value
    spin 20
.elseif .defined(result_with_a_first_value)
    lda other
    bne :+
    inc other
    store value, 77
:   ldx value
    lda $0300, x
.else
    store value, 5
    nop
    ldx value
    lda $0300, x
.endif
    jmp each_frame

.include "game.inc"
