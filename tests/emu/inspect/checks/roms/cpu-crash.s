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
.include "kit.inc"

RTS_OPCODE = $60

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
.endif
    rts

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
