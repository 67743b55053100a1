; In each frame, calls two routines that share $8000 in different banks. A on the pad makes it set a
; forbidden colour. The tests find lines by the words after an @.
.ifndef BATTERY
BATTERY = 0
.endif

.segment "HEADER"
    .byte "NES", $1A, 2, 1, $40 | BATTERY << 1, 0

.zeropage
nmis:   .res 1
rounds: .res 1
gold:   .res 1
bats:   .res 1
reckless: .res 1            ; only the debugger sets it
pad_a:  .res 1
luck:   .res 1              ; never written

.segment "SAVED"
saved_gold: .res 1

.segment "TOWN"
.proc visit_town
    inc gold                ; @town
    lda gold
    sta saved_gold          ; @save
    rts
.endproc

.segment "CAVE"
.proc visit_cave
    inc bats                ; @cave
    rts
.endproc

.segment "CODE"
.proc reset
    sei                     ; @entry
    ldx #$FF
    txs
    lda #$80
    sta $A001
    lda #$40
    sta $4017
    lda #0
    sta $2000
    sta $A000
    sta $E000
    ldx #pad_a
:   sta 0, x
    dex
    bpl :-
    bit $2002
:   bit $2002
    bpl :-
:   bit $2002
    bpl :-
    lda #$20
    sta $2006
    lda #$43
    sta $2006
    lda #7
    sta $2007               ; @tile
    lda #$80
    sta $2000
    jmp main
.endproc

.proc main
    lda nmis
:   cmp nmis
    beq :-
    ; @before-round
    inc rounds              ; @round
    lda #0
    jsr map_bank
    jsr visit_town          ; @call-town
    lda #1                  ; @after-town
    jsr map_bank
    jsr visit_cave
    lda reckless
    beq :+
    lda luck                ; @unwritten
    beq :+
    inc bats
:   jsr read_pad
    beq main
    lda #$3F
    sta $2006
    lda #$00
    sta $2006
    lda #$0D
    sta $2007               ; @forbidden
    lda #0
    sta $2006
    sta $2006
    jmp main
.endproc

.proc map_bank
    ldx #6
    stx $8000
    sta $8001               ; @switch
    rts
.endproc

.proc read_pad
    lda #1
    sta $4016
    lsr a
    sta $4016
    lda $4016
    and #1
    sta pad_a
    rts
.endproc

.proc nmi
    inc nmis                ; @nmi
    rti
.endproc

.proc irq
    rti
.endproc

.segment "VECTORS"
    .addr nmi, reset, irq
