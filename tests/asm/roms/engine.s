; A sound engine in switched banks, for the hook in docs/sound.md, and a game that never stops switching.

.include "mmc3.inc"
.global engine_init, engine_play, engine_update, engine_songs, wanted_song

.zeropage
songs:          .res 2
volume:         .res 1
updates:        .res 1
songs_started:  .res 1
wrong_banks:    .res 1

.segment "BANK2"
.proc engine_init
    sta songs
    sty songs + 1
    rts
.endproc

.proc engine_play
    tay
    lda (songs),y
    sta volume
    inc songs_started
    rts
.endproc

.proc engine_update
    lda volume
    sta $4000
    inc updates
    rts
.endproc

.segment "BANK3"
engine_songs: .byte 5, 11

.repeat 4, number
    .segment .sprintf("BANK%d", 4 + number)
    .byte 4 + number
.endrepeat

.code
.proc main
    lda #2
    sta wanted_song
forever:
    .repeat 4, number
        lda #4 + number
        jsr prg_map
        cmp $8000 + (number & 1) * $2000
        beq :+
        inc wrong_banks
    :
    .endrepeat
    jmp forever
.endproc
