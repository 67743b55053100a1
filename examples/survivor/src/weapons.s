; The four weapons, which fire by themselves. shots.s follows what they launch.

.include "game.inc"

SPARK_SPEED  = 60
SPARK_TICKS  = 40 / CROWD_TICK
BOLT_TICKS   = 2
HALO_RADIUS  = 28
HALO_STEPS   = 96                       ; frames to a turn; two and three flames both divide it
RING_FRAMES  = 5                        ; for each of its three sizes

.rodata
;                 level 1    2    3    4    5
spark_pauses:  .byte   36,  31,  26,  21,  16
spark_damages: .byte    2,   3,   4,   5,   6
spark_hits:    .byte    1,   2,   2,   3,   4
halo_flames:   .byte    2,   2,   3,   3,   3
halo_damages:  .byte    1,   2,   3,   4,   6
bell_pauses:   .byte  200, 180, 160, 140, 120
bell_damages:  .byte    2,   3,   4,   6,   8
storm_pauses:  .byte  110,  95,  80,  66,  52
storm_damages: .byte    6,   9,  12,  16,  22
storm_hits:    .byte    3,   3,   4,   5,   6

.zeropage
waits:      .res UPGRADE_STORM + 1      ; frames until each is ready; the halo never waits
ring_frames: .res 1                     ; for which the bell's ring still shows
halo_angle: .res 1
flames:     .res 1
flame_gap:  .res 1
angle:      .res 1
eighth:     .res 1
level_in_hand: .res 1
flame_entity:  .res MOST_FLAMES

.code

.proc weapons_start
    lda #0
    sta ring_frames
    sta halo_angle
    sta flames
    ldx #UPGRADE_STORM
:   sta waits,x
    dex
    bpl :-
    rts
.endproc

; Before the entities are drawn.
.proc weapons_show
    jsr turn_halo
    jmp draw_ring
.endproc

.proc weapons_update
    ldx #UPGRADE_STORM
next:
    lda waits,x
    beq ready
    dec waits,x
skip:
    dex
    bpl next
    rts
ready:
    ldy upgrade_level,x
    beq skip
    bit budget_left + 1
    bmi skip
    txa
    pha
    dey
    sty level_in_hand
    jsr fire
    pla
    tax
    jmp skip
.endproc

; In: X = weapon, Y = level_in_hand = its level - 1, as for each of the routines that it picks.
.proc fire
    lda routines_high,x
    pha
    lda routines_low,x
    pha
    rts
.define WEAPON_ROUTINES fire_spark - 1, light_halo - 1, ring_bell - 1, call_storm - 1
routines_low:  .lobytes WEAPON_ROUTINES
routines_high: .hibytes WEAPON_ROUTINES
.endproc

; Each level of oil takes an eighth off. In: X = weapon, A = frames. Keeps Y.
.proc set_wait
    sta waits,x
    lsr
    lsr
    lsr
    sta eighth
    lda upgrade_level + UPGRADE_OIL
    sta angle
    beq done
:   lda waits,x
    sec
    sbc eighth
    sta waits,x
    dec angle
    bne :-
done:
    rts
.endproc

; In: X = an entity that was an enemy, or $FF. Out: X = a target and carry clear, or carry set. Keeps Y.
.proc check_target
    txa
    bmi none
    lda entity_group,x
    and #GROUP_TARGET
    beq none
    clc
    rts
none:
    sec
    rts
.endproc

; At the queen, or else the nearest enemy.
.proc fire_spark
    ldx queen
    bne aim
    ldx crowd_nearest
    jsr check_target
    bcc aim
    ldx some_enemy
    jsr check_target
    bcs done
aim:
    lda #HERO_X
    ldy #HERO_Y
    jsr entity_direction
    eor #HALF_TURN
    pha
    ldx #UPGRADE_SPARK
    ldy level_in_hand
    lda spark_pauses,y
    jsr set_wait
    lda #TYPE_SHOT
    jsr spawn_at_hero
    LOAD_AY anim_spark_idle
    jsr shot_spawn
    pla
    bcs done
    ldy #SPARK_SPEED
    jsr entity_set_heading
    ldy level_in_hand
    lda spark_damages,y
    sta shot_damage,x
    lda spark_hits,y
    ldy #SPARK_TICKS
    jsr shot_limit
    BUDGET_SPEND 500
    LOAD_AY effect_spark
    jmp effect_play
done:
    rts
.endproc

; Keeps the flames as many and as hot as the level says.
.proc light_halo
    lda #30
    sta waits + UPGRADE_HALO
    lda flames
    cmp halo_flames,y
    bcs heat
    lda #TYPE_SHOT
    jsr spawn_at_hero
    LOAD_AY anim_flame_idle
    jsr shot_spawn
    bcs heat
    ldy flames
    stx flame_entity,y
    lda gaps,y
    sta flame_gap
    inc flames
heat:
    ldx level_in_hand
    lda halo_damages,x
    ldy flames
    beq done
:   ldx flame_entity - 1,y
    sta shot_damage,x
    dey
    bne :-
done:
    rts
gaps:
    .byte 0, HALO_STEPS / 2, HALO_STEPS / 3
.endproc

.proc turn_halo
    ldy flames
    beq done
    sty eighth
    dec halo_angle
    bpl :+
    lda #HALO_STEPS - 1
    sta halo_angle
:   lda halo_angle
place:
    tay
    ldx eighth
    lda flame_entity - 1,x
    tax
    lda halo_sines,y
    clc
    adc #HERO_X
    sta entity_x,x
    lda halo_sines + HALO_STEPS / 4,y
    clc
    adc #HERO_Y
    sta entity_y,x
    tya
    sec
    sbc flame_gap
    bcs :+
    adc #HALO_STEPS
:   dec eighth
    bne place
done:
    rts
.endproc

; The bell needs no search: steering.s strikes each enemy near the hero when its turn comes.
.proc ring_bell
    lda bell_steps
    bne done
    lda bell_pauses,y
    jsr set_wait
    ldx enemy_count
    inx
    stx bell_steps
    lda #3 * RING_FRAMES
    sta ring_frames
    BUDGET_SPEND 300
    SOUND effect_bell
done:
    rts
.endproc

; Out: A. Keeps X.
.proc bell_damage
    ldy upgrade_level + UPGRADE_BELL
    lda bell_damages - 1,y
    rts
.endproc

; The ring is no entity: the fair scheme would count all of its wide, empty box as sprites. It
; shimmers, which halves its cost.
.proc draw_ring
    ldx ring_frames
    beq done
    dec ring_frames
    lda night_frames
    lsr
    bcs done
    BUDGET_SPEND 1200
    lda #0
    sta sprite_x + 1
    sta sprite_y + 1
    sta sprite_flags
    lda #HERO_X
    sta sprite_x
    lda #HERO_Y
    sta sprite_y
    LOAD_AY anim_ring_large
    cpx #RING_FRAMES + 1
    bcc draw
    LOAD_AY anim_ring_middle
    cpx #2 * RING_FRAMES + 1
    bcc draw
    LOAD_AY anim_ring_small
draw:
    jmp metasprite_draw
done:
    rts
.endproc

; On the queen, or else any enemy near.
.proc call_storm
    ldx queen
    bne strike
    ldx some_enemy
    jsr check_target
    bcs done
strike:
    lda #TYPE_BOLT
    jsr spawn_at_entity
    ldx #UPGRADE_STORM
    lda storm_pauses,y
    jsr set_wait
    LOAD_AY anim_bolt_idle
    jsr shot_spawn
    bcs done
    ldy level_in_hand
    lda storm_damages,y
    sta shot_damage,x
    lda storm_hits,y
    ldy #BOLT_TICKS
    jsr shot_limit
    BUDGET_SPEND 400
    LOAD_AY effect_thunder
    jmp effect_play
done:
    rts
.endproc

.rodata
halo_sines:
    .repeat HALO_STEPS + HALO_STEPS / 4, step
        SINE step, HALO_STEPS, HALO_RADIUS
    .endrepeat
