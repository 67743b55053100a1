; Starts the C in this folder, and gives it what a game's assembly would.

.import _main, copydata, zerobss
.export __STARTUP__: abs = 1
.export _from_assembly, _assembly_words, _wait_for_nmi

.ifdef NEW_CC65
    .importzp c_sp
.else
    .importzp sp
    c_sp = sp
.endif

.segment "HEADER"
    .byte "NES", $1A, 2, 0, $20

.bss
_from_assembly:  .res 1
untyped:         .res 3
_assembly_words: .res 6
nmis:            .res 1

.code
reset:
    ldx #$FF
    txs
    lda #1
    sta one                             ; selects the bank
    jsr zerobss
    jsr copydata
    lda #$00
    sta c_sp
    lda #$08
    sta c_sp + 1
    jmp _main

one: .byte 1

.proc _wait_for_nmi
    lda nmis
:   ldx #$80
    stx $2000
    cmp nmis
    beq :-
    rts
.endproc

.proc nmi
    inc nmis
    rti
.endproc

.segment "VECTORS"
    .addr nmi, reset, nmi
