; Reads a song's tracks, and starts and stops the music's voices. Runs in NMI.

.include "internal.inc"
.include "sound_state.inc"

; Time counts in 300ths of a second, which both frame rates divide.
TIME_60_HZ = 5
TIME_50_HZ = 6

.bss
music_playing:   .res 1
row_time:        .res 1
time_to_row:     .res 1

track_low:       .res CHANNEL_COUNT
track_high:      .res CHANNEL_COUNT     ; 0 once it has ended
return_low:      .res CHANNEL_COUNT
return_high:     .res CHANNEL_COUNT
instrument_low:  .res CHANNEL_COUNT
instrument_high: .res CHANNEL_COUNT
semitones:       .res CHANNEL_COUNT
note_rows:       .res CHANNEL_COUNT
rows_left:       .res CHANNEL_COUNT

.code

; In: AY = song.
.proc sound_start_song
    sta sound_pointer
    sty sound_pointer + 1
    lda #0
    sta music_playing
    sta time_to_row
    ldy #2 * CHANNEL_COUNT
    ldx #CHANNEL_COUNT - 1
channel:
    lda (sound_pointer),y
    sta track_high,x
    beq :+
    inc music_playing
:   dey
    lda (sound_pointer),y
    sta track_low,x
    dey
    lda #0
    sta sound_voice_high,x
    sta instrument_high,x
    sta semitones,x
    lda #1
    sta rows_left,x
    dex
    bpl channel
    lda (sound_pointer),y
    sta row_time
    rts
.endproc

.proc sound_advance_song
    lda time_to_row
    sec
    ldy region
    .assert REGION_NTSC = 0, error
    beq :+
    sbc #TIME_50_HZ
    jmp counted
:   sbc #TIME_60_HZ
counted:
    sta time_to_row
    bcs done
row:
    adc row_time
    sta time_to_row
    ldx #CHANNEL_COUNT - 1
channel:
    lda track_high,x
    beq next
    dec rows_left,x
    bne next
    jsr read_track
next:
    dex
    bpl channel
    .if ::MMC3_MUSIC                    ; at 50 Hz, six rows of one frame pass in five
        lda time_to_row
        cmp #<(TIME_60_HZ - TIME_50_HZ)
        clc
        beq row
    .endif
done:
    rts
.endproc

; Follows a track up to its next note, rest or end. In: X = channel, A = track_high. Keeps X.
.proc read_track
    ldy track_low,x
go_to:
    sta sound_pointer + 1
    sty sound_pointer
    ldy #0
read:
    lda (sound_pointer),y
    bmi length
    iny
    cmp #TRACK_REST
    bcs command
    adc semitones,x
    sta sound_voice_note,x
    lda #0
    sta sound_voice_step,x
    lda instrument_low,x
    sta sound_voice_low,x
    lda instrument_high,x
sound:
    sta sound_voice_high,x
wait:
    lda note_rows,x
    sta rows_left,x
    tya
    clc
    adc sound_pointer
    sta track_low,x
    lda sound_pointer + 1
    adc #0
    sta track_high,x
    rts

length:
    iny
    and #<~TRACK_LENGTH
    sta note_rows,x
    bpl read

command:
    bne :+
    lda #0
    beq sound
:   cmp #TRACK_INSTRUMENT
    bcc wait                            ; TRACK_TIE
    bne :+
    lda (sound_pointer),y
    sta instrument_low,x
    iny
    lda (sound_pointer),y
    sta instrument_high,x
    iny
    bne read
:   cmp #TRACK_JUMP
    bcc play
    beq jump
    cmp #TRACK_RETURN
    bne end
    lda #0
    sta semitones,x
    lda return_high,x
    ldy return_low,x
    jmp go_to

play:
    tya
    adc #3
    adc sound_pointer
    sta return_low,x
    lda sound_pointer + 1
    adc #0
    sta return_high,x
    iny
    iny
    lda (sound_pointer),y
    sta semitones,x
    dey
    dey
jump:
    lda (sound_pointer),y
    sta track_low,x
    iny
    lda (sound_pointer),y
    jmp read_track

end:
    lda #0
    sta track_high,x
    sta sound_voice_high,x
    dec music_playing
    rts
.endproc

C_NAMES music_playing
