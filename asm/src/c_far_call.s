; Calls from C into a bank that may not be mapped.

.include "c.inc"

.if MMC3_C
target   = ptr4                         ; these two are where cc65's wrapped-call leaves them
bank     = tmp4
passed_a = tmp2
passed_x = tmp3
.assert <target <> $FF, lderror, "JMP (target) would wrap within the page"

.macro CALL_IN shadow, set_bank
    lda shadow
    cmp bank
    beq enter
    pha
    lda bank
    jsr set_bank
    jsr enter
    sta passed_a
    stx passed_x
    pla
    jsr set_bank
    lda passed_a
    ldx passed_x
    rts
.endmacro

.code
C_FUNCTION mmc3_far_call
    sta bank
    jsr popax
    sta target
    stx target + 1
C_FUNCTION mmc3_far_wrapper
    sta passed_a
    stx passed_x
    lda target + 1
    cmp #$C0
    bcs enter
    cmp #$A0
    bcs upper
    CALL_IN prg_bank_8000, prg_set_8000
upper:
    CALL_IN prg_bank_a000, prg_set_a000
enter:
    lda passed_a
    ldx passed_x
    jmp (target)
.endif
