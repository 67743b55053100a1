; The cases of bank-race.s on an MMC1. The main code switches all the time, so NMI soon meets it.

MAPPER = 1
NO_MAPPER_SETUP = 1

.zeropage
busy:        .res 1
interrupted: .res 1

.macro write_serial address, value
    lda #value
    .repeat 5
        sta address
        lsr a
    .endrepeat
.endmacro

.code
before_warmup:
    store $8000, $80
    write_serial $8000, $0E
    write_serial $A000, 0
    write_serial $E000, 0
    rts

each_frame:
    store interrupted, 0
    inc busy
    write_serial $E000, 0
    dec busy
.ifdef mmc1_tries_again
    lda interrupted
    beq each_frame
    store $8000, $80
.elseif .defined(mmc1_reset_by_handler)
    lda interrupted
    beq each_frame
    spin_lines 20
.endif
    jmp each_frame

in_nmi:
.ifdef mmc1_flag
    lda busy
    bne @done
.elseif .not .defined(mmc1_split)
    store $8000, $80
    sta interrupted
.endif
    write_serial $E000, 0
    ; A varying length, so that the next NMI lands somewhere else.
    lda frames
    and #7
    tax
@vary:
    dex
    bpl @vary
@done:
    rts
