; Macros that write songs, instruments and effects for the driver of sound.inc. A mistake in them
; stops the assembler at its line. docs/sound.md has an example.

CHANNEL_PULSE_1  = 0
CHANNEL_PULSE_2  = 1
CHANNEL_TRIANGLE = 2
CHANNEL_NOISE    = 3

; The tone of a step: one duty, and WAVER or not.
DUTY_12 = $00
DUTY_25 = $40
DUTY_50 = $80
WAVER   = $20                           ; slightly out of tune; in turns with plain steps, a vibrato
METALLIC = $80                          ; added to a noise pitch: the short, ringing sequence

; NOTE_C1 to NOTE_B8, with NOTE_CS1 for C sharp. The pulse channels reach down to NOTE_A1.
SOUND_NOTE_COUNT = 96
.repeat 8, octave
    .ident(.sprintf("NOTE_C%d", octave + 1))  = octave * 12
    .ident(.sprintf("NOTE_CS%d", octave + 1)) = octave * 12 + 1
    .ident(.sprintf("NOTE_D%d", octave + 1))  = octave * 12 + 2
    .ident(.sprintf("NOTE_DS%d", octave + 1)) = octave * 12 + 3
    .ident(.sprintf("NOTE_E%d", octave + 1))  = octave * 12 + 4
    .ident(.sprintf("NOTE_F%d", octave + 1))  = octave * 12 + 5
    .ident(.sprintf("NOTE_FS%d", octave + 1)) = octave * 12 + 6
    .ident(.sprintf("NOTE_G%d", octave + 1))  = octave * 12 + 7
    .ident(.sprintf("NOTE_GS%d", octave + 1)) = octave * 12 + 8
    .ident(.sprintf("NOTE_A%d", octave + 1))  = octave * 12 + 9
    .ident(.sprintf("NOTE_AS%d", octave + 1)) = octave * 12 + 10
    .ident(.sprintf("NOTE_B%d", octave + 1))  = octave * 12 + 11
.endrepeat

; The bytes of a track, besides notes.
TRACK_REST       = $60
TRACK_TIE        = $61
TRACK_INSTRUMENT = $62
TRACK_PLAY       = $63
TRACK_JUMP       = $64
TRACK_RETURN     = $65
TRACK_END        = $66
TRACK_LENGTH     = $80

STEP_MARK = $10                         ; set in every step, and clear in what ends a list of them
STEPS_END  = $00
STEPS_LOOP = $01
STEPS_MAX  = 127

; What `chrpack music` writes besides, for a driver with MMC3_MUSIC.
STEPS_DETUNE = $02                      ; and a signed byte, which is added to the periods from here on
STEPS_AGAIN  = $03                      ; and how many more frames the step before lasts
STEPS_JUMP   = $04                      ; and an address, from which STEPS_LOOP then counts
SONG_IN_BANK = 0                        ; and the tracks' two banks, each + 1 or 0; before a song in the fixed banks
EFFECT_HAS_MORE  = $80                  ; with the channel: another channel's part follows,
EFFECT_PART_SIZE = 5                    ;   after this one's priority and its STEPS_JUMP

.macro CONVERTED_MUSIC format
    .if format > 1
        .fatal "this music is from a later chrpack; convert it with this kit's, or update the runtime"
    .elseif .not MMC3_MUSIC
        .fatal "music from a tracker needs -D MMC3_MUSIC=1 in every call of ca65, the runtime's too"
    .endif
    .forceimport sound_step_song        ; a link error if only the runtime was built without it
.endmacro

.macro CONVERTED_EFFECTS_BANK bank
    .local name_bank
    .code
name_bank:
    lda #bank + 1
    sta sound_bank
    rts
    ON_RESET name_bank
.endmacro

; ---- Instruments and effects: a step for each frame

; Opens an instrument. The pitch of its steps is added to the note.
.macro INSTRUMENT name
name:
    mmc3_song_steps .set 0
    mmc3_song_loop .set -1
.endmacro

; Opens an effect. The pitch of its steps is a NOTE_, or on the noise 0 (low) to 15 (high).
.macro EFFECT name, channel, priority
    .assert (channel) >= 0 && (channel) <= 3, error, "an effect's channel is one of CHANNEL_"
    .assert (priority) >= 1 && (priority) <= 255, error, "an effect's priority is 1-255"
    INSTRUMENT name
    .byte channel, priority
.endmacro

; Volume 0-15 (the triangle is only on or off) and pitch, for 1 frame unless `frames` is given.
.macro STEP tone, volume, pitch, frames
    .ifblank frames
        SLIDE tone, volume, volume, pitch, pitch, 1
    .else
        SLIDE tone, volume, volume, pitch, pitch, frames
    .endif
.endmacro

; Steps that go evenly from one volume and pitch to another.
.macro SLIDE tone, volume, last_volume, pitch, last_pitch, frames
    .if ((volume) | (last_volume)) & ~15
        .error "a volume is 0-15"
    .endif
    mmc3_song_span .set .max((frames) - 1, 1)
    .repeat frames, frame
        .byte (tone) | STEP_MARK | ((volume) + ((last_volume) - (volume)) * frame / mmc3_song_span)
        .byte <((pitch) + ((last_pitch) - (pitch)) * frame / mmc3_song_span)
    .endrepeat
    mmc3_song_steps .set mmc3_song_steps + (frames)
    .if mmc3_song_steps > STEPS_MAX
        .error "an instrument or effect has at most 127 frames; SUSTAIN repeats its last ones"
    .endif
.endmacro

; The steps from here to END_STEPS repeat until the next note.
.macro SUSTAIN
    mmc3_song_loop .set mmc3_song_steps
.endmacro

; Closes an instrument or effect. Without SUSTAIN it falls silent here.
.macro END_STEPS
    .if mmc3_song_loop < 0
        .byte STEPS_END
    .elseif mmc3_song_loop = mmc3_song_steps
        .error "SUSTAIN needs a step after it"
    .else
        .byte STEPS_LOOP, mmc3_song_loop * 2
    .endif
.endmacro

; ---- Songs

; A song is a track for each channel, or 0 for none. A row, its shortest note, lasts 2-40 frames of
; 60 Hz, and as long on a 50 Hz console: 6 makes sixteenths at 150 beats a minute.
.macro SONG name, row_frames, pulse_1, pulse_2, triangle, noise
    .assert (row_frames) >= 2 && (row_frames) <= 40, error, "a row lasts 2-40 frames"
name:
    .byte (row_frames) * 5
    .addr pulse_1, pulse_2, triangle, noise
.endmacro

; Opens a track, or a phrase that tracks PLAY. Bars have 16 rows unless `bar_rows` is given.
.macro TRACK name, bar_rows
name:
    .ifblank bar_rows
        mmc3_song_bar .set 16
    .else
        mmc3_song_bar .set bar_rows
    .endif
    mmc3_song_rows .set 0
    mmc3_song_length .set 1
    mmc3_song_sent_length .set 0
    mmc3_song_sent_drum .set 0
.endmacro

; The instrument of the notes that follow.
.macro USE instrument
    .byte TRACK_INSTRUMENT
    .addr instrument
    mmc3_song_sent_drum .set 0
.endmacro

; Plays a phrase, moved by `semitones` and `times` over if they are given. A phrase cannot PLAY
; another, and leaves its instrument in use.
.macro PLAY phrase, semitones, times
    .ifnblank times
        .repeat times
            PLAY phrase, semitones
        .endrepeat
        .exitmacro
    .endif
    .byte TRACK_PLAY
    .addr phrase
    .ifblank semitones
        .byte 0
    .else
        .byte <(semitones)
    .endif
    mmc3_song_sent_length .set 0
    mmc3_song_sent_drum .set 0
.endmacro

.macro END_PHRASE
    .byte TRACK_RETURN
.endmacro

; Ends a track by going on with a TRACK: itself, or the part after an introduction.
.macro LOOP_TO track
    .byte TRACK_JUMP
    .addr track
.endmacro

.macro END_TRACK
    .byte TRACK_END
.endmacro

; Notes, set apart by spaces: "A4:2 C#5 Bb4:4 r:2 ~:6 |". After a colon comes the length in rows,
; 1-127, which stays for the notes that follow. r is a rest, ~ holds the note before, and | checks
; that a bar is full.
.macro NOTES text
    mmc3_song_event .set -1
    .repeat .strlen(text), place
        SONG_READ_CHARACTER {.strat(text, place)}
    .endrepeat
    SONG_READ_CHARACTER ' '
.endmacro

; Gives an instrument a letter for BEATS. The pitch of its steps is then as in an effect.
.macro DRUM letter, instrument
    .ident(.sprintf("mmc3_song_drum_%d", letter)) = instrument
.endmacro

; A row for each character: "k.h.s.h.|". A DRUM's letter strikes it, a dot lets it ring, | checks
; that a bar is full, and spaces are ignored.
.macro BEATS text
    mmc3_song_length .set 1
    .repeat .strlen(text), place
        mmc3_song_character .set .strat(text, place)
        .if mmc3_song_character = '|'
            SONG_CHECK_BAR
        .elseif mmc3_song_character = '.'
            SONG_SEND TRACK_TIE
        .elseif mmc3_song_character <> ' '
            .if mmc3_song_character <> mmc3_song_sent_drum
                .ifndef .ident(.sprintf("mmc3_song_drum_%d", mmc3_song_character))
                    .error .sprintf("no DRUM has the letter %c", mmc3_song_character)
                .endif
                USE .ident(.sprintf("mmc3_song_drum_%d", mmc3_song_character))
                mmc3_song_sent_drum .set mmc3_song_character
            .endif
            SONG_SEND 0
        .endif
    .endrepeat
.endmacro

; ---- The workings of NOTES and BEATS

.macro SONG_SEND event
    .if mmc3_song_length < 1 || mmc3_song_length > 127
        .error "a note lasts 1-127 rows"
    .elseif mmc3_song_length <> mmc3_song_sent_length
        .byte TRACK_LENGTH | mmc3_song_length
        mmc3_song_sent_length .set mmc3_song_length
    .endif
    .byte event
    mmc3_song_rows .set mmc3_song_rows + mmc3_song_length
.endmacro

.macro SONG_CHECK_BAR
    .if mmc3_song_rows <> mmc3_song_bar
        .error .sprintf("this bar has %d rows, not %d", mmc3_song_rows, mmc3_song_bar)
    .endif
    mmc3_song_rows .set 0
.endmacro

SONG_WANTS_OCTAVE = 0
SONG_WANTS_COLON  = 1
SONG_WANTS_LENGTH = 2

; mmc3_song_event is the event being read, or -1 between two; mmc3_song_wants says how far it has got.
.macro SONG_READ_CHARACTER character
    mmc3_song_character .set character
    .if mmc3_song_event = -1
        mmc3_song_wants .set SONG_WANTS_COLON
        .if mmc3_song_character >= 'A' && mmc3_song_character <= 'G'
            ; The digits are the semitones of A to G above C; 12 more keep Cb from being -1.
            mmc3_song_event .set 12 + (($75420B9 >> (4 * (mmc3_song_character - 'A'))) & 15)
            mmc3_song_wants .set SONG_WANTS_OCTAVE
        .elseif mmc3_song_character = 'r'
            mmc3_song_event .set TRACK_REST
        .elseif mmc3_song_character = '~'
            mmc3_song_event .set TRACK_TIE
        .elseif mmc3_song_character = '|'
            SONG_CHECK_BAR
        .elseif mmc3_song_character <> ' '
            .error .sprintf("a note starts with A-G, r or ~, not with %c", mmc3_song_character)
        .endif
    .elseif mmc3_song_wants = SONG_WANTS_OCTAVE
        .if mmc3_song_character = '#'
            mmc3_song_event .set mmc3_song_event + 1
        .elseif mmc3_song_character = 'b'
            mmc3_song_event .set mmc3_song_event - 1
        .else
            mmc3_song_event .set mmc3_song_event + 12 * (mmc3_song_character - '2')
            mmc3_song_wants .set SONG_WANTS_COLON
            .if mmc3_song_event < 0 || mmc3_song_event >= SOUND_NOTE_COUNT
                .error "a note needs an octave from 1 to 8, as in C4"
                mmc3_song_event .set -1
            .endif
        .endif
    .elseif mmc3_song_character = ' '
        SONG_SEND mmc3_song_event
        mmc3_song_event .set -1
    .elseif mmc3_song_wants = SONG_WANTS_COLON && mmc3_song_character = ':'
        mmc3_song_length .set 0
        mmc3_song_wants .set SONG_WANTS_LENGTH
    .elseif mmc3_song_wants = SONG_WANTS_LENGTH && mmc3_song_character >= '0' && mmc3_song_character <= '9'
        mmc3_song_length .set mmc3_song_length * 10 + mmc3_song_character - '0'
    .else
        .error .sprintf("%c cannot follow a note; write C4, or C4:2 for two rows", mmc3_song_character)
    .endif
.endmacro
