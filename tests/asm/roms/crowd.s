; Links the crowd and idles, so that a test can call any of its routines (see crowd_bench.hpp).

.include "mmc3/crowd.inc"

.forceimport crowd_chase, crowd_hits, crowd_spawn, crowd_use_walls, entities_move
.forceimport entities_draw_fair, entities_draw_cheap

.code
.proc main
    jmp main
.endproc

; Routines for crowd_on_turn.
.proc flee_slowly
    lda crowd_direction
    eor #16
    sta crowd_direction
    lsr crowd_pace
    ldx #0
    rts
.endproc

.proc keep_velocity
    lda #CROWD_COAST
    sta crowd_pace
    rts
.endproc
