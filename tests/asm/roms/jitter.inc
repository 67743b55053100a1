; What disturbs the timing of interrupts. The including driver has `main`, `rounds` and `told`.

; Keeps the CPU in a mix of its shortest and longest instructions, for the most IRQ jitter.
.proc busy_until_told
    ldx #0
    stx told
again:
    jsr random
    inc a:rounds,x
    lsr a
    bcs :+
:   inc a:rounds,x
    nop
    lda told
    beq again
    jmp main
.endproc

.proc play_fastest_sample
    lda #$4F
    sta APU_DMC_CONTROL
    lda #$FF
    sta APU_DMC_CONTROL + 3
    lda #$10
    sta APU_STATUS
    rts
.endproc
