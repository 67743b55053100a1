; Save records. Of the two copies, the first that is whole counts.
;
; A copy loses its mark before any other byte of it changes, and gets it back last, so a power cut
; never leaves the checksum to judge a half-written copy. The copy that counts is written second, when
; the other is whole and new.

.include "internal.inc"
.include "mmc3/save.inc"

.struct Copy
    mark        .byte
    checksum    .word                   ; of all that follows
    version     .byte
    size        .word
.endstruct
.assert .sizeof(Copy) = SAVE_HEADER_SIZE, error

MARK = $A7                              ; of this layout; a later one takes another

record  = mmc3_scratch + 0              ; the SaveRecord
source  = mmc3_scratch + 9              ; 16 bits each
target  = mmc3_scratch + 11
count   = mmc3_scratch + 13
crc     = mmc3_scratch + 15
folded  = mmc3_scratch + 17             ; 8 bits
copy    = mmc3_frame                    ; the one in hand
other   = mmc3_pointer
.assert .sizeof(SaveRecord) = 9, error

.bss
save_version:   .res 1

; Sets one 16-bit variable to another plus a constant.
.macro SET_WORD result, word, offset
    clc
    lda word
    adc #<(offset)
    sta result
    lda word + 1
    adc #>(offset)
    sta result + 1
.endmacro

; Runs `step` for `count` bytes, with Y as the index from `source` and `target`.
.macro FOR_BYTES step
    .local byte, check
    ldy #0
    beq check
byte:
    step
    iny
    bne check
    inc source + 1
    inc target + 1
    dec count + 1
check:
    cpy count
    bne byte
    lda count + 1
    bne byte
.endmacro

.macro COPY_BYTE
    lda (source),y
    sta (target),y
.endmacro

; CRC-16 with the polynomial $1021, a byte at a time. With f = the high byte XOR the new byte, and then
; XOR its own top half, the new value is low << 8 XOR f << 12 XOR f << 5 XOR f.
.macro CRC_BYTE
    lda (source),y
    eor crc + 1
    sta folded
    .repeat 4
        lsr a
    .endrepeat
    eor folded
    sta folded
    .repeat 4
        asl a
    .endrepeat
    tax
    eor crc
    sta crc + 1
    txa
    asl a
    eor folded
    sta crc
    lda folded
    .repeat 3
        lsr a
    .endrepeat
    eor crc + 1
    sta crc + 1
.endmacro

.code
.proc copy_bytes
    FOR_BYTES COPY_BYTE
    rts
.endproc

; Out: count = the size in the copy's header.
.proc read_size
    ldy #Copy::size
    lda (copy),y
    sta count
    iny
    lda (copy),y
    sta count + 1
    rts
.endproc

; Out: crc = the checksum that the copy should have.
.proc sum_copy
    jsr read_size
    SET_WORD count, count, .sizeof(Copy) - Copy::version
    SET_WORD source, copy, Copy::version
    lda #$FF
    sta crc
    sta crc + 1
    FOR_BYTES CRC_BYTE
    rts
.endproc

; Out: Z set if the copy is whole.
.proc check_copy
    ldy #Copy::mark
    lda (copy),y
    cmp #MARK
    bne done
    jsr read_size
    lda record + SaveRecord::room
    cmp count
    lda record + SaveRecord::room + 1
    sbc count + 1
    bcs fits
    lda #1
    rts
fits:
    jsr sum_copy
    ldy #Copy::checksum
    lda (copy),y
    cmp crc
    bne done
    iny
    lda (copy),y
    cmp crc + 1
done:
    rts
.endproc

.proc swap_copies
    .repeat 2, byte
        ldx copy + byte
        ldy other + byte
        sty copy + byte
        stx other + byte
    .endrepeat
    rts
.endproc

; In: AY = a record. Out: record, copy = its first copy, other = its second.
.proc open_record
    sta source
    sty source + 1
    ldy #.sizeof(SaveRecord) - 1
field:
    lda (source),y
    sta record,y
    dey
    bpl field
    SET_WORD other, record + SaveRecord::room, SAVE_HEADER_SIZE
    .repeat 2, byte
        lda record + SaveRecord::copies + byte
        sta copy + byte
        adc other + byte
        sta other + byte
    .endrepeat
    rts
.endproc

; In: AY = a record. Out: A = SAVE_, with carry set unless that is SAVE_READ; copy = the one that counts.
.proc find_copy
    jsr open_record
    jsr check_copy
    beq whole
    jsr swap_copies
    jsr check_copy
    beq whole
    lda #SAVE_EMPTY
    bne judged
whole:
    ldy #Copy::version
    lda record + SaveRecord::version
    cmp (copy),y
    lda #SAVE_READ
    bcs judged
    lda #SAVE_NEWER
judged:
    cmp #SAVE_READ + 1
    rts
.endproc

.proc save_read
    jsr find_copy
    bcs done
    ldy #Copy::version
    lda (copy),y
    sta save_version
    jsr read_size
    lda count
    cmp record + SaveRecord::size
    lda count + 1
    sbc record + SaveRecord::size + 1
    bcc sized
    SET_WORD count, record + SaveRecord::size, 0
sized:
    SET_WORD source, copy, SAVE_HEADER_SIZE
    SET_WORD target, record + SaveRecord::data, 0
    jsr copy_bytes
    lda #SAVE_READ
    clc
done:
    rts
.endproc

; Takes the mark from the other copy, and makes that the one in hand.
.proc unmark_other
    jsr swap_copies
    lda #0
.endproc                                ; falls through

; In: A = the mark.
.proc set_mark
    ldy #Copy::mark
    sta (copy),y
    rts
.endproc

.proc save_write
    jsr find_copy
    cmp #SAVE_NEWER
    bne allowed
    rts
allowed:
    jsr unmark_other
    ldy #Copy::version
    lda record + SaveRecord::version
    sta (copy),y
    .repeat 2, byte
        iny
        lda record + SaveRecord::size + byte
        sta (copy),y
        sta count + byte
    .endrepeat
    SET_WORD source, record + SaveRecord::data, 0
    SET_WORD target, copy, SAVE_HEADER_SIZE
    jsr copy_bytes
    jsr sum_copy
    .repeat 2, byte
        ldy #Copy::checksum + byte
        lda crc + byte
        sta (copy),y
    .endrepeat
    lda #MARK
    jsr set_mark

    jsr unmark_other
    SET_WORD count, record + SaveRecord::size, .sizeof(Copy) - Copy::checksum
    SET_WORD source, other, Copy::checksum
    SET_WORD target, copy, Copy::checksum
    jsr copy_bytes
    lda #MARK
    clc
    jmp set_mark
.endproc

; The second copy goes first, since after a cut it may hold what the game has never read.
.proc save_erase
    jsr open_record
    jsr unmark_other
    jmp unmark_other
.endproc

C_NAMES save_version
.if MMC3_C
C_FUNCTION save_read
    C_POINTER_TO_AY
    jsr save_read
    ldx #0
    rts
C_FUNCTION save_write
    C_POINTER_TO_AY
    jsr save_write
    C_RETURN_DONE
C_FUNCTION save_erase
    C_POINTER_TO_AY
    jmp save_erase
.endif
