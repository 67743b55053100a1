; What the sound driver's modules share. Not for games.

CHANNEL_COUNT = 4

.globalzp sound_pointer
.global sound_voice_low, sound_voice_high, sound_voice_step, sound_voice_note
.global sound_start_song, sound_advance_song

; sound_converted.s
.global sound_start_any_song, sound_step_song, sound_choose_step
.global sound_paused, sound_control, sound_pitch, sound_detune

; The body of a routine that calls another with a bank mapped. The variable `bank` holds that
; bank + 1, or 0 for none.
.macro CALL_IN_BANK bank, routine
    ldy bank
    beq routine
    dey
    tya
    lsr
    lda prg_bank_8000
    bcc :+
    lda prg_bank_a000
:   pha
    tya
    jsr prg_map
    jsr routine
    lda bank
    lsr                                 ; carry is set for an even bank
    pla
    bcc :+
    jmp prg_set_8000
:   jmp prg_set_a000
.endmacro
