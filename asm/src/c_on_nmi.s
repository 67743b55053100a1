; ON_NMI in C.

.include "c.inc"

.if MMC3_C
C_HOOK "ON_NMI", _mmc3_c_on_nmi, _mmc3_link_on_nmi

.bss
c_is_ready: .res 1                      ; NMI runs before C's variables have their first values

.code
.constructor mmc3_allow_on_nmi, ON_NMI_PRIORITY
.proc mmc3_allow_on_nmi
    inc c_is_ready
too_early:
    rts
.endproc

ON_NMI c_nmi
c_nmi:
    lda c_is_ready
    beq mmc3_allow_on_nmi::too_early
    CALL_C_IN_INTERRUPT _mmc3_c_on_nmi
    rts
.endif
