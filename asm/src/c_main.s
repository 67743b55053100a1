; `main` for a game in C. The linker takes this only if the game has no `main` in assembly.

.include "c.inc"

.if MMC3_C
.import _main
.export __STARTUP__: abs = 1

.code
.proc main
    jsr c_start
    jsr _main
    jmp mmc3_c_exit
.endproc
.assert _main >= $C000 || _main < $8000 || .bank(_main) < 2, ldwarning, "main lies in a bank that is not mapped at reset. Move it out of BANK_BEGIN, and call into the bank from there"
.endif
