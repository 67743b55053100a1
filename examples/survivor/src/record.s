; The best time, on the battery. Any win beats any loss; of two wins the quicker is better, and of
; two losses the longer.

.include "game.inc"
.include "mmc3/save.inc"

.struct Best
    won    .byte
    time   .byte 3                      ; as clock_digits
.endstruct

; The first release kept one copy, which is still read until a better time is saved.
OLD_FORMAT = 1

.struct OldRecord
    magic  .byte 2
    format .byte
    best   .tag Best
    check  .byte                        ; of the bytes before it
.endstruct

.segment "SAVE"
record: .tag OldRecord

SAVE_RECORD best_save, best, .sizeof(Best), 1, 32

.bss
best:   .tag Best
won:    .res 1
is_new: .res 1

.segment "BANK1"

; Keeps the clock's time if it is the best. In: carry set if the night was won.
.proc record_offer
    lda #0
    sta is_new
    rol
    sta won
    jsr best_read
    cmp #SAVE_EMPTY
    beq keep
    cmp #SAVE_NEWER
    beq done
    lda won
    cmp best + Best::won
    bcc done
    bne keep
    ldx #0
:   lda clock_digits,x
    cmp best + Best::time,x
    bne differs
    inx
    cpx #3
    bne :-
done:
    rts
differs:
    rol                                 ; bit 0: the clock is later
    eor won
    lsr
    bcc done

keep:
    inc is_new
    lda won
    sta best + Best::won
    ldx #2
:   lda clock_digits,x
    sta best + Best::time,x
    dex
    bpl :-
    LOAD_AY best_save
    jmp save_write
.endproc

; Prints a line of 21 tiles, or nothing if there is no record.
.proc record_print
    jsr best_read
    cmp #SAVE_EMPTY
    beq done
    cmp #SAVE_NEWER
    bne :+
    PRINT "SAVED BY A NEWER GAME"
    rts
:   lda best + Best::won
    beq lost
    PRINT "QUICKEST DAWN    "
    jmp time
lost:
    PRINT "LONGEST NIGHT    "
time:
    LOAD_AY best + Best::time
    jsr print_time
    lsr is_new
    bcc done
    PRINT "!"
done:
    rts
.endproc

; As save_read, from whichever record there is. A new cartridge holds noise.
.proc best_read
    LOAD_AY best_save
    jsr save_read
    cmp #SAVE_EMPTY
    bne done
    lda #'L'
    cmp record + OldRecord::magic
    bne empty
    cmp record + OldRecord::magic + 1
    bne empty
    lda #SAVE_NEWER
    ldx record + OldRecord::format
    cpx #OLD_FORMAT + 1
    bcs done

    lda #0
    ldx #OldRecord::check - 1
:   asl
    adc record,x
    dex
    bpl :-
    cmp record + OldRecord::check
    bne empty
    ldx #.sizeof(Best) - 1
:   lda record + OldRecord::best,x
    sta best,x
    dex
    bpl :-
    lda #SAVE_READ
done:
    rts
empty:
    lda #SAVE_EMPTY
    rts
.endproc
