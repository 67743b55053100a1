; Keeps members out of walls at no cost in the frames between their turns. Over 16 frames an entity moves
; exactly its velocity, so a turn cuts the velocity down until the whole box that it sweeps is clear. A
; member that has no further turn by then is stopped.
;
; A side is 0-3 for right, left, down and up, as the WALL_ bits are numbered. An axis is 0 across, 1 down.

.include "crowd_shared.inc"
.include "walls.inc"

LONG_TURNS  = MMC3_CROWD_FRAMES = 32     ; a member then goes twice its velocity
CELL        = 16
LONGEST_WAY = 32                        ; three looks at the map cover no more, at the largest radius
SLIDING     = $80

CLEAR_CYCLES = 330
NEAR_CYCLES  = 512
AHEAD_CYCLES = 256

entity   = mmc3_scratch + 4
mode     = mmc3_scratch + 5
walls    = mmc3_scratch + 6
touched  = mmc3_scratch + 7             ; a bit for each side on which the box reaches into the next cell
room     = mmc3_scratch + 10            ; by side: pixels until it does so; negative if it has
sides    = mmc3_scratch + 14            ; by axis: the velocity's side and its length
lengths  = mmc3_scratch + 16
sliding  = mmc3_scratch + 18
start    = mmc3_scratch + 19

.bss
; A box's place is that of its first pixel in the 48 of three cells.
most_room:      .res 1                  ; CELL - the radius: the place of a pivot at the start of its cell
reaches_next:   .res 1                  ; the first place from which it reaches into the third
reaches_beyond: .res 1

ENTITY_ARRAY slide_side                 ; SLIDING and the side to which it follows a wall, or 0

.rodata
side_bits:
    .byte WALL_RIGHT, WALL_LEFT, WALL_DOWN, WALL_UP
cells_touched:                          ; by `touched`, with the corners between those sides
    .repeat 16, set
        .byte set | (set & 5 = 5) << 4 | (set & 6 = 6) << 5 | (set & 9 = 9) << 6 | (set & 10 = 10) << 7
    .endrepeat

MOVABLE_CODE
.proc crowd_use_walls
    cmp #CELL / 2 + 1
    bcc :+
    lda #CELL / 2
:   sta crowd_radius
    eor #$FF
    sec
    adc #CELL
    sta most_room
    sec
    rol a
    sta reaches_next
    adc #CELL
    sta reaches_beyond
    LOAD_AY limit
    sta crowd_wall_limit
    sty crowd_wall_limit + 1
    LOAD_AY test_place
    sta crowd_wall_test
    sty crowd_wall_test + 1
    lda #0                              ; no velocity has been checked yet
    sta crowd_overdue
    ldy #0
    beq stop_older
.endproc

ON_FRAME_END stop_overdue
.proc stop_overdue
    lda crowd_frame
    clc
    adc #1
    and #<~OVERDUE
    sta crowd_frame
    ldy #MMC3_CROWD_FRAMES
.endproc                                ; falls through

; Stops the members whose last turns are at least Y frames old.
.proc stop_older
    limit = mmc3_scratch
    sty limit
    lda crowd_radius
    beq done
    lda crowd_turn
    sec
    sbc #MMC3_PINNED_ENTITIES
    sbc crowd_overdue
    bcs :+
    adc #TURN_ENTRIES
:   clc
    adc #MMC3_PINNED_ENTITIES
    tax
next:
    lda crowd_overdue
    cmp #TURN_ENTRIES
    beq done
    dex
    cpx #MMC3_PINNED_ENTITIES
    bcs :+
    ldx #MMC3_MAX_ENTITIES - 1
    sec
:   lda crowd_frame
    sbc crowd_turn_frame,x
    and #<~OVERDUE
    cmp limit
    bcc done
    inc crowd_overdue
    lda #OVERDUE
    sta crowd_turn_frame,x
    lda entity_group,x
    and crowd_chasers
    beq next
    lda entity_group,x
    and crowd_flying
    bne next
    sta entity_vx,x
    sta entity_vy,x
    beq next
done:
    rts
.endproc

; In: the low bytes of world_x and world_y. Out: room, Y = touched.
.proc measure_room
    .macro ROOM_ON position, side
        lda position
        and #CELL - 1
        sec
        sbc crowd_radius
        sta room + side + 1
        rol a
        rol touched
        lda position
        and #CELL - 1
        eor #$FF
        sec
        adc most_room
        sta room + side
        rol a
        rol touched
    .endmacro
    ROOM_ON world_y, 2
    ROOM_ON world_x, 0
    lda touched
    and #15
    sta touched
    tay
    rts
.endproc

.proc test_place
    CHARGE ::NEAR_CYCLES
    ldx #3
    .assert spawn_y = spawn_x + 2 && world_y = world_x + 2, lderror
:   lda spawn_x,x
    sta world_x,x
    dex
    bpl :-
    jsr world_from_screen
    jsr world_walls
    cmp #$FF
    beq done
    pha
    jsr measure_room
    pla
    and cells_touched,y
    cmp #1
done:
    rts
.endproc

; Shifts two bits into `touched`, the first of them inverted, for the box that an axis's whole way sweeps.
.macro SWEPT_SIDES position, velocity, too_far
    lda position
    and #CELL - 1
    clc
    adc most_room
    sta start
    tay
    lda velocity,x
    .if ::LONG_TURNS
        asl a
        clc
    .endif
    adc start
    cmp reaches_beyond
    bcs too_far
    cmp start
    bcc :+
    tay
    lda start
:   cmp #CELL
    rol touched
    cpy reaches_next
    rol touched
.endmacro

outside:
    jsr world_close
    lda #0
    sta entity_vx,x
    sta entity_vy,x
    sec
    rts

.proc limit
    sta mode
    BUDGET_SPEND CLEAR_CYCLES
    jsr world_open
    WALLS_AROUND_ENTITY outside
    jsr world_close
    sta walls
    SWEPT_SIDES world_y, entity_vy, near
    SWEPT_SIDES world_x, entity_vx, near
    lda touched
    and #15
    eor #WALL_LEFT | WALL_UP
    tay
    lda cells_touched,y
    and walls
    bne near
    bit mode
    bpl :+
    sta slide_side,x
:   clc
    rts

near:
    CHARGE ::NEAR_CYCLES
    stx entity
    jsr measure_room
    lda cells_touched,y                 ; one that was put partly in a wall may walk out
    and walls
    eor walls
    sta walls
    lda entity_vx,x
    ldy entity_vy,x
    ldx #0
    jsr split_velocity
    tya
    inx
    jsr split_velocity

    lda walls
    bne choose_axis
    jsr look_ahead
    beq join

    ; First along the axis on which it was blocked before, or else the longer.
choose_axis:
    ldx entity
    lda slide_side,x
    sta sliding
    bpl longer
    lsr a
    eor #1
    bpl :+
longer:
    lda lengths + 1
    cmp lengths
    rol a
:   and #1
    tax
    lda lengths,x
    pha
    jsr sweep
    txa
    eor #1
    tax
    pla
    bit mode
    bpl second
    bcs slide
    lda #0
    sta sliding
second:
    jsr sweep
    jmp remember

slide:                                  ; at full speed, and the same way as last time
    cmp lengths,x
    bcc :+
    sta lengths,x
:   lda sliding
    bmi :+
    lda sides,x
:   and #3
    sta sides,x
    ora #SLIDING
    sta sliding
    jsr sweep
    lda #0
    rol a                               ; out of a corner, it turns back
    eor sliding
    sta sliding
remember:
    ldx entity
    lda sliding
    sta slide_side,x
join:
    ldx entity
    ldy #0
    jsr velocity
    sta entity_vx,x
    iny
    jsr velocity
    sta entity_vy,x
    sec
    rts
.endproc

; In: X = axis, A = velocity. Keeps X and Y.
.proc split_velocity
    cmp #$80
    pha
    txa
    rol a
    sta sides,x
    lsr a
    pla
    bcc :+
    eor #$FF
    adc #0
:   cmp #LONGEST_WAY >> LONG_TURNS
    bcc :+
    lda #LONGEST_WAY >> LONG_TURNS
:   .if ::LONG_TURNS
        asl a
    .endif
    sta lengths,x
    rts
.endproc

; In: Y = axis. Out: A. Keeps X and Y.
.proc velocity
    lda lengths,y
    .if ::LONG_TURNS
        lsr a
    .endif
with_sign:
    pha
    lda sides,y
    lsr a
    pla
    bcc :+
    eor #$FF
    adc #0
:   rts
.endproc

; Cuts an axis's length short at a wall, or where the eight cells end.
; In: X = axis. Out: carry set if a wall did so. Keeps X.
.proc sweep
    ldy sides,x
    lda room,y
    bmi within
    cmp lengths,x
    bcs free
    lda side_bits,y
    ora touched
    tay
    lda cells_touched,y
    and walls
    bne blocked
    sty touched
    ldy sides,x
    lda room,y
within:
    clc
    adc #CELL
    cmp lengths,x
    bcs free
    sta lengths,x
free:
    clc
    rts
blocked:
    ldy sides,x
    lda room,y
    sta lengths,x
    sec
    rts
.endproc

; For a way that leaves the eight cells. Out: Z set if no wall is near its middle, nor near the end of a
; long one.
.proc look_ahead
    ldx entity
    jsr world_locate
    jsr half_way
    bne done
    lda lengths
    cmp reaches_next
    bcs half_way
    lda lengths + 1
    cmp reaches_next
    lda #0
    bcc done
half_way:
    CHARGE ::AHEAD_CYCLES
    ldy #0
    jsr half_length
    ADD_SIGNED world_x
    ldy #1
    jsr half_length
    ADD_SIGNED world_y
    jsr world_walls
    tay
done:
    rts
half_length:
    lda lengths,y
    lsr a
    jmp velocity::with_sign
.endproc

C_NAMES crowd_use_walls
