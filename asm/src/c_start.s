; The start and the end of a program in C.

.include "c.inc"

.if MMC3_C
.import copydata, initlib, donelib

.bss
c_stack:    .res MMC3_C_STACK

.code
.proc c_start
    SET_C_STACK c_stack + MMC3_C_STACK
    jsr copydata
    jmp initlib
.endproc

.proc mmc3_c_exit
    jsr donelib
.endproc                                ; falls through

.proc mmc3_c_stop
    jsr frame_end
    jmp mmc3_c_stop
.endproc
.endif
