; case pointer_followed: warning "uses word"
; case high_byte_first: warning "word+1 is already"
; case copied_then_followed: warning "uses word"
; case sum_with_carry: warning "uses near"
; case named_halves: warning "uses speed_lo"
; case with_a_call_between: warning "uses word"
; case far_apart: warning "uses word"
; case tested_for_zero: warning "uses word"
; case in_a_table: warning "uses word"
; case table_of_bytes: quiet
; case two_updates_in_a_row: quiet
; case ready_flag: quiet
; case interrupts_off: quiet
; case saved_and_restored: quiet
; case high_byte_stays: quiet
; case two_coordinates: quiet
; case two_variables: quiet
; case one_half_used: quiet
.include "kit.inc"

.zeropage
word:     .res 2
copy:     .res 2
near:     .res 1
next:     .res 1
speed_lo: .res 1
busy:     .res 1
speed_hi: .res 1
far:      .res 1
.code

setup:
    store word + 1, 3
    rts

in_nmi:
    arm_irq 100
    rts

in_irq:
    ldy #0
.ifdef ready_flag
    lda busy
    bne done
.endif
.if .defined(copied_then_followed)
    lda word
    sta copy
    lda word + 1
    sta copy + 1
    lda (copy), y
.elseif .defined(sum_with_carry) || .defined(two_variables)
    lda near
    sta copy
    lda far
    ora next
    sta copy + 1
.elseif .defined(named_halves)
    lda speed_lo
    sta $4002
    lda speed_hi
    sta $4003
.elseif .defined(saved_and_restored)
    lda word
    sta copy
    lda word + 1
    sta copy + 1
    store word, 0
    sta word + 1
    lda (word), y
    lda copy
    sta word
    lda copy + 1
    sta word + 1
.elseif .defined(two_coordinates)
    lda word
    sta $4000
    lda word + 1
    sta $4004
.elseif .defined(tested_for_zero)
    lda word + 1
    beq done
    lda word
    beq done
    nop
.elseif .defined(table_of_bytes)
    lda word
    sta copy
    lda word + 1
    sta copy + 1
.elseif .defined(one_half_used)
    lda word
    sta copy
.else
    lda (word), y
.endif
done:
    rts

pause:
    spin 8
    rts

; Each round changes both bytes, and leaves a pointer into page 3 or 4.
.macro flip byte
    lda byte
    eor #7
    sta byte
.endmacro

each_frame:
.ifdef ready_flag
    inc busy
.elseif .defined(interrupts_off)
    sei
.endif
.if .defined(two_updates_in_a_row)
    .repeat 2, round
        sei
        store word, round
        store word + 1, 3 + round
        cli
    .endrepeat
.elseif .defined(high_byte_first)
    flip word + 1
    flip word
.elseif .defined(sum_with_carry)
    lda near
    clc
    adc #$C1
    sta near
    lda far
    adc #0
    sta far
.elseif .defined(in_a_table) || .defined(table_of_bytes)
    ldx #word
    flip {0, x}
    flip {1, x}
.elseif .defined(named_halves)
    flip speed_lo
    flip speed_hi
.elseif .defined(two_variables)
    flip near
    flip next
.elseif .defined(high_byte_stays)
    flip word
    store word + 1, 3
.else
    flip word
    .ifdef with_a_call_between
        jsr pause
    .elseif .defined(far_apart)
        spin_lines 250
    .endif
    flip word + 1
.endif
.ifdef ready_flag
    dec busy
.elseif .defined(interrupts_off)
    cli
.endif
    jmp each_frame

.include "game.inc"
