; case keeps_up: quiet
; case too_slow: note "each_frame took"
; case reads_the_pad_last: note "each_frame took"
; case reads_the_pad_now_and_then: quiet
; case loading: quiet
; case never_reads_the_pad: quiet
.include "kit.inc"

each_frame:
.ifdef reads_the_pad_last
    spin_lines 200
    spin_lines 100
.elseif .defined(reads_the_pad_now_and_then)
    lda frames
    and #1
    bne done
.endif
.ifndef never_reads_the_pad
    store PAD1, 1
    store PAD1, 0
    lda PAD1
.endif
.if .defined(too_slow) || .defined(loading) || .defined(never_reads_the_pad)
    spin_lines 200
.endif
    spin_lines 100
done:
    rts

.ifdef loading
in_nmi:
    store PPUMASK, 0
    rts
.endif

.include "game.inc"
