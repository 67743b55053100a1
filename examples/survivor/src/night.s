; One night: the frame loop, the clock, and the ways in which it stops.

.include "game.inc"

FIRST_SEED = $4C4C                      ; nights differ from the first step on, as the player does

; NMI with sound, the IRQ, the pads and the hero, and the job that overdraws the budget.
UNPAID_CYCLES = 7500

.zeropage
night_frames:  .res 1
second_frames: .res 1

.bss
clock_digits:  .res 3                   ; minutes, tens of seconds, seconds

.code

; Out: carry set if it was won. The screen is off before and after.
.proc night_play
    jsr night_start
frame:
    jsr pads_read
    lda pad_pressed
    and #PAD_START
    beq :+
    jsr pause
    jmp frame
:   jsr night_step
    jsr frame_end
    lda queen_beaten
    bne night_won
    lda hero_health
    beq night_lost
    lda experience + 1
    cmp #LONG_BAR
    bcc frame
    jsr upgrade_choose
    jmp frame
.endproc

.proc night_won
    sec
    jsr record_offer
    jsr music_stop
    jsr hud_catch_up
    jsr queen_fall
    jsr fade_out
    sec
    rts
.endproc

.proc night_lost
    clc
    jsr record_offer
    MUSIC song_fallen
    ldx #HERO
    LOAD_AY anim_hero_fallen
    jsr entity_play
    lda #0
    jsr entity_set_flags
    jsr hud_catch_up
    lda #60
    jsr show_frames

    jsr panel_begin
    CURSOR_AT 4, 2
    PRINT "THE LANTERN HAS GONE OUT"
    CURSOR_AT 5, 5
    jsr record_print
    CURSOR_AT 10, 8
    PRINT "PRESS START"
    jsr panel_open
    jsr wait_for_start
    jsr fade_out
    clc
    rts
.endproc

.proc pause
    jsr music_pause
    SOUND effect_cursor
    jsr panel_begin
    CURSOR_AT 12, 0
    PRINT " PAUSED "
    jsr upgrades_print
    jsr panel_open
    jsr wait_for_start
    jsr panel_close
    jmp music_resume
.endproc

.proc night_start
    lda #0
    sta night_frames
    sta second_frames
    sta clock_digits
    sta clock_digits + 1
    sta clock_digits + 2
    LOAD_AY FIRST_SEED
    jsr random_seed
    LOAD_AY UNPAID_CYCLES
    sta budget_reserve
    sty budget_reserve + 1
    jsr arena_load
    jsr upgrades_start
    jsr hero_start
    jsr enemies_start
    jsr steering_start
    jsr queen_start
    jsr shots_start
    jsr weapons_start
    jsr pickups_start
    jsr waves_start
    jsr hud_start
    MUSIC song_night
    lda #MASK_BACKGROUND | MASK_BACKGROUND_LEFT
    jmp fade_in
.endproc

; Everything moves and is drawn in every frame. The rest comes after that, and takes turns or waits for
; the budget. Its estimates are rounded-up readings from the CPU table of `nesinspect check`.
.proc night_step
    inc night_frames
    jsr clock_tick
    jsr hero_move
    jsr weapons_show
    jsr draw_frame
    jsr queen_update
    jsr experience_update
    lda night_frames
    lsr
    bcc shoot
    lsr
    bcs :+
    jsr hero_touch
    jmp shoot
:   jsr hud_update
shoot:
    jsr shots_update
    jsr weapons_update
    jsr pickups_update
    jsr waves_spawn
    jmp steering_update
.endproc

; Stops at 9:59.
.proc clock_tick
    inc second_frames
    lda second_frames
    cmp #60
    bne done
    lda #0
    sta second_frames
    ldx #2
find:
    lda clock_digits,x
    cmp last_digits,x
    bne count
    dex
    bpl find
done:
    rts
count:
    inc clock_digits,x
    lda #0
:   inx
    cpx #3
    beq :+
    sta clock_digits,x
    bne :-
:   HUD_CHANGED HUD_CLOCK
    jmp waves_second
last_digits:
    .byte 9, 5, 9
.endproc
