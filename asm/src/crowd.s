; The crowd's turns. A member heads for the point, unless that would file it in a cell with another
; member. Then it tries one side, then back, and else takes the other side.

.include "crowd_shared.inc"

TURNS_A_CALL = (TURN_ENTRIES + 7) / 8
FACING_FROM  = 6                        ; pixels to one side; nearer, it would turn round too often
NO_MEMBER    = $FF

CALL_CYCLES    = 130
ENTRY_CYCLES   = 50
FILING_CYCLES  = 230
MEMBER_CYCLES  = 570
DODGE_CYCLES   = 160
HOOK_CYCLES    = 60
OUTSIDE_CYCLES = 130

across   = mmc3_scratch + 4
down     = mmc3_scratch + 5
quadrant = mmc3_scratch + 6             ; bit 1 right, bit 0 down
side     = mmc3_scratch + 7
column   = mmc3_scratch + 8
cell     = mmc3_scratch + 9
dodges   = mmc3_scratch + 10

.zeropage
crowd_on_turn:      .res 2              ; first, because JMP (address) cannot take the last byte of a page
crowd_wall_limit:   .res 2
crowd_wall_test:    .res 2
crowd_turn:         .res 1
crowd_chasers:      .res 1
crowd_direction:    .res 1
crowd_pace:         .res 1
crowd_distance:     .res 1

.bss
crowd_nearest:      .res 1
crowd_flying:       .res 1
crowd_facing:       .res 1
crowd_mortal:       .res 1
crowd_leash:        .res 1
crowd_clock:        .res 1
crowd_radius:       .res 1
crowd_frame:        .res 1
crowd_overdue:      .res 1
crowd_round:        .res 1
round_calls:        .res 1              ; so far in this round
clock_fraction:     .res 1
point_x:            .res 1
point_y:            .res 1
turns_left:         .res 1
best_member:        .res 1
best_distance:      .res 1

POOL_RAM
crowd_cell_first:   .res 256
ENTITY_ARRAY crowd_link
ENTITY_ARRAY crowd_cell
ENTITY_ARRAY crowd_speed
ENTITY_ARRAY crowd_expiry
ENTITY_ARRAY crowd_turn_frame

.rodata
; The direction within a quarter turn, by the top three bits of `down` and of `across`, once the larger
; has been shifted to the top of its byte. The limits are the tangents between directions, in hundredths.
angles:
    .repeat 64, index
        slope .set 100 * (index / 8 * 4 + 1) / (index .mod 8 * 4 + 1)
        angle .set (slope > 9) + (slope > 30) + (slope > 53) + (slope > 82)
        .byte angle + (slope > 121) + (slope > 187) + (slope > 329) + (slope > 1015)
    .endrepeat
; By quadrant: direction = (angle XOR mask) + base.
masks:  .byte $00, $FF, $FF, $00
bases:  .byte 16, 17, 33, 0

MOVABLE_CODE
ON_RESET crowd_reset
.proc crowd_reset
    lda #48
    sta crowd_leash
    lda #NO_MEMBER
    sta best_member
    jsr end_round
    inx
    stx crowd_turn
    rts
.endproc

; Out: X = the first entry of the next round.
.proc end_round
    lda round_calls
    sta crowd_round
    lda #0
    sta round_calls
    lda best_member
    sta crowd_nearest
    lda #NO_MEMBER
    sta best_member
    sta best_distance
    ldx #MMC3_MAX_ENTITIES - 1
    rts
.endproc

.proc crowd_chase
    sta crowd_chasers
    stx point_x
    sty point_y
    lda clock_fraction
    clc
    adc #256 / CROWD_TICK
    sta clock_fraction
    bcc :+
    inc crowd_clock
:   ldx round_calls
    inx
    beq :+
    stx round_calls
    cpx crowd_round
    bcc :+
    stx crowd_round
:   lda #TURNS_A_CALL
    sta turns_left
    CHARGE_FEW CALL_CYCLES
    ldx crowd_turn
    jmp turn                            ; without any turns, nothing could ever lighten the load
next:
    bit budget_left + 1
    bmi done
turn:
    dex
    cpx #MMC3_PINNED_ENTITIES
    bcs :+
    jsr end_round
:   stx crowd_turn
    lda crowd_frame
    sta crowd_turn_frame,x
    lda entity_group,x
    bne in_group
    CHARGE_FEW ENTRY_CYCLES
    dec turns_left
    bne next
    beq done
in_group:
    jsr take_turn
    ldx crowd_turn
    dec turns_left
    bne next
done:
    lda crowd_overdue
    clc
    adc turns_left
    sec
    sbc #TURNS_A_CALL
    bcs :+
    lda #0
:   sta crowd_overdue
    rts
.endproc

; Finds the point of the screen's edge that stands for an entity outside it, on one axis.
; In: A = the low byte, Y = the high.
; Out: Y = that point; A = 0 within the leash, 1 beyond it before the screen, and 2 beyond it after.
.proc to_edge
    cpy #0
    bne :+
    tay
    lda #0
    rts
:   bpl after
    eor #$FF
    iny
    beq measured
    ldy #0
    beq far
after:
    cpy #2
    ldy #$FF
    bcc measured
far:
    lda #$FE
measured:
    cmp crowd_leash
    lda #0
    bcc done
    cpy #1
    adc #1
done:
    rts
.endproc

; Here and below, X is the entity.
; Out: across, Y = its place on the screen's edge; A = 0, or the opposite side if it is beyond the leash.
.proc to_edges
    CHARGE_FEW OUTSIDE_CYCLES
    lda entity_x,x
    ldy entity_x_high,x
    jsr to_edge
    sty across
    sta side
    lda entity_y,x
    ldy entity_y_high,x
    jsr to_edge
    .assert PAD_RIGHT = 1 && PAD_LEFT = 2 && PAD_DOWN = 4 && PAD_UP = 8, error
    asl a
    asl a
    ora side
    rts
.endproc

outside:
    jsr to_edges
    beq edged
    tay
    lda entity_group,x
    and crowd_mortal
    bne expire
    lda entity_group,x
    and crowd_chasers
    beq only_file
    tya
    jsr crowd_place
    ldx crowd_turn
    bcs :+
    PUT_AT_SPAWN_POINT
    jsr entity_refresh
:   jsr to_edges
edged:
    lda across
    jmp placed

only_file:
    CHARGE_FEW FILING_CYCLES
    jsr unfile
    jmp file

expire:
    jmp entity_despawn

; In: A = entity_group.
take_turn:
    and crowd_mortal
    beq :+
    lda crowd_clock
    cmp crowd_expiry,x
    bpl expire
:   lda entity_x_high,x
    ora entity_y_high,x
    bne outside
    lda entity_x,x
    ldy entity_y,x
placed:
    sta across
    lda entity_group,x
    and crowd_chasers
    beq only_file
                                        ; falls through

; In: across, Y = where the member is, on screen.
.proc aim
    BUDGET_SPEND MEMBER_CYCLES
    lda #0
    sta quadrant
    sty down
    .macro SIDE point, side
        lda point
        sec
        sbc side
        bcs :+
        eor #$FF
    :   rol quadrant
        sta side
    .endmacro
    SIDE point_x, across
    SIDE point_y, down

    cmp across                          ; the longer side and half the shorter
    bcc wide
    lda across
    lsr a
    adc down
    jmp summed
wide:
    lsr a
    adc across
summed:
    bcc :+
    lda #$FF
:   sta crowd_distance
    cmp best_distance
    bcs :+
    sta best_distance
    stx best_member

:   lda entity_group,x
    and crowd_facing
    beq faced
    lda across
    cmp #FACING_FROM
    bcc faced
    ldy quadrant
    lda entity_flags,x
    cpy #2
    bcs :+
    eor #SPRITE_FLIP_H
:   and #SPRITE_FLIP_H
    beq faced
    eor entity_flags,x
    jsr entity_set_flags
faced:

    lda across
    ora down
    ora #1
    bmi scaled
:   asl across
    asl down
    asl a
    bpl :-
scaled:
    lda across
    lsr a
    lsr a
    lsr a
    eor down
    and #$1F
    eor down
    lsr a
    lsr a
    tay
    lda angles,y
    ldy quadrant
    eor masks,y
    clc
    adc bases,y
    ldy crowd_on_turn + 1
    bne ask_game
    ldy crowd_speed,x
.endproc                                ; falls through

; In: A = direction, Y = speed.
.proc head
    jsr entity_set_heading
    jsr unfile
    lda entity_group,x
    and crowd_flying
    bne file
    lda #WALL_SLIDES | 3
    sta dodges
try:
    jsr cell_ahead
    lda crowd_cell_first,y
    beq chosen
other:
    tay
    lda entity_group,y
    and crowd_chasers
    bne taken
    lda crowd_link,y
    bne other
chosen:
    lda crowd_radius
    beq file_in_cell
    lda dodges
    jsr limit
    bcc file_in_cell
    bcs file

taken:                                  ; odd ones turn right, and even ones left
    lda dodges
    and #<~WALL_SLIDES
    beq chosen
    tay
    dey
    sty dodges
    CHARGE_FEW DODGE_CYCLES
    txa
    lsr a
    ldy entity_vx,x
    lda entity_vy,x
    bcc left
    eor #$FF
    adc #0
    sta entity_vx,x
    tya
    sta entity_vy,x
    jmp try
left:
    sta entity_vx,x
    tya
    eor #$FF
    adc #1
    sta entity_vy,x
    jmp try
.endproc

ask_game:
    jmp follow_game

coast:
    jsr unfile
    jsr keep_clear
file:
    jsr cell_ahead
file_in_cell:
    ldy cell
    lda crowd_cell_first,y
    sta crowd_link,x
    txa
    sta crowd_cell_first,y
    tya
    sta crowd_cell,x
    rts

; In: A = direction.
.proc follow_game
    and #31
    sta crowd_direction
    lda crowd_speed,x
    sta crowd_pace
    CHARGE_FEW HOOK_CYCLES
    txa
    jsr call
    ldx crowd_turn
    lda entity_group,x
    and crowd_chasers
    beq done
    lda crowd_direction
    ldy crowd_pace
    bmi coast
    jmp head
done:
    rts
call:
    jmp (crowd_on_turn)
.endproc

; Out: Y = cell = where it will be in half of MMC3_CROWD_FRAMES.
.proc cell_ahead
    .macro AHEAD velocity, position, ground
        lda velocity,x
        .if ::MMC3_CROWD_FRAMES = 16
            cmp #$80
            ror a
        .endif
        clc
        adc position,x
        clc
        adc ground
    .endmacro
    AHEAD entity_vx, entity_x, entity_ground_x
    lsr a
    lsr a
    lsr a
    lsr a
    sta column
    AHEAD entity_vy, entity_y, entity_ground_y
    and #$F0
    ora column
    sta cell
    tay
    rts
.endproc

; An entry stays filed when its entity dies, since all who read the grid look at entity_group.
.proc unfile
    ldy crowd_cell,x
    txa
    cmp crowd_cell_first,y
    bne further
    lda crowd_link,x
    sta crowd_cell_first,y
done:
    rts
further:
    lda crowd_cell_first,y
walk:
    beq done
    tay
    txa
    cmp crowd_link,y
    beq found
    lda crowd_link,y
    jmp walk
found:
    lda crowd_link,x
    sta crowd_link,y
    rts
.endproc

.proc crowd_steer
    jsr entity_set_heading
    CHARGE_FEW 160
.endproc                                ; falls through

.proc keep_clear
    lda crowd_radius
    beq unfile::done
    lda entity_group,x
    and crowd_flying
    bne unfile::done
    lda crowd_turn_frame,x
    .assert OVERDUE = $80 && WALL_STOPS = 0, error
    bpl limit
    lda #0                              ; nothing would stop it in time
    sta entity_vx,x
    sta entity_vy,x
    rts
.endproc

limit:
    jmp (crowd_wall_limit)

C_NAMES crowd_speed, crowd_expiry, crowd_clock, crowd_nearest, crowd_leash, crowd_round
C_NAMES crowd_flying, crowd_facing, crowd_mortal
C_ZEROPAGE crowd_on_turn, crowd_direction, crowd_pace, crowd_distance
.if MMC3_C
C_FUNCTION crowd_chase
    jsr c_three_bytes
    stx mmc3_scratch
    tax
    lda mmc3_scratch
    jmp crowd_chase
C_FUNCTION crowd_steer
    jsr c_three_bytes
    jmp crowd_steer
.endif
