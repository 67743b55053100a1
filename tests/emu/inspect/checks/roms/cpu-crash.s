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
.endif
    rts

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
