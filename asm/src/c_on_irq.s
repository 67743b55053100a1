; ON_IRQ in C.

.include "c.inc"

.if MMC3_C
C_HOOK "ON_IRQ", _mmc3_c_on_irq, _mmc3_link_on_irq

.code
ON_IRQ c_irq
c_irq:
    sta MMC3_IRQ_DISABLE
    pha
    txa
    pha
    tya
    pha
    lda mmc3_select
    pha
    CALL_C_IN_INTERRUPT _mmc3_c_on_irq
    pla
    sta mmc3_select
    sta MMC3_BANK_SELECT
    pla
    tay
    pla
    tax
    pla
    rti
.endif
