; chrpack's backgrounds, loaded with the screen off.

.include "internal.inc"

source      = mmc3_frame
table_high  = mmc3_scratch + 0
stride      = mmc3_scratch + 1
columns     = mmc3_scratch + 2
rows        = mmc3_scratch + 3
address     = mmc3_scratch + 4          ; 16 bits
row_step    = mmc3_scratch + 6
tile_bit    = mmc3_scratch + 7

.code
.proc background_use
    sta mmc3_pointer
    sty mmc3_pointer + 1
    ldy #Background::bank_count
    lda (mmc3_pointer),y
    cmp #2
    ldy #Background::bank
    lda (mmc3_pointer),y
    bcc one_bank
    ldx #0
    jsr set_bank
    inx
    lda (mmc3_pointer),y
    clc
    adc #2
one_bank:
    jsr set_bank
    ldy #Background::palettes
    LOAD_AY_FROM mmc3_pointer
    jmp palette_set_background
.endproc

; In: X = register, A = bank. Keeps X and Y.
.proc set_bank
    .if ::MMC3_MAPPER = 118 && ::MMC3_CHR_KB <= 128
        eor background_banks,x          ; bit 7 is the game's choice of nametable page
        and #<~TXSROM_PAGE_1
        eor background_banks,x
    .endif
    sta background_banks,x
    rts
.endproc

; In: X = nametable. Out: table_high. Keeps Y.
.proc open_nametable
    txa
    and #3
    asl a
    asl a
    ora #$20
    sta table_high
    OPEN_NAMETABLES
    rts
.endproc

.proc background_draw
    sta mmc3_pointer
    sty mmc3_pointer + 1
    jsr open_nametable

    ; Tiles count from 128 if R1 holds the bank and R0 does not.
    ldx #0
    jsr holds_background
    beq numbered
    inx
    jsr holds_background
    bne not_loaded
    ldx #$80
    bne numbered
not_loaded:
    dex
numbered:
    stx tile_bit

    ldy #Background::map
    jsr open_source
    beq done
    ldy #Background::width
    lda (mmc3_pointer),y
    tax
    iny
    lda (mmc3_pointer),y
    cmp #30
    bcc :+
    lda #30
:   sta rows
    pha
    lda #0
    sta address
    lda table_high
    ldy #32
    jsr copy_rows

    ldy #Background::attributes
    jsr open_source
    lda stride
    jsr quarter_up
    tax
    pla
    jsr quarter_up
    sta rows
    lda #0
    sta tile_bit
    lda #$C0
    sta address
    lda table_high
    ora #3
    ldy #8
    jmp copy_rows
done:
    rts
.endproc

; In: X = register. Out: Z set if it holds the background's first bank.
.proc holds_background
    ldy #Background::bank
    lda (mmc3_pointer),y
    eor background_banks,x
    .if ::MMC3_MAPPER = 118 && ::MMC3_CHR_KB <= 128
        and #<~TXSROM_PAGE_1
    .endif
    rts
.endproc

; In: Y = the field. Out: source, and Z set if there is none.
.proc open_source
    lda (mmc3_pointer),y
    sta source
    iny
    lda (mmc3_pointer),y
    sta source + 1
    rts
.endproc

.proc quarter_up
    clc
    adc #3
    ror a
    lsr a
    rts
.endproc

; In: A and address = where to, X = the source's width, Y = the PPU's, rows, source, tile_bit.
.proc copy_rows
    sta address + 1
    sty row_step
    stx stride
    cpx row_step
    bcc :+
    ldx row_step
:   stx columns
row:
    lda address + 1
    sta PPUADDR
    lda address
    sta PPUADDR
    clc
    adc row_step
    sta address
    bcc :+
    inc address + 1
:   ldy #0
column:
    lda (source),y
    ora tile_bit
    sta PPUDATA
    iny
    cpy columns
    bne column
    lda source
    clc
    adc stride
    sta source
    bcc :+
    inc source + 1
:   dec rows
    bne row
    rts
.endproc

.proc nametable_fill
    pha
    jsr open_nametable
    lda table_high
    sta PPUADDR
    lda #0
    sta PPUADDR
    pla
    ldx #240
tiles:
    .repeat 4
        sta PPUDATA
    .endrepeat
    dex
    bne tiles
    ldx #64
attributes:
    sty PPUDATA
    dex
    bne attributes
    rts
.endproc

.if MMC3_C
; Out: AY = the first argument, a pointer; X = the second, a byte.
.proc pointer_and_byte
    sta mmc3_scratch
    jsr popax
    C_POINTER_TO_AY
    ldx mmc3_scratch
    rts
.endproc
C_FUNCTION background_use
    jsr pointer_and_byte
    jmp background_use
C_FUNCTION background_draw
    jsr pointer_and_byte
    jmp background_draw
C_FUNCTION nametable_fill
    pha
    jsr popax                           ; the tile in A, the nametable in X
    sta mmc3_scratch
    pla
    tay
    lda mmc3_scratch
    jmp nametable_fill
.endif
