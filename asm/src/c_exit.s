; exit(). It stands alone so that a game which never calls it may use the name.

.include "c.inc"

.if MMC3_C
.code
C_FUNCTION exit
    jmp mmc3_c_exit
.endif
