; ON_RESET in C. It waits until C's variables and heap are ready.

.include "c.inc"

.if MMC3_C
C_HOOK "ON_RESET", _mmc3_c_on_reset, _mmc3_link_on_reset

.code
.constructor mmc3_call_on_reset, ON_RESET_PRIORITY
mmc3_call_on_reset:
    jmp _mmc3_c_on_reset
.endif
