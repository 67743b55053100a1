; The assembly of play.c: a trampoline of the game's own, and one of the kit's far calls.

.include "mmc3.inc"
.import _behind_trampoline, _sink
.export _through_trampoline

.segment "BANK3"
.proc far_routine
    inc _sink ; @far-routine
    rts
.endproc

.code
.proc _through_trampoline
    FAR_CALL far_routine ; @far-call
    nop ; @after-far-call
    jsr _behind_trampoline
    rts
.endproc
