; case unofficial_opcode: quiet
; case jam: error "jam opcode $02"
; case deep_stack: quiet
; case overflow: error "overflow"
; case underflow: warning "underflow"
; case return_from_nothing: error "underflow"
; case code_in_ram: quiet
; case open_bus: error "$5000"
; case disabled_ram: error "$6000"
; case jump_table: quiet
; case stack_set_in_a_handler: quiet
; case nmi_never_returns: warning "overflow"
; case nmi_never_finishes: error "interrupts keep coming"
; case queue_pulled_from_the_top: quiet
; case stack_starts_at_zero: quiet
; case leak_from_zero: warning "overflow"
; case missing_rts: warning "stray BRK"
; case zero_in_a_table: warning "stray BRK"
; case brk_in_the_source: quiet
; case brk_as_a_system_call: quiet
; case unwritten_ram: error "nothing has written"
; case push_without_pull: error "leave 1 byte on top of the return address of setup"
; case two_pushes_without_pulls: error "leave 2 bytes"
; case pull_without_push: error "setup has pulled 1 byte more"
; case handler_ends_in_rts: error "the IRQ handler ends in RTS"
; case handler_keeps_a_byte: error "return address of the IRQ handler"
; case routine_ends_in_rti: error "setup ends in RTI"
; case null_pointer: error "through callback, which holds $0000"
; case pointer_to_code_at_zero: quiet
; case stack_page_cleared: error "its return address was overwritten"
; case return_address_replaced: quiet
; case jump_by_rti: quiet
; case runs_into_a_table: warning "into speeds, which is data"
; case table_after_a_branch: quiet
; case code_written_as_bytes: quiet
.include "kit.inc"

RTS_OPCODE = $60
JAM_OPCODE = $02

setup:
.ifdef unofficial_opcode
    .byte $1A  ; a one-byte NOP
.elseif .defined(jam)
    .byte $02
.elseif .defined(deep_stack)
    ldx #240
@push:
    pha
    dex
    bne @push
    ldx #240
@pull:
    pla
    dex
    bne @pull
.elseif .defined(overflow)
    jsr setup
.elseif .defined(underflow)
    tsx
    .repeat 5
        pla
    .endrepeat
    txs
.elseif .defined(return_from_nothing)
    store $0100, <(stay - 1)
    store $0101, >(stay - 1)
    ldx #$FF
    txs
.elseif .defined(code_in_ram)
    store $6000, RTS_OPCODE
    jsr $6000
.elseif .defined(jump_table)
    lda #>(leave - 1)
    pha
    lda #<(leave - 1)
    pha
    rts
leave:
.elseif .defined(open_bus)
    jmp $5000
.elseif .defined(disabled_ram)
    store RAM_PROTECT, 0
    jsr $6000
.elseif .defined(unwritten_ram)
    store $6001, RTS_OPCODE
    jsr $6000
.elseif .defined(missing_rts)
    lda #1
    .res 8, 0
.elseif .defined(zero_in_a_table)
    .byte $EA, 0, $EA, $EA
.elseif .defined(brk_in_the_source)
    brk
    nop
.elseif .defined(brk_as_a_system_call)
    .byte 0, 7
.elseif .defined(push_without_pull)
    pha
.elseif .defined(two_pushes_without_pulls)
    store $01, JAM_OPCODE
    lda #0
    pha
    pha
.elseif .defined(pull_without_push)
    pla
.elseif .defined(routine_ends_in_rti)
    rti
.elseif .defined(null_pointer) || .defined(pointer_to_code_at_zero)
    .zeropage
        .res 1
    callback: .res 2
    .code
    store $00, JAM_OPCODE + (RTS_OPCODE - JAM_OPCODE) * .defined(pointer_to_code_at_zero)
    jmp (callback)
.elseif .defined(stack_page_cleared)
    store $01, JAM_OPCODE
    lda #0
    tax
:   sta $0100, x
    inx
    bne :-
.elseif .defined(return_address_replaced)
    jsr divert
divert:
    tsx
    lda #<(elsewhere - 1)
    sta $0101, x
    lda #>(elsewhere - 1)
    sta $0102, x
    rts
    .res 256, JAM_OPCODE
elsewhere:
.elseif .defined(jump_by_rti)
    lda #>landing
    pha
    lda #<landing
    pha
    php
    rti
landing:
.elseif .defined(runs_into_a_table) || .defined(table_after_a_branch)
    lda speeds
    .ifdef table_after_a_branch
        bne :+
    .endif
speeds: .byte 9, 9, 9, 9
:
.elseif .defined(code_written_as_bytes)
    lda #1
    beq slide
slide: .byte $C9, $C9, $C9, $EA
.endif
    rts

.if .defined(handler_ends_in_rts) || .defined(handler_keeps_a_byte)
in_nmi:
    arm_irq 50
    rts
irq_handler:
    sta IRQ_DISABLE
    .ifdef handler_ends_in_rts
        rts
    .else
        pha
        rti
    .endif
.endif

.ifdef brk_as_a_system_call
irq_handler:
    tsx
    lda $0102, x
    rti
.elseif .defined(queue_pulled_from_the_top)
.zeropage
saved_s: .res 1
.code
each_frame:
    store $0100, 5
    tsx
    stx saved_s
    ldx #$FF
    txs
    pla
    ldx saved_s
    txs
    rts
.elseif .defined(stack_starts_at_zero) || .defined(leak_from_zero)
each_frame:
    ldx #0
    txs
@again:
    jsr setup
    .ifdef leak_from_zero
        pha
    .endif
    jmp @again
.endif

.ifdef stack_set_in_a_handler
in_nmi:
    ldx #$FF
    txs
.elseif .defined(nmi_never_returns)
in_nmi:
.elseif .defined(nmi_never_finishes)
in_nmi:
    inx
    jmp in_nmi
.endif
stay:
    jmp stay

.include "game.inc"
