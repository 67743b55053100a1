; What the game's files share, listed under the file that defines it. Routines follow the runtime's
; conventions: an address in AY, an entity in X, and any register clobbered unless it is kept.

.include "mmc3.inc"
.include "mmc3/crowd.inc"
.include "banks.inc"

; The hero stays here, in the middle of the arena's part of the screen, and all else scrolls.
HERO      = 0
HERO_X    = 128
HERO_Y    = 136
ARENA_TOP = 32

; entity_type. Bit 7 is clear for enemies, whose type is their row in the table of enemies.s.
.enum
    KIND_NONE
    KIND_SLIME
    KIND_BAT
    KIND_MOTH
    KIND_SKELETON
    KIND_RAT
    KIND_GHOST
    KIND_ZOMBIE
    KIND_SPIDER
    KIND_TOADSTOOL
    KIND_IMP
    KIND_WISP
    KIND_SPORE
    KIND_WEREWOLF
    KIND_PUMPKIN
    KIND_REAPER
.endenum
FIRST_ELITE = KIND_WEREWOLF
TYPE_HERO   = $80
TYPE_SHOT   = $81
TYPE_PICKUP = $82
TYPE_QUEEN  = $83
TYPE_BOLT   = $84

GROUP_HARMFUL = $01                     ; hurts the hero
GROUP_TARGET  = $02                     ; is hurt by shots
GROUP_CROWD   = $04                     ; is steered
GROUP_FLYING  = $08                     ; does not keep apart
GROUP_SHOT    = $10
GROUP_BRIEF   = $20                     ; ends by itself

NO_ENTITY = 0                           ; the hero's number, which nothing else can have
FLASH     = $03                         ; entity_flags: another palette

; Directions are the runtime's: 32 to a turn.
HALF_TURN      = 16
DIRECTION_MASK = 31

.enum
    GAIT_WALK                           ; straight at the hero
    GAIT_WEAVE                          ; from side to side
    GAIT_DASH                           ; in bursts
    GAIT_SPIT                           ; walks, and spits spores
    GAIT_CIRCLE                         ; round the lantern, and now and then at it
    GAIT_DRIFT                          ; never turns
.endenum

.enum
    UPGRADE_SPARK
    UPGRADE_HALO
    UPGRADE_BELL
    UPGRADE_STORM
    UPGRADE_BOOTS
    UPGRADE_MAGNET
    UPGRADE_HEART
    UPGRADE_OIL
    UPGRADE_COUNT
.endenum

; The length in pixels of the bar that shows experience, and then the queen's health.
LONG_BAR = 192

.macro SOUND effect
    LOAD_AY effect
    jsr effect_play
.endmacro

.macro MUSIC song
    LOAD_AY song
    jsr music_play
.endmacro

; A table is written as a macro that lists its rows as CELLS, and stored as an array for each column,
; so that `lda name,y` reads it. This makes one of those arrays.
.macro COLUMN name, number, rows
    column .set number
name:
    rows
.endmacro

.macro CELLS first, c1, c2, c3, c4, c5, c6, c7
    .if column = 0
        .byte first
    .else
        column .set column - 1
        CELLS {c1}, {c2}, {c3}, {c4}, {c5}, {c6}, {c7}
        column .set column + 1
    .endif
.endmacro

; A byte: the sine of `step` in a turn of `steps`, times `radius`, by Bhaskara's approximation.
.macro SINE step, steps, radius
    sine_half .set (steps) / 2
    sine_arch .set ((step) .mod sine_half) * (sine_half - (step) .mod sine_half)
    sine_size .set (32 * (radius) * sine_arch / (5 * sine_half * sine_half - 4 * sine_arch) + 1) / 2
    .byte <(sine_size * (1 - 2 * ((step) / sine_half & 1)))
.endmacro

; ---- main.s, title.s, night.s, arena.s

.global draw_frame, show_frame, show_frames, wait_for_start, fade_out, fade_in
.global title_show, dawn_show
.globalzp night_frames                  ; counts while the game is not paused
.global night_play, clock_digits
.global arena_load, arena_scroll, arena_set_colors, arena_restore_rows, arena_set_attributes

; ---- hero.s

.globalzp hero_health, hero_max_health, hero_pad
.global hero_start, hero_move, hero_touch, hero_heal, hero_distance, spawn_at_hero, spawn_at_entity

; ---- enemies.s, steering.s, waves.s, queen.s

.globalzp enemy_count, elite_count
.global enemies_start, enemy_spawn, enemy_hurt, enemy_remove, kill_digits
.global kind_speed, kind_gait, kind_damage
.globalzp some_enemy, bell_steps
.global steering_start, steering_update
.globalzp wave_kinds
.global waves_start, waves_second, waves_spawn
.globalzp queen, queen_health
.global queen_start, queen_spawn, queen_update, queen_hurt, queen_fall, queen_beaten, spore_spit

; ---- weapons.s, shots.s, pickups.s, upgrades.s

MOST_FLAMES = 3
MOST_SHOTS  = MOST_FLAMES + 4 + 1       ; with the sparks and the bolt
.globalzp ring_frames
.global weapons_start, weapons_show, weapons_update, bell_damage
.global shots_start, shots_update, shot_spawn, shot_limit, shot_damage
.globalzp pickup_count
.global pickups_start, pickups_update, pickup_drop
DROP_HEART = $FF
.globalzp experience, experience_owed
.global upgrades_start, experience_update, upgrade_choose, upgrades_print, upgrade_level, level_digits

; ---- hud.s, text.s, panel.s, record.s

HUD_HEALTH   = $01
HUD_LONG_BAR = $02
HUD_CLOCK    = $04
HUD_KILLS    = $08
HUD_LEVEL    = $10

; Asks for a part of the status bar to be drawn again.
.macro HUD_CHANGED parts
    lda hud_stale
    ora #parts
    sta hud_stale
.endmacro
.globalzp hud_stale
.global hud_start, hud_update, hud_catch_up

; Text is put together on a page in RAM, 32 tiles wide, and then sent two rows a frame.
PAGE_ROWS = 12
.globalzp cursor
.global page, page_clear, page_send_rows, print, print_tile, print_digits, print_time, digits_increment

.macro CURSOR_AT column, row
    LOAD_AY page + (row) * 32 + (column)
    sta cursor
    sty cursor + 1
.endmacro

.macro PRINT text
    .local string
    .pushseg
    .rodata
string: .asciiz text
    .popseg
    LOAD_AY string
    jsr print
.endmacro

; The tiles of signs.png.
.enum
    SIGN_HEART = BACKGROUND_SIGNS_FIRST_TILE
    SIGN_SKULL
    SIGN_ARROW
    SIGN_PIP_ON
    SIGN_PIP_OFF
    SIGN_RULE
.endenum

; The lower nametable continues the arena, and ends with the status bar. A panel borrows the rows
; above that, which it hides while it is open.
LOWER_NAMETABLE = 2
HUD_ROW   = 26
PANEL_ROW = HUD_ROW - PAGE_ROWS
.global panel_begin, panel_open, panel_close
.global record_offer, record_print

; ---- music.s, effects.s

.global song_title, song_night, song_queen, song_dawn, song_fallen
.global effect_spark, effect_bell, effect_thunder, effect_hit, effect_kill, effect_gem, effect_heal
.global effect_hurt, effect_level, effect_cursor, effect_confirm, effect_roar
