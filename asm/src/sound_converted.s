; The driver's steps and banks in a ROM with songs from a tracker. Runs in NMI.

.include "internal.inc"
.include "sound_state.inc"

.if MMC3_MUSIC
.bss
song_banks:     .res 2                  ; each + 1, or 0 for none
song_control:   .res CHANNEL_COUNT      ; what the music sounds in this frame
song_pitch:     .res CHANNEL_COUNT
sound_voice_detune: .res 2 * CHANNEL_COUNT
repeats:        .res 2 * CHANNEL_COUNT  ; of the step before a STEPS_AGAIN; 0 between two of those

.code

; In: AY = song.
.proc sound_start_any_song
    sta sound_pointer
    sty sound_pointer + 1
    ldy #0
    sty song_banks
    sty song_banks + 1
    lda (sound_pointer),y
    .assert SONG_IN_BANK = 0, error
    bne :+
    .repeat 2, bank
        iny
        lda (sound_pointer),y
        sta song_banks + bank
    .endrepeat
    iny
:   tya
    clc
    adc sound_pointer
    ldy sound_pointer + 1
    bcc :+
    iny
:   jmp sound_start_song
.endproc

; All reading of the song is done here, so that effects may lie in another bank.
.proc sound_step_song
    CALL_IN_BANK song_banks, step_in_second_bank
.endproc

.proc step_in_second_bank
    CALL_IN_BANK song_banks + 1, step_song
.endproc

.proc step_song
    jsr sound_advance_song
    ldx #CHANNEL_COUNT - 1
channel:
    jsr step_voice
    sta song_control,x
    tya
    clc
    adc sound_voice_note,x
    sta song_pitch,x
    dex
    bpl channel
    rts
.endproc

; In: X = channel. Out: sound_control, sound_pitch, sound_detune. Keeps X.
.proc sound_choose_step
    lda sound_voice_high + CHANNEL_COUNT,x
    beq music
    txa
    ora #CHANNEL_COUNT
    tax
    jsr step_voice
    sta sound_control
    sty sound_pitch
    lda sound_voice_detune,x
    sta sound_detune
    txa
    eor #CHANNEL_COUNT
    tax
    lda sound_control
    bne done
music:
    lda song_pitch,x
    sta sound_pitch
    lda sound_voice_detune,x
    sta sound_detune
    lda #0
    ldy sound_paused
    bne :+
    lda song_control,x
:   sta sound_control
done:
    rts
.endproc

; In: X = voice. Out: A = the step's first byte, or 0 for none; Y = its pitch. Keeps X.
.proc step_voice
    lda sound_voice_high,x
    beq done
    sta sound_pointer + 1
    lda sound_voice_low,x
    sta sound_pointer
    ldy sound_voice_step,x
    bne read
    tya
    sta sound_voice_detune,x
    sta repeats,x
read:
    lda (sound_pointer),y
    iny
    cmp #STEP_MARK
    bcc command
    pha
    tya
    adc #0                              ; carry is set
    sta sound_voice_step,x
    lda (sound_pointer),y
    tay
    pla
done:
    rts

command:
    cmp #STEPS_AGAIN
    beq again
    bcs jump
    lsr
    bne detune
    .assert STEPS_END = 0 && STEPS_LOOP = 1 && STEPS_DETUNE = 2, error
    bcs loop
    sta sound_voice_high,x
    rts
loop:
    lda (sound_pointer),y
    tay
    bcs read
detune:
    lda (sound_pointer),y
    sta sound_voice_detune,x
    iny
    bne read
again:
    lda repeats,x
    bne :+
    lda (sound_pointer),y
    adc #0                              ; carry is set
    sta repeats,x
:   iny
    dec repeats,x
    beq read
    tya
    sec
    sbc #4
    tay
    bcs read
jump:
    lda (sound_pointer),y
    sta sound_voice_low,x
    iny
    lda (sound_pointer),y
    sta sound_voice_high,x
    sta sound_pointer + 1
    lda sound_voice_low,x
    sta sound_pointer
    ldy #0
    beq read
.endproc
.endif
