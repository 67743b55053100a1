; ON_EVICT in C.

.include "c.inc"

.if MMC3_C
C_HOOK "ON_EVICT", _mmc3_c_on_evict, _mmc3_link_on_evict

.code
ON_EVICT c_evict
.proc c_evict
    txa
    pha
    jsr _mmc3_c_on_evict
    pla
    tax
    rts
.endproc
.endif
