; case queue_out_of_reach: quiet
; case calls_reach_the_queue: error "CPU's stack"
; case pushes_reach_a_variable: error "overwrote score"
; case variable_near_the_top: error "overwrote score"
; case pulled_queue_is_reached: error "CPU's stack"
; case queue_written_again: quiet
; case arguments_on_the_stack: quiet
; case queue_filled_by_pushing: quiet
; case pushes_pulled_twice: quiet
; case c_stack_balanced: quiet
; case c_stack_leaks: error "hit lives"
; case c_stack_leaks_by_its_new_name: error "hit lives"
; case c_stack_above_the_variables: error "hit lives"
; case c_stack_deep_in_free_ram: quiet
; case c_stack_popped_too_far: error "more was removed"
; case c_stack_for_each_task: quiet
; case sp_is_no_stack: quiet
.include "kit.inc"

QUEUE = $0100

.zeropage
saved_s: .res 1
.ifdef c_stack_leaks_by_its_new_name
    c_sp: .res 2
    .define POINTER c_sp
.else
    sp: .res 2
    .define POINTER sp
.endif

.bss
lives:   .res 1
.if .defined(c_stack_above_the_variables) || .defined(c_stack_deep_in_free_ram)
    stack_top = $0320 + $80 * .defined(c_stack_deep_in_free_ram)
.else
    stack: .res 32
    stack_top:
    other_stack: .res 32
.endif

.ifdef variable_near_the_top
    score := $01F8
.else
    score := $01C0
.endif

.macro set_c_stack top
    .ifdef c_stack_above_the_variables
        lda #<(top)
        ldx #>(top)
        sta POINTER
        stx POINTER + 1
    .else
        store POINTER + 1, >(top)
        store POINTER, <(top)
    .endif
.endmacro

.code
; Goes X calls deep.
descend:
    dex
    beq :+
    jsr descend
:   rts

push_byte:
    dec POINTER
    ldy #0
    sta (POINTER), y
    rts

setup:
    set_c_stack stack_top
    store lives, 3
    rts

each_frame:
.if .defined(queue_out_of_reach) || .defined(calls_reach_the_queue) || .defined(queue_written_again) || .defined(pulled_queue_is_reached)
    ldx #$9F
:   txa
    sta QUEUE, x
    dex
    bne :-
    ldx #60 - 30 * .defined(queue_out_of_reach)
    jsr descend
    ldy #$9F
    .ifdef queue_written_again
        sta QUEUE, y
    .endif
    .ifdef pulled_queue_is_reached
        tsx
        stx saved_s
        ldx #$9E
        txs
        pla
        ldx saved_s
        txs
    .else
        lda QUEUE, y
    .endif
.elseif .defined(pushes_reach_a_variable)
    inc score
    ldx #70
:   pha
    dex
    bne :-
    ldx #70
:   pla
    dex
    bne :-
.elseif .defined(variable_near_the_top)
    ldx #6
    jsr descend
    lda frames
    cmp #20
    bcc :+
    lda score
:
.elseif .defined(arguments_on_the_stack)
    lda #5
    pha
    tsx
    inc $0101, x
    lda $0101, x
    pla
.elseif .defined(queue_filled_by_pushing)
    tsx
    stx saved_s
    ldx #$20
    txs
    php
    ldx #$28
    txs
    pha
    ldx saved_s
    txs
    lda QUEUE + $20
    lda QUEUE + $28
.elseif .defined(pushes_pulled_twice)
    tsx
    dex
    txs
    pha
    pla
    pla
    pha
    lda frames
    pha
    pla
    txs
    dex
    txs
    pla
    pla
.elseif .defined(c_stack_popped_too_far)
    jsr push_byte
    inc POINTER
    inc POINTER
.elseif .defined(c_stack_for_each_task)
    set_c_stack other_stack + 32
    jsr push_byte
    set_c_stack stack_top
    jsr push_byte
.elseif .defined(sp_is_no_stack)
    set_c_stack other_stack
    ldy #3
    sta (POINTER), y
.else
    lda lives
    beq :+
    lda #0
    jsr push_byte
    .ifdef c_stack_balanced
        inc POINTER
    .endif
:
.endif
    rts

.include "game.inc"
