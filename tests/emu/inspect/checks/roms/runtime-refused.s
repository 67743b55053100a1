; These cases keep to the runtime's contract for splits. memory_checks_test.cpp runs the runtime itself.
; case far_enough: quiet
; case too_close: warning "not at least 4 below the split at line 32"
; case descending: warning "its line, 20,"
; case off_the_screen: warning "outside 3-239"
; case parked: quiet
; case close_for_a_moment: quiet
; case too_many: warning "MMC3_MAX_SPLITS is 2"
.include "kit.inc"

.bss
mmc3_frame_ready: .res 1
split_count:      .res 1
split_line:       .res 2
split_flags:      .res 2

.code
each_frame:
    store split_count, 2 + .defined(too_many)
    store split_line, 32
.ifdef too_close
    lda #35
.elseif .defined(descending)
    lda #20
.elseif .defined(off_the_screen)
    lda #240
.elseif .defined(parked)
    lda #255
.elseif .defined(close_for_a_moment)
    lda frames
    clc
    adc #20
.else
    lda #36
.endif
    sta split_line + 1
    jsr frame_end
    rts

mmc3_nmi_commit:
frame_end:
    rts

.include "game.inc"
