; These cases keep to the runtime's contract. memory_checks_test.cpp runs the runtime itself.
; case far_enough: quiet
; case too_close: warning "not at least 4 below the split at line 32"
; case descending: warning "its line, 20,"
; case off_the_screen: warning "outside 3-239"
; case parked: quiet
; case close_for_a_moment: quiet
; case too_many: warning "MMC3_MAX_SPLITS is 2"
; case effect_refused: note "effect_play for jingle in 30 frames"
; case effect_granted_in_turn: quiet
; case play_refused: note "entity_play for jingle"
; case play_for_a_free_entity: quiet
.include "kit.inc"

.bss
mmc3_frame_ready: .res 1
split_count:      .res 1
split_line:       .res 2
split_flags:      .res 2
entity_type:      .res 1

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
    store entity_type, .defined(play_refused)
    lda #<jingle
    ldy #>jingle
    ldx #0
.if .defined(effect_refused) || .defined(effect_granted_in_turn)
    jsr effect_play
.elseif .defined(play_refused) || .defined(play_for_a_free_entity)
    jsr entity_play
.endif
    jsr frame_end
    rts

jingle: .byte 0

effect_play:
.ifdef effect_granted_in_turn
    lda frames
    and #7
    cmp #1
    rts
.endif
    nop
entity_play:
    sec
    rts

mmc3_nmi_commit:
frame_end:
    rts

.include "game.inc"
