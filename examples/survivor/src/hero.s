; The lantern's keeper: walking, being hurt, and how far things are from her.

.include "game.inc"

START_HEALTH = 64                       ; a pixel of the bar each
SAFE_FRAMES  = 44                       ; after a hit
QUEEN_DAMAGE = 14
PAD_SIDEWAYS = PAD_LEFT | PAD_RIGHT
PAD_UPRIGHT  = PAD_UP | PAD_DOWN

.zeropage
hero_health:     .res 1
hero_max_health: .res 1
hero_pad:        .res 1                 ; the directions held
safe_frames:     .res 1
facing:          .res 1
speed:           .res 1
fractions:       .res 2                 ; sixteenths of a pixel, across and down
across:          .res 1

.code

.proc hero_start
    lda #START_HEALTH
    sta hero_health
    sta hero_max_health
    lda #0
    sta hero_pad
    sta safe_frames
    sta facing
    sta fractions
    sta fractions + 1
    lda #TYPE_HERO
    jsr spawn_at_hero
    ldx #HERO
    LOAD_AY anim_hero_stand
    jmp entity_spawn_pinned
.endproc

.proc hero_move
    jsr choose_looks
    ldx upgrade_level + UPGRADE_BOOTS
    ldy straight_speeds,x
    lda hero_pad
    and #PAD_SIDEWAYS
    beq :+
    cmp hero_pad
    beq :+
    ldy diagonal_speeds,x
:   sty speed
    lda hero_pad
    lsr
    lsr
    ldx #1
    jsr step
    tay
    lda hero_pad
    dex
    jsr step
    jmp arena_scroll
straight_speeds: .byte 18, 22, 26, 30
diagonal_speeds: .byte 13, 16, 18, 21
.endproc

; In: X = axis, A = bit 0 to go forward and bit 1 to go back. Out: A = signed pixels. Keeps X and Y.
.proc step
    and #3
    beq done
    lsr
    php
    lda fractions,x
    and #15
    clc
    adc speed
    sta fractions,x
    lsr
    lsr
    lsr
    lsr
    plp
    bcs done
    eor #$FF
    adc #1
done:
    rts
.endproc

.proc choose_looks
    ldx #HERO
    ldy hero_pad
    lda pad_held
    and #PAD_SIDEWAYS | PAD_UPRIGHT
    sta hero_pad
    beq still
    cpy #0
    bne face
    LOAD_AY anim_hero_walk
    jsr entity_play
face:
    lda hero_pad
    and #PAD_SIDEWAYS
    beq blink
    and #PAD_LEFT
    beq :+
    lda #SPRITE_FLIP_H
:   sta facing
    jmp blink
still:
    tya
    beq blink
    LOAD_AY anim_hero_stand
    jsr entity_play
blink:
    lda safe_frames
    beq :+
    dec safe_frames
    and #4
    beq :+
    lda #FLASH
:   ora facing
    jmp entity_set_flags
.endproc

; Takes the damage of one thing that touches her.
.proc hero_touch
    lda safe_frames
    bne done
    ldx #HERO
    jsr collision_box_of
    lda #GROUP_HARMFUL
    jsr crowd_first
    bcs done
    lda #QUEEN_DAMAGE
    cpx queen
    beq hurt
    ldy entity_type,x
    lda kind_damage - 1,y
hurt:
    eor #$FF
    sec
    adc hero_health
    bcs :+
    lda #0
:   sta hero_health
    lda #SAFE_FRAMES
    sta safe_frames
    HUD_CHANGED HUD_HEALTH
    SOUND effect_hurt
done:
    rts
.endproc

; In: A = health, at most 128. Keeps X and Y.
.proc hero_heal
    clc
    adc hero_health
    cmp hero_max_health
    bcc :+
    lda hero_max_health
:   sta hero_health
    HUD_CHANGED HUD_HEALTH
    rts
.endproc

; The longer side plus half the shorter, which is within 12% of the distance.
; In: X = an entity on screen. Out: A = pixels. Keeps X and Y.
.proc hero_distance
    lda entity_x,x
    sec
    sbc #HERO_X
    bcs :+
    eor #$FF
:   sta across
    lda entity_y,x
    sec
    sbc #HERO_Y
    bcs :+
    eor #$FF
:   cmp across
    bcc :+
    lsr across
    adc across
    rts
:   lsr
    adc across
    rts
.endproc

; Readies a spawn where the hero is. In: A = type.
.proc spawn_at_hero
    sta spawn_type
    lda #HERO_X
    sta spawn_x
    lda #HERO_Y
    sta spawn_y
    lda #0
    sta spawn_x + 1
    sta spawn_y + 1
    rts
.endproc

; Readies a spawn where an entity is. In: A = type, X = entity. Keeps X.
.proc spawn_at_entity
    sta spawn_type
    lda entity_x,x
    sta spawn_x
    lda entity_x_high,x
    sta spawn_x + 1
    lda entity_y,x
    sta spawn_y
    lda entity_y_high,x
    sta spawn_y + 1
    rts
.endproc
