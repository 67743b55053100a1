; case x_compared: error "X changed"
; case y_as_index: error "is used as an index"
; case a_to_a_register: error "is written to DMC_RAW"
; case x_through_the_stack: error "X changed"
; case pulled_in_the_wrong_order: error "changed from"
; case x_only_stored: warning "is stored in result"
; case a_in_a_wait: warning "A changed"
; case a_in_a_wait_that_ends_anyway: note "A changed"
; case all_saved: quiet
; case saved_in_memory: quiet
; case loaded_anew: quiet
; case put_aside_and_dropped: quiet
; case masked_away: quiet
; case idle_main_loop: quiet
; case switches_tasks: quiet
; case brk_gives_a_result: quiet
.include "kit.inc"

.zeropage
result:     .res 1
kept:       .res 1
other_task: .res 1  ; its stack pointer
ticks:      .res 1
.code

.ifndef brk_gives_a_result
in_nmi:
    arm_irq 100
    rts
.endif

irq_handler:
    sta IRQ_DISABLE
    inc ticks
.if .defined(all_saved) || .defined(pulled_in_the_wrong_order) || .defined(switches_tasks)
    pha
    txa
    pha
    tya
    pha
    .ifdef switches_tasks
        tsx
        lda other_task
        stx other_task
        tax
        txs
    .endif
    ldx #0
    .ifdef pulled_in_the_wrong_order
        pla
        tax
        pla
        tay
    .else
        pla
        tay
        pla
        tax
    .endif
    pla
.elseif .defined(saved_in_memory)
    stx kept
    ldx #0
    ldx kept
.elseif .defined(y_as_index)
    ldy #9
.elseif .defined(a_in_a_wait_that_ends_anyway)
    inc frames
    lda #$FF
.elseif .defined(a_to_a_register) || .defined(a_in_a_wait) || .defined(brk_gives_a_result)
    lda #9
.else
    ldx ticks
.endif
    rti

.ifdef switches_tasks
; The second task's stack holds what the handler will pull.
setup:
    store other_task, $79
    store $017D, 0
    store $017E, <second_task
    store $017F, >second_task
    rts

second_task:
    ldx #77
:   cpx #77
    beq :-
    jmp second_task
.endif

each_frame:
.if .defined(y_as_index)
    ldy #2
:   lda $0300, y
    jmp :-
.elseif .defined(a_to_a_register)
    lda #2
:   sta $4011
    jmp :-
.elseif .defined(a_in_a_wait) || .defined(a_in_a_wait_that_ends_anyway) || .defined(loaded_anew)
    rts
.elseif .defined(x_through_the_stack)
    ldx #200
:   txa
    pha
    lda #0
    pla
    sta result
    bit result
    bmi :-
    jmp each_frame
.elseif .defined(x_only_stored)
    ldx #200
:   stx result
    jmp :-
.elseif .defined(put_aside_and_dropped)
:   stx kept
    ldx #3
    ldx kept
    jmp :-
.elseif .defined(masked_away)
:   txa
    and #0
    sta result
    beq :-
.elseif .defined(idle_main_loop)
    jmp *
.elseif .defined(brk_gives_a_result)
    lda #0
    brk
    nop
    sta $4011
    rts
.else
    ldx #200
    ldy #7
:   stx result
    cpx #200
    beq :-
    jmp each_frame
.endif

.include "game.inc"
