; Where enemies go. The runtime's crowd heads each for the hero in its turn, and keeps them apart. This
; file bends that heading by the enemy's gait.

.include "game.inc"

FLEE_SPEED  = 44
BELL_RADIUS = 52
BELL_SPEED  = 36
SPIT_FRAMES = 100
LEASH       = 12                        ; one that is left behind soon comes in again on the far side

.zeropage
some_enemy: .res 1                      ; the last one steered near the hero; it may have died since
bell_steps: .res 1                      ; the bell strikes those near the hero for this many turns
last_spit:  .res 1

.code

.proc steering_start
    lda #NO_ENTITY
    sta some_enemy
    sta bell_steps
    sta last_spit
    lda #GROUP_FLYING
    sta crowd_flying
    lda #GROUP_TARGET
    sta crowd_facing
    lda #LEASH
    sta crowd_leash
    LOAD_AY steer
    sta crowd_on_turn
    sty crowd_on_turn + 1
    rts
.endproc

.proc steering_update
    lda #GROUP_CROWD
    ldx #HERO_X
    ldy #HERO_Y
    jmp crowd_chase
.endproc

; Here and below, X is the enemy.
.proc steer
    BUDGET_SPEND 200
    lda bell_steps
    beq :+
    dec bell_steps
:   lda entity_x_high,x
    ora entity_y_high,x
    bne off_screen
    lda entity_type,x
    cmp #KIND_SPORE
    beq coast

    lda crowd_distance
    cmp #96
    bcs :+
    stx some_enemy
:   ldy bell_steps
    beq unrung
    cmp #BELL_RADIUS
    bcs unrung
    jsr bell_damage
    jsr enemy_hurt
    ldy #BELL_SPEED
    bcc go_away
done:
    rts

off_screen:
    jsr is_wanted
    beq done
    jmp enemy_remove

unrung:
    lda entity_flags,x
    and #<~FLASH
    jsr entity_set_flags
    jsr is_wanted
    beq follow_gait
    ldy #FLEE_SPEED
.endproc

; In: Y = speed.
.proc go_away
    lda crowd_direction
    eor #HALF_TURN
    jsr entity_set_heading
.endproc

.proc coast
    lda #CROWD_COAST
    sta crowd_pace
    rts
.endproc

; Out: Z set if its kind is in the wave.
.proc is_wanted
    lda entity_type,x
    cmp wave_kinds
    beq done
    cmp wave_kinds + 1
    beq done
    cmp wave_kinds + 2
done:
    rts
.endproc

.proc follow_gait
    ldy entity_type,x
    lda kind_gait - 1,y
    .assert GAIT_WALK = 0, error
    beq done
    cmp #GAIT_CIRCLE
    beq circle
    cmp #GAIT_DASH
    beq dash
    bcs spit

    jsr own_clock
    and #$20
    beq :+
    lda #6
:   sec
    sbc #3
    clc
    bcc bend

dash:
    jsr own_clock
    and #$60
    bne done
    lda crowd_pace
    asl
    adc crowd_pace
    sta crowd_pace
done:
    rts

spit:
    lda night_frames
    sec
    sbc last_spit
    cmp #SPIT_FRAMES
    bcc done
    lda night_frames
    sta last_spit
    lda crowd_direction
    jmp spore_spit

; So that they do not bunch, each has its own speed, way round and ring, 40 to 103 pixels out. One
; in four dives now and then.
circle:
    txa
    and #7
    adc crowd_pace
    sta crowd_pace
    txa
    and #3
    bne :+
    jsr own_clock
    cmp #40
    bcc done
:   txa
    and #63
    clc
    adc #40
    sec
    sbc crowd_distance
    bcs inside
    cmp #<-14
    lda #7
    bcs turn_by
    lda #4
    bne turn_by
inside:
    lda #9
turn_by:
    tay
    txa
    lsr
    tya
    bcc bend
    eor #$FF
bend:
    adc crowd_direction
    sta crowd_direction
    rts
.endproc

; Out: A = the frame count, set off by a different amount for each enemy.
.proc own_clock
    txa
    asl
    asl
    asl
    adc night_frames
    rts
.endproc
