; What the dead leave: a puff, and then a gem or a heart, which flies to the hero when she is near.

.include "game.inc"

PICKUPS      = 16
TURNS_A_FRAME = 4
MOST_LYING   = 7                        ; further gems are owed, and make the next one a jewel
JEWEL_WORTH  = 5
HEART_HEALTH = 16
TAKEN_WITHIN = 14
FLYING_SPEED = 52

; States above LYING count a puff's turns.
LYING = 1
PUFF  = 4

.zeropage
pickup_count: .res 1
lying_count:  .res 1
pickup:       .res 1                    ; whose turn it is
turns_left:   .res 1
unclaimed:    .res 1

.bss
pickup_entity: .res PICKUPS             ; or NO_ENTITY
pickup_state:  .res PICKUPS
pickup_worth:  .res PICKUPS             ; experience, or DROP_HEART

.code

.proc pickups_start
    lda #NO_ENTITY
    sta pickup_count
    sta lying_count
    sta pickup
    sta unclaimed
    ldx #PICKUPS - 1
:   sta pickup_entity,x
    dex
    bpl :-
    rts
.endproc

; Turns a dead enemy into a puff. In: X = its entity, A = its worth or DROP_HEART. Keeps X.
.proc pickup_drop
    ldy pickup_count
    cpy #PICKUPS
    bne find
    jsr leave_unclaimed
    jmp entity_despawn
find:
    pha
    ldy #PICKUPS
:   dey
    lda pickup_entity,y
    bne :-
    inc pickup_count
    pla
    sta pickup_worth,y
    txa
    sta pickup_entity,y
    lda #PUFF
    sta pickup_state,y
    lda #TYPE_PICKUP
    sta entity_type,x
    lda #0
    sta entity_group,x
    sta entity_vx,x
    sta entity_vy,x
    sta entity_flags,x                  ; entity_play refreshes it
    LOAD_AY anim_puff_idle
    jmp entity_play
.endproc

; In: A = worth; a heart is lost. Keeps X and Y.
.proc leave_unclaimed
    clc
    adc unclaimed
    bcs :+
    bmi :+
    sta unclaimed
:   rts
.endproc

.proc pickups_update
    lda #TURNS_A_FRAME
    sta turns_left
next:
    bit budget_left + 1
    bmi done
    ldy pickup
    dey
    bpl :+
    ldy #PICKUPS - 1
:   sty pickup
    ldx pickup_entity,y
    beq :+
    BUDGET_SPEND 128
    jsr take_turn
:   dec turns_left
    bne next
done:
    rts
.endproc

; Here and below, Y is the pickup and X its entity.
.proc take_turn
    lda pickup_state,y
    cmp #LYING
    beq lie
    sbc #1
    sta pickup_state,y
    cmp #LYING
    bne done

    inc lying_count
    BUDGET_SPEND 128
    lda pickup_worth,y
    cmp #DROP_HEART
    beq heart
    lda lying_count
    cmp #MOST_LYING + 1
    lda pickup_worth,y
    bcs abandon
    adc unclaimed
    sta pickup_worth,y
    cmp #JEWEL_WORTH
    lda #0
    sta unclaimed
    LOAD_AY anim_gem_idle
    bcc :+
    LOAD_AY anim_jewel_idle
:   jmp entity_play
heart:
    LOAD_AY anim_heart_idle
    jmp entity_play
done:
    rts
.endproc

; In: A = the worth that is passed on.
.proc abandon
    jsr leave_unclaimed
.endproc

.proc remove
    lda #NO_ENTITY
    sta pickup_entity,y
    dec pickup_count
    dec lying_count
    jmp entity_despawn
.endproc

.proc lie
    lda entity_x_high,x
    ora entity_y_high,x
    beq on_screen
    lda pickup_worth,y
    cmp #DROP_HEART
    beq remove
    lsr                                 ; what is left behind is half lost
    bpl abandon

on_screen:
    jsr hero_distance
    cmp #TAKEN_WITHIN
    bcc take
    ldy upgrade_level + UPGRADE_MAGNET
    cmp magnet_radii,y
    bcc fly
    lda entity_vx,x
    ora entity_vy,x
    bne fly
    rts
fly:
    BUDGET_SPEND 350
    lda #HERO_X
    ldy #HERO_Y
    jsr entity_direction
    ldy #FLYING_SPEED
    jmp entity_set_heading

take:
    BUDGET_SPEND 250
    lda pickup_worth,y
    pha
    jsr remove
    pla
    cmp #DROP_HEART
    beq heal
    adc experience_owed
    bcc :+
    lda #$FF
:   sta experience_owed
    LOAD_AY effect_gem
    jmp effect_play
heal:
    lda #HEART_HEALTH
    jsr hero_heal
    LOAD_AY effect_heal
    jmp effect_play

magnet_radii:
    .byte 32, 48, 66, 88
.endproc
