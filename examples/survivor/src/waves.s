; The night's waves, and where their enemies come in.

.include "game.inc"

MOST_ELITES   = 2
ELITE_SECONDS = 11

; A wave's three kinds need a slot each, and the hero has the fourth. Kinds that it does not name
; flee, which frees theirs. A spawn comes every `pause` frames while there are fewer than `crowd`.
.macro WAVES
    ;     seconds first           second         elite        crowd pause ground grass
    CELLS 12, KIND_SLIME,     KIND_SLIME,    KIND_NONE,     14, 26, $0B, $1B
    CELLS 16, KIND_SLIME,     KIND_BAT,      KIND_NONE,     22, 20, $0B, $1B
    CELLS 24, KIND_MOTH,      KIND_MOTH,     KIND_NONE,     67,  2, $0C, $1C
    CELLS 23, KIND_SKELETON,  KIND_BAT,      KIND_WEREWOLF, 28, 11, $08, $18
    CELLS 25, KIND_SKELETON,  KIND_RAT,      KIND_WEREWOLF, 34,  9, $08, $18
    CELLS 25, KIND_GHOST,     KIND_RAT,      KIND_NONE,     40,  7, $0C, $1C
    CELLS 25, KIND_GHOST,     KIND_ZOMBIE,   KIND_PUMPKIN,  40,  9, $0C, $1C
    CELLS 25, KIND_SPIDER,    KIND_ZOMBIE,   KIND_PUMPKIN,  42,  8, $0C, $1C
    CELLS 20, KIND_SPIDER,    KIND_MOTH,     KIND_NONE,     64,  4, $0B, $1B
    CELLS 30, KIND_TOADSTOOL, KIND_IMP,      KIND_REAPER,   44,  8, $0C, $1C
    CELLS 25, KIND_WISP,      KIND_IMP,      KIND_REAPER,   46,  6, $07, $17
    CELLS 20, KIND_WISP,      KIND_SKELETON, KIND_REAPER,   54,  4, $07, $17
    CELLS  0, KIND_MOTH,      KIND_MOTH,     KIND_NONE,     26, 20, $0F, $03    ; the queen's
.endmacro

.rodata
COLUMN wave_seconds, 0, WAVES
COLUMN wave_first,   1, WAVES
COLUMN wave_second,  2, WAVES
COLUMN wave_elite,   3, WAVES
COLUMN wave_crowd,   4, WAVES
COLUMN wave_pause,   5, WAVES
COLUMN wave_ground,  6, WAVES
COLUMN wave_grass,   7, WAVES

.zeropage
wave_kinds:    .res 3
wave:          .res 1
seconds_left:  .res 1                   ; 0 in the last wave
elite_seconds: .res 1                   ; 0 while one is due
pause_frames:  .res 1

.code

.proc waves_start
    lda #ARENA_TOP
    sta crowd_top
    ldx #0
    stx pause_frames
.endproc

; In: X = wave.
.proc begin_wave
    stx wave
    lda wave_first,x
    sta wave_kinds
    lda wave_second,x
    sta wave_kinds + 1
    lda wave_elite,x
    sta wave_kinds + 2
    lda #3
    sta elite_seconds
    lda wave_ground,x
    ldy wave_grass,x
    jsr arena_set_colors
    BUDGET_SPEND 1000                          ; the palette, in frame_end and NMI
    lda wave_seconds,x
    sta seconds_left
    bne :+
    MUSIC song_queen
:   rts
.endproc

; Call once a second.
.proc waves_second
    lda elite_seconds
    beq :+
    dec elite_seconds
:   lda seconds_left
    beq done
    dec seconds_left
    bne done
    ldx wave
    inx
    bne begin_wave
done:
    rts
.endproc

; Spawns at most one enemy.
.proc waves_spawn
    lda pause_frames
    beq :+
    dec pause_frames
    bne done
:   bit budget_left + 1
    bmi done
    ldx wave
    lda wave_pause,x
    sta pause_frames
    lda seconds_left
    ora queen
    bne :+
    jsr queen_spawn
    bcc done
:   lda wave_kinds + 2
    beq swarmer
    ldy elite_seconds
    bne swarmer
    ldy elite_count
    cpy #MOST_ELITES
    bcs swarmer
    jsr spawn_at_edge
    bcs swarmer
    lda #ELITE_SECONDS
    sta elite_seconds
done:
    rts
swarmer:
    ldx wave
    lda enemy_count
    cmp wave_crowd,x
    bcs done
    jsr random
    and #1
    tax
    lda wave_kinds,x
.endproc

; Half come from the side that the hero is walking towards, so that running away does not shake them
; off. In: A = kind. Out: carry set if refused.
.proc spawn_at_edge
    sta spawn_type
    jsr random
    asl
    lda #0
    bcc :+
    lda hero_pad
:   jsr crowd_place
    jmp enemy_spawn
.endproc
