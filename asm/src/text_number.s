; Numbers in decimal, made into text for text_print.

.include "internal.inc"
.include "mmc3/text.inc"

MOST_DIGITS = 10
WORD_DIGITS = 5

number  = mmc3_scratch + 0              ; 32 bits
rest    = mmc3_scratch + 4              ; 24 bits
width   = mmc3_scratch + 7
digits  = mmc3_scratch + 8              ; MOST_DIGITS and a 0
.assert 8 + MOST_DIGITS < MMC3_SCRATCH_SIZE, error

; For each byte of a number, that byte of what each digit but the last is worth.
.rodata
.repeat 4, byte
.ident(.sprintf("powers_%d", byte)):
    power .set 1000000000
    .repeat MOST_DIGITS - 1
        .byte <(power >> (8 * byte))
        power .set power / 10
    .endrepeat
.endrepeat

; Fills `digits` from X up to `end`, by taking each power from the number as often as it goes.
.macro TAKE_POWERS bytes, end
    .local digit, again, counted
digit:
    ldy #'0'
    sec
again:
    .repeat bytes, byte
        lda number + byte
        sbc .ident(.sprintf("powers_%d", byte)),x
        .if byte < bytes - 1
            sta rest + byte
        .endif
    .endrepeat
    bcc counted
    sta number + bytes - 1
    .repeat bytes - 1, byte
        lda rest + byte
        sta number + byte
    .endrepeat
    iny
    bne again
counted:
    sty digits,x
    inx
    cpx #end
    bne digit
.endmacro

.code
.proc text_print_long
    sta mmc3_pointer
    sty mmc3_pointer + 1
    ldy #3
copy:
    lda (mmc3_pointer),y
    sta number,y
    dey
    bpl copy
    jsr long_to_text
    jmp text_print
.endproc

.proc text_print_number
    sta number
    sty number + 1
    jsr word_to_text
    jmp text_print
.endproc

; In: number, X = the width. Out: AY = the text.
.proc long_to_text
    stx width
    ldx #0
    TAKE_POWERS 4, MOST_DIGITS - WORD_DIGITS + 1        ; the rest is below 10,000
    beq low_digits
.endproc

; The same for 16 bits.
word_to_text:
    stx width
    lda #'0'
    ldx #0
:   sta digits,x
    inx
    cpx #MOST_DIGITS - WORD_DIGITS
    bne :-
low_digits:
    TAKE_POWERS 2, MOST_DIGITS - 1
    lda number
    ora #'0'
    sta digits + MOST_DIGITS - 1
    ; falls through

; Out: AY = the part of `digits` that the field takes.
.proc fit_to_field
    first = rest                        ; the first digit that counts
    ldx #0
    stx digits + MOST_DIGITS
    ldy #' '
    bit width
    bpl leading
    ldy #'0'
leading:
    lda digits,x
    cmp #'0'
    bne counted
    sty digits,x
    inx
    cpx #MOST_DIGITS - 1
    bne leading
counted:
    stx first
    lda width
    and #<~TEXT_ZEROS
    beq done
    eor #$FF
    sec
    adc #MOST_DIGITS
    bcs :+
    lda #0
:   tax
    cpx first
    bcc done
    beq done
    lda #'9'
    ldy #MOST_DIGITS - 1
nines:
    sta digits,y
    dey
    bpl nines
done:
    txa
    clc
    adc #<digits
    ldy #0
    rts
.endproc

.if MMC3_C
.import c_text_print
; In: the width in A, and the number's low 16 bits on C's stack. Out: X = the width.
.proc pop_number
    sta width
    jsr popax
    sta number
    stx number + 1
    ldx width
    rts
.endproc
C_FUNCTION text_print_number
    jsr pop_number
    jsr word_to_text
    ldx #0
    jmp c_text_print
C_FUNCTION text_print_long
    jsr pop_number
    jsr popax
    sta number + 2
    stx number + 3
    ldx width
    jsr long_to_text
    ldx #0
    jmp c_text_print
.endif
