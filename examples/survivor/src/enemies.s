; The kinds of enemy, and an enemy's life from spawn to death.

.include "game.inc"

.macro KIND kind, animation, health, speed, gait, damage, experience
    .assert kind = row, error, "keep the rows in the order of KIND_"
    row .set row + 1
    CELLS <animation, >animation, health, speed, gait, damage, experience
.endmacro

; Speed is in sixteenths of a pixel a frame; the hero's is 18 without boots.
.macro KINDS
    row .set 1
    ;    kind            animation         health speed gait     damage experience
    KIND KIND_SLIME,     anim_slime_idle,       2,  7, GAIT_WALK,    4,  1
    KIND KIND_BAT,       anim_bat_idle,         2, 13, GAIT_WEAVE,   4,  1
    KIND KIND_MOTH,      anim_moth_idle,        1, 24, GAIT_CIRCLE,  2,  1
    KIND KIND_SKELETON,  anim_skeleton_idle,    5,  9, GAIT_WALK,    6,  2
    KIND KIND_RAT,       anim_rat_idle,         3, 11, GAIT_DASH,    4,  1
    KIND KIND_GHOST,     anim_ghost_idle,       6, 12, GAIT_WEAVE,   6,  2
    KIND KIND_ZOMBIE,    anim_zombie_idle,     12,  7, GAIT_WALK,    8,  3
    KIND KIND_SPIDER,    anim_spider_idle,      7, 11, GAIT_DASH,    6,  2
    KIND KIND_TOADSTOOL, anim_toadstool_idle,  18,  8, GAIT_WALK,    8,  3
    KIND KIND_IMP,       anim_imp_idle,        10, 15, GAIT_WALK,    8,  2
    KIND KIND_WISP,      anim_wisp_idle,       12, 18, GAIT_WEAVE,   8,  3
    KIND KIND_SPORE,     anim_spore_idle,       1, 22, GAIT_DRIFT,   8,  0
    KIND KIND_WEREWOLF,  anim_werewolf_idle,   30, 13, GAIT_DASH,   10, 12
    KIND KIND_PUMPKIN,   anim_pumpkin_idle,    70, 11, GAIT_SPIT,   12, 20
    KIND KIND_REAPER,    anim_reaper_idle,    140, 17, GAIT_WALK,   16, 30
.endmacro

.rodata
COLUMN kind_animation_low,  0, KINDS
COLUMN kind_animation_high, 1, KINDS
COLUMN kind_health,         2, KINDS
COLUMN kind_speed,          3, KINDS
COLUMN kind_gait,           4, KINDS
COLUMN kind_damage,         5, KINDS
COLUMN kind_experience,     6, KINDS

; What is left of the pool when the hero and her shots have their places.
ROOM = MMC3_MAX_ENTITIES - 1 - MOST_SHOTS

.zeropage
enemy_count: .res 1                     ; elites and spores included
elite_count: .res 1

.bss
kill_digits: .res 4

ENTITY_ARRAY enemy_health

.code

.proc enemies_start
    lda #0
    sta enemy_count
    sta elite_count
    ldx #3
:   sta kill_digits,x
    dex
    bpl :-
    rts
.endproc

; Spawns an enemy that heads for the hero. Its art is loaded into a free slot; while there is none it
; is refused, and the wave tries again when the last wave's enemies have left.
; In: spawn_type = its kind, spawn_x, spawn_y. Out: X = the enemy, or carry set.
.proc enemy_spawn
    BUDGET_SPEND 700
    lda enemy_count
    clc
    adc pickup_count
    cmp #ROOM
    bcs done
    ldx spawn_type
    lda kind_animation_low - 1,x
    ldy kind_animation_high - 1,x
    jsr entity_spawn
    bcs done

    inc enemy_count
    ldy spawn_type
    cpy #FIRST_ELITE
    bcc :+
    inc elite_count
:   lda kind_health - 1,y
    sta enemy_health,x
    lda kind_speed - 1,y
    sta crowd_speed,x
    lda kind_gait - 1,y
    tay
    lda gait_groups,y
    sta entity_group,x
    lda #HERO_X
    ldy #HERO_Y
    jsr entity_direction
    ldy crowd_speed,x
    jsr entity_set_heading
    clc
done:
    rts

WALKER = GROUP_CROWD | GROUP_HARMFUL | GROUP_TARGET
gait_groups:
    .byte WALKER, WALKER, WALKER, WALKER, WALKER | GROUP_FLYING, GROUP_CROWD | GROUP_HARMFUL | GROUP_FLYING
.endproc

; One that lives flashes, and unless it is an elite reels back, until it is next steered.
; In: X = enemy, A = damage. Out: carry set if it died. Keeps X.
.proc enemy_hurt
    eor #$FF
    sec
    adc enemy_health,x
    bcc enemy_kill
    beq enemy_kill
    sta enemy_health,x
    BUDGET_SPEND 250
    lda entity_flags,x
    and #FLASH
    bne done
    lda entity_flags,x
    ora #FLASH
    jsr entity_set_flags
    lda entity_type,x
    cmp #FIRST_ELITE
    bcs :+
    lda #1                              ; carry is clear
    sbc entity_vx,x
    sta entity_vx,x
    lda #0
    sec
    sbc entity_vy,x
    sta entity_vy,x
:   SOUND effect_hit
done:
    clc
    rts
.endproc

; An elite leaves a heart, and so does one enemy in 128.
.proc enemy_kill
    BUDGET_SPEND 850
    jsr forget
    ldy entity_type,x
    lda kind_experience - 1,y
    cpy #FIRST_ELITE
    bcc :+
    adc experience_owed
    sta experience_owed
    jmp heart
:   jsr random
    cmp #2
    lda kind_experience - 1,y
    bcs drop
heart:
    lda #DROP_HEART
drop:
    jsr pickup_drop
    txa
    pha
    LOAD_AY kill_digits
    ldx #4
    jsr digits_increment
    pla
    tax
    HUD_CHANGED HUD_KILLS
    SOUND effect_kill
    sec
    rts
.endproc

; Takes away one that has left the screen. In: X = enemy. Keeps X.
.proc enemy_remove
    jsr forget
    jmp entity_despawn
.endproc

.proc forget
    dec enemy_count
    lda entity_type,x
    cmp #FIRST_ELITE
    bcc :+
    dec elite_count
:   rts
.endproc
