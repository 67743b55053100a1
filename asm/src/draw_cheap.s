; The cheap scheme: the start moves on by 3/8 of the pool every second frame, and the direction
; alternates.
;
; A run of one-sprite entities goes through unrolled code that checks neither the end of the pool nor
; the end of OAM. It stops at the first entity_attributes of 0, which the pinned entity before the
; pool has, and the entry after it; the entity where a frame's round ends is given one for the time.
; A run of small entities stops in the same way, at an entity_shape of 0.

.include "pool.inc"

UNROLLED  = 32                          ; OAM entries
UNIT_SIZE = 35                          ; bytes of code for each

OTHER_CYCLES   = 48                     ; for an entry that is in no run, such as a free or unseen one
RESTART_CYCLES = 88                     ; to have left a run for it, and to start another
TABLES_CYCLES  = 110                    ; to learn whether an entity by an edge shows

run_base        = mmc3_scratch + DRAW_SCRATCH_END       ; turns X in a run into OAM entries used
last            = mmc3_scratch + DRAW_SCRATCH_END + 1   ; where the round ends; 0 until it has wrapped
last_attributes = mmc3_scratch + DRAW_SCRATCH_END + 2
current         = mmc3_scratch + DRAW_SCRATCH_END + 3
last_shape      = mmc3_scratch + DRAW_SCRATCH_END + 4

.zeropage
start:      .res 1                      ; the round begins with this entity going up, or the one before
rounds:     .res 1

; Branches in a run cannot reach its ends, so they hop over the same branch of other units.
.macro BRANCH_OUT opcode, unit, offset, before, after, first
    .if unit < 3
        opcode before
    .elseif unit < ::UNROLLED / 2
        opcode first + (unit - 3) * UNIT_SIZE + offset
    .elseif unit < ::UNROLLED - 3
        opcode first + (unit + 3) * UNIT_SIZE + offset
    .else
        opcode after
    .endif
.endmacro

.macro ADVANCE up
    .if up
        inx
    .else
        dex
    .endif
.endmacro

; Small entities, from X on, for as long as they follow each other. Y is the OAM offset.
.macro SMALL_RUN up
enter_small:
    lda oam_used
    cmp #OAM_ENTRIES - 1
    bcc :+
    jmp from_tables
:   asl a
    asl a
    tay
    bcc shape
pair:
    DRAW_SMALL 2, refused
    cpy #(OAM_ENTRIES - 3) * 4
    bcs last_pair
    tya
    adc #2 * 4
    tay
drawn:
    ADVANCE up
shape:
    lda entity_shape,x
    bmi pair
    .if ::MMC3_CACHED_SPRITES > 2
        beq not_small
        jsr entity_draw_small
        bcs refused
        beq none_left
        cpy #(OAM_ENTRIES - 1) * 4
        bcc drawn
        bcs one_left
    .endif
not_small:
    tya
    lsr a
    lsr a
    sta oam_used
    jmp any_kind
refused:
    tya
    lsr a
    lsr a
    sta oam_used
    jmp from_tables
last_pair:
    beq one_left
none_left:
    jmp full
one_left:
    lda #OAM_ENTRIES - 1
    sta oam_used
    jmp next
.endmacro

.macro ROUND up
    ; In: X = the first entity to draw, and it has one sprite.
start_run:
    ADVANCE !up
enter_run:
    lda oam_used
    cmp #OAM_ENTRIES
    bcs finish
    stx run_base
    ldy #0
    cmp #UNROLLED
    bcc :+
    ldy #UNROLLED * 4
:   sty current
    tay
    lda entries_high,y
    pha
    lda entries_low,y
    pha
    ldy current
    sec
    rts

finish:
    jmp end_round

    ; X is an entity that the run could not draw.
stopped:
    txa
    .if up
        clc
        sbc run_base
    .else
        eor #$FF
        clc
        adc run_base
    .endif
    clc
    adc oam_used
    sta oam_used
    lda entity_attributes,x
    bne beyond_left

other:
    .if up
        cpx entity_end
        beq wrap
    .else
        cpx #MMC3_PINNED_ENTITIES - 1
        beq wrap
    .endif
    cpx last
    beq finish
    CHARGE_FEW OTHER_CYCLES
    lda entity_type,x
    beq next
    lda entity_dy,x
    beq next
    .if ::MMC3_CACHED_SPRITES > 1
        lda entity_shape,x
        beq from_tables
        jmp enter_small
    .endif
from_tables:
    ldy entity_x_high,x                 ; right of the screen, entity_dy is the reach
    dey
    bne :+
    lda entity_x,x
    cmp entity_dy,x
    bcs next
:   CHARGE_FEW TABLES_CYCLES
    stx current
    jsr entity_draw
    ldx current
    bcs no_room
next:
    ADVANCE up
any_kind:
    lda entity_attributes,x
    beq other
    CHARGE_FEW RESTART_CYCLES
    jmp start_run
beyond_left:
    lda oam_used
    asl a
    asl a
    tay
    lda #OAM_HIDDEN_Y
    sta oam_buffer,y
    bne next
no_room:
    END_DRAWING
    jmp end_round

wrap:
    lda last
    beq :+
    jmp end_round
:   ldx start
    .if .not up
        dex
        cpx #MMC3_PINNED_ENTITIES - 1
        bne :+
        ldx #MMC3_MAX_ENTITIES          ; the round began at the wrap, and ends at the next
    :
    .endif
    stx last
    lda entity_attributes,x
    sta last_attributes
    .if ::MMC3_CACHED_SPRITES > 1
        lda entity_shape,x
        sta last_shape
    .endif
    lda #0
    sta entity_attributes,x
    .if ::MMC3_CACHED_SPRITES > 1
        sta entity_shape,x
    .endif
    .if up
        ldx #MMC3_PINNED_ENTITIES - 1
        lda entity_attributes + MMC3_PINNED_ENTITIES
    .else
        ldx entity_end
        lda entity_attributes - 1,x
    .endif
    beq next
    jmp enter_run

    .if ::MMC3_CACHED_SPRITES > 1
        SMALL_RUN up
    .endif

stop_before:
    jmp stopped
run:
    .repeat ::UNROLLED, unit
        ADVANCE up
        lda entity_attributes,x
        BRANCH_OUT beq, unit, 4, stop_before, stop_after, run
        sta oam_buffer + unit * 4 + 2,y
        lda entity_y,x
        adc entity_dy,x                 ; above the screen, this comes out below it
        sta oam_buffer + unit * 4,y
        lda entity_x,x
        adc entity_dx,x
        BRANCH_OUT bcc, unit, 24, stop_before, stop_after, run
        sta oam_buffer + unit * 4 + 3,y
        lda entity_tile,x
        sta oam_buffer + unit * 4 + 1,y
    .endrepeat
    .assert * - run = UNROLLED * UNIT_SIZE, error
    tya
    bmi full
    ldy #UNROLLED * 4
    jmp run
stop_after:
    jmp stopped
full:
    lda #OAM_ENTRIES
    sta oam_used
    jmp end_round

entries_low:
    .repeat ::OAM_ENTRIES, entry
        .byte <(run + (entry .mod UNROLLED) * UNIT_SIZE - 1)
    .endrepeat
entries_high:
    .repeat ::OAM_ENTRIES, entry
        .byte >(run + (entry .mod UNROLLED) * UNIT_SIZE - 1)
    .endrepeat
.endmacro

.code
.proc end_round
    ldx last
    beq done
    lda last_attributes
    sta entity_attributes,x
    .if ::MMC3_CACHED_SPRITES > 1
        lda last_shape
        sta entity_shape,x
    .endif
done:
    rts
.endproc

.proc round_up
    ROUND 1
.endproc

.proc round_down
    ROUND 0
.endproc

.proc entities_draw_cheap
    .repeat ::MMC3_PINNED_ENTITIES, pinned
        lda entity_type + pinned
        beq :+
        ldx #pinned
        jsr entity_draw
    :
    .endrepeat
    lda #0
    sta last
    inc slots_drawn
    inc rounds
    lda rounds
    lsr a
    lda start
    bcs same_start
    adc entity_stride
    cmp entity_end
    bcs wrap
    sta start
up:
    tax
    lda entity_attributes,x
    beq :+
    jmp round_up::start_run
:   jmp round_up::other
wrap:
    sbc entity_end
    adc #MMC3_PINNED_ENTITIES - 1
    cmp entity_end
    bcc :+
    lda #MMC3_PINNED_ENTITIES           ; the pool has shrunk
:   sta start
    bne up

same_start:
    cmp entity_end
    bcc :+
    lda #MMC3_PINNED_ENTITIES
    sta start
:   tax
    lda entity_attributes - 1,x
    beq :+
    jmp round_down::enter_run
:   jmp round_down::next
.endproc

ON_RESET cheap_reset
.proc cheap_reset
    lda #MMC3_PINNED_ENTITIES
    sta start
    rts
.endproc

C_NAMES entities_draw_cheap
