; Flames, sparks and the bolt. The runtime's crowd finds what they hit, and ends them in time.

.include "game.inc"

REACH = 10                              ; half an elite and a little travel; a miss is made up next time
SLACK = 10

ENTITY_ARRAY shot_damage
ENTITY_ARRAY shot_hits                  ; how many more it can hit; flames never run out
ENTITY_ARRAY shot_victim                ; the last that it hit, which it then passes through

.code

.proc shots_start
    lda #REACH
    sta collision_reach
    lda #SLACK
    sta crowd_slack
    lda #GROUP_BRIEF
    sta crowd_mortal
    rts
.endproc

; In: AY = animation, and the spawn_ variables. Out: X = a shot that never ends, or carry set.
.proc shot_spawn
    jsr entity_spawn
    bcs done
    lda #GROUP_SHOT
    sta entity_group,x
    BUDGET_SPEND 400
    clc
done:
    rts
.endproc

; Makes a shot end. In: X = shot, A = after how many hits, Y = after how many of crowd_clock's ticks.
; Keeps X.
.proc shot_limit
    sta shot_hits,x
    tya
    clc
    adc crowd_clock
    sta crowd_expiry,x
    lda #NO_ENTITY
    sta shot_victim,x
    lda #GROUP_SHOT | GROUP_BRIEF
    sta entity_group,x
    rts
.endproc

.proc shots_update
    lda #GROUP_SHOT
    ldy #GROUP_TARGET
    jsr crowd_hits
    bcs done
found:
    jsr take_hit
    jsr crowd_next
    bcc found
done:
    rts
.endproc

; A spark ends with its last hit; the bolt stays to be seen. In: X = what crowd_attacker touches.
.proc take_hit
    BUDGET_SPEND 150
    ldy crowd_attacker
    lda entity_group,y
    and #GROUP_BRIEF
    beq hurt
    txa
    cmp shot_victim,y
    beq done
    sta shot_victim,y
    jsr hurt
    ldx crowd_attacker
    dec shot_hits,x
    bne done
    lda #GROUP_BRIEF
    sta entity_group,x
    lda entity_type,x
    cmp #TYPE_BOLT
    beq done
    jmp entity_despawn
hurt:
    lda shot_damage,y
    cpx queen
    bne :+
    jmp queen_hurt
:   jmp enemy_hurt
done:
    rts
.endproc
