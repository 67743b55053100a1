; The Moth Queen, and spores. She steers herself, and is in a group only to be found.
;
; Her dance lasts 256 frames: she circles, scatters a ring of spores, flashes, and swoops.

.include "game.inc"

SCATTER_FROM = 64
SCATTER_TO   = 128
FLASH_FROM   = 168
SWOOP_FROM   = 200

CIRCLE_SPEED = 20
SWOOP_SPEED  = 46
ORBIT        = 72
FALL_FRAMES  = 160
GONE_FRAMES  = 48                       ; the last of those, when only sparks are left
PUFF_SPEED   = 26
HIT_SHIFT    = 4                        ; 16 points of damage to a pixel of her bar
HEAVY_BLOW   = 6
REACH        = 16                       ; searches must allow for her size and her speed
SLACK        = SWOOP_SPEED / 2

.zeropage
queen:        .res 1                    ; her entity, or NO_ENTITY
queen_health: .res 2                    ; 256ths of a pixel
dance:        .res 1
hit_frames:   .res 1
direction:    .res 1
damage:       .res 1

.bss
queen_beaten: .res 1

.code

.proc queen_start
    lda #NO_ENTITY
    sta queen
    sta queen_beaten
    sta queen_health
    sta dance
    sta hit_frames
    lda #LONG_BAR
    sta queen_health + 1
    rts
.endproc

; Out: carry set if she has to wait for a slot.
.proc queen_spawn
    BUDGET_SPEND 1800
    lda #TYPE_QUEEN
    jsr spawn_at_hero
    lda #ARENA_TOP - 16
    sta spawn_y
    LOAD_AY anim_queen_idle
    jsr entity_spawn
    bcs done
    stx queen
    lda #GROUP_HARMFUL | GROUP_TARGET
    sta entity_group,x
    lda #REACH
    sta collision_reach
    lda #SLACK
    sta crowd_slack
    HUD_CHANGED HUD_LONG_BAR | HUD_LEVEL
    SOUND effect_roar
    clc
done:
    rts
.endproc

; Acts in one frame of four.
.proc queen_update
    ldx queen
    beq done
    inc dance
    lda dance
    and #3
    beq act
done:
    rts

act:
    BUDGET_SPEND 700
    jsr choose_colors
    lda #HERO_X
    ldy #HERO_Y
    jsr entity_direction
    sta direction
    ldy #SWOOP_SPEED
    lda entity_x_high,x
    ora entity_y_high,x
    bne go                              ; she cannot be left behind
    lda dance
    cmp #SWOOP_FROM
    beq go
    bcs done
    ldy #0
    cmp #FLASH_FROM
    bcs go
    cmp #SCATTER_TO
    bcs circle
    cmp #SCATTER_FROM
    bcc circle
    lsr                                 ; every second direction in turn
    and #DIRECTION_MASK
    jsr spore_spit
    ldy #0
    beq go
circle:
    jsr hero_distance
    cmp #ORBIT
    lda #10
    bcc :+
    lda #2
:   adc direction
    and #DIRECTION_MASK
    sta direction
    ldy #CIRCLE_SPEED
go:
    lda direction
    jmp entity_set_heading
.endproc

; In: X = the queen. Keeps X.
.proc choose_colors
    lda dance
    cmp #FLASH_FROM
    bcc :+
    cmp #SWOOP_FROM
    bcs :+
    lda #FLASH
    jmp entity_set_flags
:   lda #0
    lsr hit_frames
    rol
    asl                                 ; another palette than the one that warns of a swoop
    jmp entity_set_flags
.endproc

; In: A = damage. Keeps X.
.proc queen_hurt
    sta damage
    cmp #HEAVY_BLOW                     ; only these show, or she would never stop flashing
    bcc :+
    lda #1
    sta hit_frames
:   lda #0
    .repeat 8 - ::HIT_SHIFT
        lsr damage
        ror
    .endrepeat
    eor #$FF
    sec
    adc queen_health
    sta queen_health
    lda queen_health + 1
    sbc damage
    bcs :+
    lda #1
    sta queen_beaten
    lda #0
:   sta queen_health + 1
    HUD_CHANGED HUD_LONG_BAR
    LOAD_AY effect_hit
    jmp effect_play
.endproc

; Her swarm vanishes, and she burns up in sparks. Takes FALL_FRAMES.
.proc queen_fall
    ldx #MMC3_MAX_ENTITIES - 1
clear:
    cpx queen
    beq :+
    jsr entity_despawn
:   dex
    bne clear
    ldx queen
    lda #0
    sta entity_vx,x
    sta entity_vy,x
    lda #FALL_FRAMES
    sta dance
frame:
    ldx queen
    lda dance
    cmp #GONE_FRAMES
    bcc show
    beq gone
    and #3
    bne show
    jsr burn
    jmp show
gone:
    jsr entity_despawn
    SOUND effect_level
show:
    lda #0
    tay
    jsr entities_move
    jsr show_frame
    dec dance
    bne frame
    rts
.endproc

; In: X = the queen.
.proc burn
    lda dance
    lsr
    lsr
    and #SPRITE_PALETTE
    jsr entity_set_flags
    lda #TYPE_SHOT
    jsr spawn_at_entity
    LOAD_AY anim_puff_idle
    jsr entity_spawn
    jsr random
    ldy #PUFF_SPEED
    jsr entity_set_heading
    lda dance
    and #15
    bne :+
    SOUND effect_thunder
:   rts
.endproc

; In: X = who spits it, A = direction. Keeps X.
.proc spore_spit
    sta damage
    txa
    pha
    lda #KIND_SPORE
    jsr spawn_at_entity
    jsr enemy_spawn
    bcs :+
    lda damage
    ldy kind_speed + KIND_SPORE - 1
    jsr entity_set_heading
:   pla
    tax
    rts
.endproc
