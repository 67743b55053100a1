; The steps of a correct start-up, which these programs share.

; Sets up the CPU, the APU and the MMC3. It needs the table `banks`.
.macro init_console
    sei
    cld
    ldx #$FF
    txs
    inx
    stx $2000
    stx $2001
    stx $4010
    lda #$40
    sta $4017
    sta $E000
    ldx #7
:   stx $8000
    lda banks,x
    sta $8001
    dex
    bpl :-
    lda #0
    sta $A000
    lda #$80
    sta $A001
.endmacro

; Clears RAM and parks the sprites, while the PPU warms up.
.macro clear_ram
    bit $2002
:   bit $2002
    bpl :-
    ldx #0
:   lda #0
    .repeat 8, page
    sta page*256,x
    .endrepeat
    lda #$F0
    sta $200,x
    inx
    bne :-
:   bit $2002
    bpl :-
.endmacro

; Fills every palette from the table `colours`.
.macro load_palettes
    lda #$3F
    sta $2006
    ldx #0
    stx $2006
:   txa
    and #3
    tay
    lda colours,y
    sta $2007
    inx
    cpx #32
    bne :-
.endmacro

; Clears the nametables.
.macro clear_nametables
    lda #$20
    sta $2006
    lda #0
    sta $2006
    tax
    ldy #16
:   sta $2007
    inx
    bne :-
    dey
    bne :-
.endmacro

; Waits for vblank, sends the sprites, and turns NMI and rendering on.
.macro turn_screen_on
:   bit $2002
    bpl :-
    lda #2
    sta $4014
    lda #$88
    sta $2000
    lda #0
    sta $2005
    sta $2005
    lda #$1E
    sta $2001
.endmacro
