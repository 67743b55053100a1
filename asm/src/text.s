; Text, through the VRAM queue or straight to the PPU.

.include "internal.inc"
.include "mmc3/text.inc"

; text_number.s keeps its digits from scratch byte 8 on.
text        = mmc3_pointer
characters  = mmc3_frame
length      = mmc3_scratch + 0          ; of the line in hand
queued      = mmc3_scratch + 1          ; not 0 while the screen is on
character   = mmc3_scratch + 2
position    = mmc3_scratch + 3

.bss
font_first_tile:    .res 1
font_tiles:         .res 1              ; of a font in ASCII's order; 0 for any other
font_characters:    .res 2              ; of a listed font; the high byte is 0 for any other

.code
.proc text_font_ascii
    sta font_tiles
    lda #0
    sta font_characters + 1
    stx font_first_tile
    rts
.endproc

.proc text_font_listed
    sta font_characters
    sty font_characters + 1
    stx font_first_tile
    lda #0
    sta font_tiles
    rts
.endproc

; In: A = a character. Out: A = its place in the font, or carry set. Keeps X.
.proc find
    ldy font_tiles
    beq listed
    sec
    sbc #' '
    cmp font_tiles
    rts
listed:
    sta character
    dey
next:
    iny
    lda (characters),y
    beq missing
    cmp character
    bne next
    tya
    clc
    rts
missing:
    sec
    rts
.endproc

; In: position. Out: A = the tile of the line's character there. Keeps X.
.proc tile_at_position
    ldy position
    lda (text),y                        ; the usual case of `find`, without the call
    sec
    sbc #' '
    cmp font_tiles
    bcc found
    lda font_tiles
    ora characters + 1
    beq no_font
    lda (text),y
    jsr find
    bcc found
    ldy position
    lda (text),y
    cmp #'a'
    bcc space
    cmp #'z' + 1
    bcs space
    eor #'a' ^ 'A'
    jsr find
    bcc found
space:
    lda #' '
    jsr find
    bcc found
    lda #0
    clc
found:
    adc font_first_tile
    rts
no_font:
    lda (text),y
    rts
.endproc

; Out: carry set unless the VRAM queue has room for every line.
.proc check_room
    ldx mmc3_vram_units
    ldy #$FF
line:
    iny
    cpy #$FE                            ; more blank lines than any screen has
    bcs done
    lda (text),y
    beq fits
    cmp #TEXT_NEWLINE
    beq line
    txa
    clc
    adc #VRAM_RUN_COST
    tax
next:
    inx
    cpx #VRAM_BUDGET + 1
    bcs done
    iny
    lda (text),y
    beq fits
    cmp #TEXT_NEWLINE
    bne next
    beq line
fits:
    clc
done:
    rts
.endproc

; Prints `length` characters, at least 1, at vram_address.
.proc print_line
    lda #0
    sta position
    lda queued
    beq direct
    lda length
    jsr vram_reserve
queue:
    jsr tile_at_position
    sta vram_buffer,x
    inx
    inc position
    lda position
    cmp length
    bne queue
    rts

direct:
    OPEN_NAMETABLES
    lda vram_address + 1
    sta PPUADDR
    lda vram_address
    sta PPUADDR
write:
    jsr tile_at_position
    sta PPUDATA
    inc position
    lda position
    cmp length
    bne write
    rts
.endproc

.proc text_print
    sta text
    sty text + 1
    lda font_characters
    sta characters
    lda font_characters + 1
    sta characters + 1
    lda mmc3_shown_mask
    and #MASK_RENDERING
    sta queued
    beq line
    jsr check_room
    bcs done
line:
    ldy #$FF
measure:
    iny
    lda (text),y
    beq measured
    cmp #TEXT_NEWLINE
    beq measured
    cpy #$FF
    bne measure
measured:
    sty length
    tya
    beq :+
    jsr print_line
:   ldy length
    lda (text),y
    beq last_line
    tya
    sec
    adc text
    sta text
    bcc :+
    inc text + 1
:   lda #32
    jsr advance
    bcc line
last_line:
    tya
advance:
    clc
    adc vram_address
    sta vram_address
    bcc done
    inc vram_address + 1
    clc
done:
    rts
.endproc

.if MMC3_C
.global c_text_print
C_FUNCTION text_font_ascii
    pha
    jsr popa
    tax
    pla
    jmp text_font_ascii
C_FUNCTION text_font_listed
    sta characters
    stx characters + 1
    jsr popa
    tax
    lda characters
    ldy characters + 1
    jmp text_font_listed
C_FUNCTION text_print
c_text_print:
    sta text
    stx text + 1
    jsr c_pop_vram_address
    lda text
    ldy text + 1
    jsr text_print
    C_RETURN_DONE
.endif
