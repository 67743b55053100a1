; The sound driver's requests, and its work in NMI. A voice is a list of steps being played: voices
; 0-3 are the music's and 4-7 the effects', and a channel sounds its effect if it has one.

.include "internal.inc"
.include "sound_state.inc"

ON_RESET sound_reset
ON_NMI sound_update

APU_CONTROL     = $4000                 ; each channel has four registers
APU_SWEEP       = $4001
APU_PERIOD_LOW  = $4002
APU_PERIOD_HIGH = $4003

CONSTANT_VOLUME = $30                   ; and no length counter
TRIANGLE_ON     = $FF
TRIANGLE_OFF    = $80
SWEEP_OFF       = $08                   ; negated, or the sweep unit mutes the lowest octave

.zeropage
sound_pointer:  .res 2

.bss
sound_bank:     .res 1
song_requested: .res 1
requested_song: .res 2
sound_paused:   .res 1

queue_added:    .res 1                  ; counted by the main thread alone
queue_taken:    .res 1                  ; and by NMI alone, so that neither needs a lock
queue_low:      .res SOUND_QUEUE_SIZE
queue_high:     .res SOUND_QUEUE_SIZE

sound_voice_low:  .res 2 * CHANNEL_COUNT
sound_voice_high: .res 2 * CHANNEL_COUNT ; 0 while the voice is silent
sound_voice_step: .res 2 * CHANNEL_COUNT
sound_voice_note: .res CHANNEL_COUNT
priority:       .res CHANNEL_COUNT      ; of the effect that is playing
period_high:    .res CHANNEL_COUNT      ; as last written
sound_control:  .res 1                  ; the step that the channel in hand will sound; 0 for none
sound_pitch:    .res 1
.if MMC3_MUSIC
sound_detune:   .res 1
found_high:     .res 1                  ; from find_period
.endif

.code

; ---- Requests. Each is whole before the write that makes NMI see it.

.proc music_stop
    LOAD_AY silence
    .assert * = music_play, error, "falls through"
.endproc

.proc music_play
    lsr song_requested                  ; withdraws a request whose address is about to change
    sta requested_song
    sty requested_song + 1
    inc song_requested
    .assert * = music_resume, error, "falls through"
.endproc

.proc music_resume
    lda #0
    sta sound_paused
    rts
.endproc

.proc music_pause
    lda #1
    sta sound_paused
    rts
.endproc

.proc effect_play
    pha
    lda queue_added
    sec
    sbc queue_taken
    cmp #SOUND_QUEUE_SIZE
    bcs full
    tya
    pha
    lda queue_added
    and #SOUND_QUEUE_SIZE - 1
    tay
    pla
    sta queue_high,y
    pla
    sta queue_low,y
    inc queue_added
    rts
full:
    pla
    rts
.endproc

; ---- Start-up and NMI

.proc sound_reset
    lda #$0F
    sta APU_STATUS
    lda #SWEEP_OFF
    sta APU_SWEEP + 4 * CHANNEL_PULSE_1
    sta APU_SWEEP + 4 * CHANNEL_PULSE_2
    sta APU_PERIOD_HIGH + 4 * CHANNEL_NOISE     ; loads its length counter, which is then halted
    lda #$FF
    sta period_high + CHANNEL_PULSE_1
    sta period_high + CHANNEL_PULSE_2
    rts
.endproc

.proc sound_update
    CALL_IN_BANK sound_bank, sound_run
.endproc

.proc sound_run
    lsr song_requested
    bcc :+
    lda requested_song
    ldy requested_song + 1
    .if ::MMC3_MUSIC
        jsr sound_start_any_song
    .else
        jsr sound_start_song
    .endif
:   lda sound_paused
    bne :+
    .if ::MMC3_MUSIC
        jsr sound_step_song
    .else
        jsr sound_advance_song
    .endif
:   jsr start_effects

    ldx #CHANNEL_NOISE
    jsr sound_choose_step
    jsr write_noise
    ldx #CHANNEL_TRIANGLE
    jsr sound_choose_step
    jsr write_triangle
    ldx #CHANNEL_PULSE_2
    jsr sound_choose_step
    jsr write_pulse
    ldx #CHANNEL_PULSE_1
    jsr sound_choose_step
    jmp write_pulse
.endproc

; Starts the effects in the queue.
.proc start_effects
    lda queue_taken
    cmp queue_added
    bne :+
    rts
:   inc queue_taken
    and #SOUND_QUEUE_SIZE - 1
    tax
    lda queue_low,x
    sta sound_pointer
    lda queue_high,x
    sta sound_pointer + 1
part:
    ldy #0
    lda (sound_pointer),y
    .if ::MMC3_MUSIC
        and #<~EFFECT_HAS_MORE
    .endif
    tax
    iny
    lda (sound_pointer),y
    ldy sound_voice_high + CHANNEL_COUNT,x
    beq start
    cmp priority,x
    bcc next
start:
    sta priority,x
    lda sound_pointer
    clc
    adc #2
    sta sound_voice_low + CHANNEL_COUNT,x
    lda sound_pointer + 1
    adc #0
    sta sound_voice_high + CHANNEL_COUNT,x
    lda #0
    sta sound_voice_step + CHANNEL_COUNT,x
next:
    .if ::MMC3_MUSIC
        ldy #0
        lda (sound_pointer),y
        .assert EFFECT_HAS_MORE = $80, error
        bpl start_effects
        lda sound_pointer
        clc
        adc #EFFECT_PART_SIZE
        sta sound_pointer
        bcc part
        inc sound_pointer + 1
        bcs part
    .else
        jmp start_effects
    .endif
.endproc

.if .not MMC3_MUSIC                     ; else sound_converted.s reads the steps
; Steps a voice of channel X. Falls through with sound_control set and A = the step's pitch, or goes to
; `silent`.
.macro READ_STEP first_voice, silent
    .local read, found
    lda sound_voice_high + first_voice,x
    beq silent
    sta sound_pointer + 1
    lda sound_voice_low + first_voice,x
    sta sound_pointer
    ldy sound_voice_step + first_voice,x
read:
    lda (sound_pointer),y
    iny
    cmp #STEP_MARK
    bcs found
    lsr
    .assert STEPS_END = 0 && STEPS_LOOP = 1, error
    lda (sound_pointer),y
    tay
    bcs read
    lda #0
    sta sound_voice_high + first_voice,x
    beq silent
found:
    sta sound_control
    tya
    adc #0                              ; carry is set
    sta sound_voice_step + first_voice,x
    lda (sound_pointer),y
.endmacro

; The music goes on beneath an effect, so that it comes back in time.
; In: X = channel. Out: sound_control, sound_pitch. Keeps X.
.proc sound_choose_step
    lda #0
    sta sound_control
    lda sound_paused
    bne effect
    READ_STEP 0, effect
    clc
    adc sound_voice_note,x
    sta sound_pitch
effect:
    READ_STEP CHANNEL_COUNT, done
    sta sound_pitch
done:
    rts
.endproc
.endif

; After find_period.
.macro LOAD_PERIOD_HIGH
    .if ::MMC3_MUSIC
        lda found_high
    .else
        lda periods_high,y
    .endif
.endmacro

.proc write_noise
    lda sound_control
    ora #CONSTANT_VOLUME
    sta APU_CONTROL + 4 * CHANNEL_NOISE
    lda sound_pitch
    eor #$0F                            ; the register counts from high to low
    sta APU_PERIOD_LOW + 4 * CHANNEL_NOISE
    rts
.endproc

.proc write_triangle
    lda sound_control
    and #$0F
    bne :+
    lda #TRIANGLE_OFF
    sta APU_CONTROL + 4 * CHANNEL_TRIANGLE
    rts
:   lda #TRIANGLE_ON
    sta APU_CONTROL + 4 * CHANNEL_TRIANGLE
    lda sound_pitch
    clc
    adc #12                             ; at the same period it is an octave below a pulse
    jsr find_period
    sta APU_PERIOD_LOW + 4 * CHANNEL_TRIANGLE
    LOAD_PERIOD_HIGH
    sta APU_PERIOD_HIGH + 4 * CHANNEL_TRIANGLE
    rts
.endproc

; In: X = channel.
.proc write_pulse
    ldy first_register,x
    lda sound_control
    ora #CONSTANT_VOLUME
    sta APU_CONTROL,y
    and #$0F
    beq done
    lda sound_pitch
    jsr find_period
    pha
    LOAD_PERIOD_HIGH
    ldy first_register,x
    cmp period_high,x
    beq :+                              ; each write here restarts the wave, with a click
    sta period_high,x
    sta APU_PERIOD_HIGH,y
:   pla
    sta APU_PERIOD_LOW,y
done:
    rts
.endproc

; In: A = note; one off the scale plays as the highest. Out: Y = its place in the tables, and A = the
; low byte of the period, with the step's WAVER. Keeps X.
.proc find_period
    cmp #SOUND_NOTE_COUNT
    bcc :+
    lda #SOUND_NOTE_COUNT - 1
:   ldy region
    cpy #REGION_PAL
    bne :+
    adc #SOUND_NOTE_COUNT - 1           ; carry is set
:   tay
    lda sound_control
    and #WAVER
    beq :+
    lda #2                              ; by XOR, which never carries into the high byte
:   eor periods_low,y
    .if ::MMC3_MUSIC
        clc
        adc sound_detune
        pha
        lda #0
        bit sound_detune
        bpl :+
        lda #$FF
:       adc periods_high,y
        sta found_high
        pla
    .endif
    rts
.endproc

.rodata

SONG silence, 2, 0, 0, 0, 0

first_register:
    .byte 4 * CHANNEL_PULSE_1, 4 * CHANNEL_PULSE_2

; Equal temperament from A4 = 440 Hz. `wave` is the length of one wave of C1, in 256ths of a unit
; of 16 CPU cycles; each semitone takes 1 - 2^(-1/12) = 115 / 2049 off it.
.macro PERIODS first_wave, shift
    wave .set first_wave
    .repeat SOUND_NOTE_COUNT
        .byte <(.min((wave + 128) / 256 - 1, $7FF) >> shift)
        wave .set wave - (wave * 115 + 1024) / 2049
    .endrepeat
.endmacro

C1_NTSC = 875644                        ; also Dendy, whose clock is within 1% of it
C1_PAL  = 813429

periods_low:
    PERIODS C1_NTSC, 0
    PERIODS C1_PAL, 0
periods_high:
    PERIODS C1_NTSC, 8
    PERIODS C1_PAL, 8

C_NAMES music_stop, music_pause, music_resume, sound_bank
.if MMC3_C
.code
C_FUNCTION music_play
    C_POINTER_TO_AY
    jmp music_play
C_FUNCTION effect_play
    C_POINTER_TO_AY
    jsr effect_play
    C_RETURN_DONE
.endif
