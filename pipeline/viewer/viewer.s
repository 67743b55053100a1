; The program of `chrpack --rom`. It fills the fixed banks, and chrpack adds the rest: volumes of
; 16 KiB, each with some animations and a card that describes each. volumes.hpp has their layout.

.include "internal.inc"
.include "mmc3/text.inc"

LINE_SIZE = 28
CARD_LINES = 3

.struct Link
    volume      .byte
    card        .addr
.endstruct

; The frames of its animation follow it.
.struct Card
    next_actor          .tag Link
    previous_actor      .tag Link
    next_animation      .tag Link
    previous_animation  .tag Link
    palettes            .addr
    largest_crowd       .byte
    pinned              .byte           ; 0 if the hero is so large that it would hide the crowd
    lines               .res ::CARD_LINES * ::LINE_SIZE
.endstruct

FONT_BANK  = $8000                      ; in volume 0
FIRST_CARD = $8011                      ; after its palettes

TYPE_HERO    = 1
TYPE_CROWD   = 2
FIELD_LEFT   = 20
FIELD_RIGHT  = 236
FIELD_TOP    = 52
FIELD_BOTTOM = 172
CROWD_STEP   = 8                        ; the first press of B; each further one doubles it
CROWD_SPEED  = 12                       ; sixteenths of a pixel a frame, at least
TURN_SHARE   = 4                        ; a member looks at the edges once in this many frames
REPEAT_DELAY = 20
REPEAT_GAP   = 3
TEXT_LEFT    = 2
TOP_ROW      = 2
SLOT_ROW     = 23
COUNT_ROW    = 24

.rodata
backdrops:  .byte $0C, $0F, $00, $09, $07, $21, $10
inks:       .byte $30, $30, $30, $30, $30, $0F, $0F
BACKDROP_COUNT = inks - backdrops

legend:     .byte "R2     R3     R4     R5", TEXT_NEWLINE
            .byte "CROWD         OAM    OF 64", TEXT_NEWLINE, TEXT_NEWLINE
            .byte "A ANIMATION   SELECT ACTOR", TEXT_NEWLINE
            .byte "B CROWD       START BACKDROP", 0
free_slot:  .byte "  -", 0

; Where each figure goes: the four slots, the crowd and OAM.
SLOTS_AT  = NAMETABLE_AT 0, TEXT_LEFT + 2, SLOT_ROW
COUNTS_AT = NAMETABLE_AT 0, TEXT_LEFT + 6, COUNT_ROW
.define FIGURE_PLACES SLOTS_AT, SLOTS_AT + 7, SLOTS_AT + 14, SLOTS_AT + 21, COUNTS_AT, COUNTS_AT + 11
figures_low:    .lobytes FIGURE_PLACES
figures_high:   .hibytes FIGURE_PLACES
FIGURE_COUNT = figures_high - figures_low

.zeropage
card:           .res 2
hero:           .res 1
crowd_wanted:   .res 1                  ; it outlasts a change of actor, whose own limit may be lower
crowd_limit:    .res 1
backdrop:       .res 1
lines_shown:    .res 1
figure:         .res 1
turn:           .res 1
repeat_wait:    .res 1
select_alone:   .res 1                  ; not 0 while Select is down and has not been used with the pad

.code
.proc main
    lda FONT_BANK
    sta background_banks
    sta background_banks + 1
    ldx #0
    txa
    tay
    jsr nametable_fill
    ldx #3
    lda #0
    tay
    jsr nametable_fill
    VRAM_AT NAMETABLE_AT 0, TEXT_LEFT, SLOT_ROW
    LOAD_AY legend
    jsr text_print
    jsr set_backdrop
    lda #128
    sta spawn_x
    sta spawn_y
    LOAD_AY FIRST_CARD
    sta card
    sty card + 1
    jsr show_card
    jsr screen_on
frame:
    jsr pads_read
    jsr obey_pad
    jsr grow_crowd
    jsr turn_at_edges
    lda #0
    tay
    jsr entities_move
    jsr entities_animate
    jsr slots_animate
    jsr entities_draw_fair
    jsr print_next
    jsr frame_end
    jmp frame
.endproc

; ---- The pad

.proc obey_pad
    lda pad_pressed
    and #PAD_START
    beq :+
    jsr next_backdrop
:   lda pad_pressed
    and #PAD_B
    beq :+
    jsr next_crowd
:   lda pad_held
    and #PAD_SELECT
    bne browse
    ldy #Card::next_actor
    lda select_alone
    beq :+
    dec select_alone
    jmp follow_link
:   ldy #Card::next_animation
    bit pad_pressed
    bpl walk
    jmp follow_link
.endproc

; With Select down, the pad goes through the actors and animations, and repeats.
.proc browse
    lda pad_pressed
    and #PAD_SELECT
    beq :+
    lda #1
    sta select_alone
:   lda pad_held
    and #PAD_UP | PAD_DOWN | PAD_LEFT | PAD_RIGHT
    beq done
    ldx #0
    stx select_alone
    ldx #REPEAT_DELAY
    bit pad_pressed
    bne step
    dec repeat_wait
    bne done
    ldx #REPEAT_GAP
step:
    stx repeat_wait
    ldy #Card::next_actor
    lsr a
    bcs go
    ldy #Card::previous_actor
    lsr a
    bcs go
    ldy #Card::next_animation
    lsr a
    bcs go
    ldy #Card::previous_animation
go: jmp follow_link
done:
    rts
.endproc

; Moves the hero a pixel along one axis if `button` is down and it is not at `edge`.
.macro STEP_IF button, position, edge, change
    .local still
    lda pad_held
    and #button
    beq still
    lda position,x
    cmp #edge
    beq still
    change position,x
still:
.endmacro

.proc walk
    ldx hero
    STEP_IF PAD_LEFT, entity_x, 8, dec
    STEP_IF PAD_RIGHT, entity_x, 248, inc
    STEP_IF PAD_UP, entity_y, 16, dec
    STEP_IF PAD_DOWN, entity_y, 224, inc
    lda pad_held
    and #PAD_LEFT | PAD_RIGHT
    beq done
    and #PAD_LEFT
    beq :+
    lda #SPRITE_FLIP_H
:   jmp entity_set_flags
done:
    rts
.endproc

; ---- Cards

; In: Y = the place of a link in the card.
.proc follow_link
    lda (card),y
    pha
    iny
    lda (card),y
    tax
    iny
    lda (card),y
    stx card
    sta card + 1
    jsr clear_stage
    pla
    asl a
    jsr prg_set_8000
    ora #1
    jsr prg_set_a000
    jmp show_card
.endproc

; The next hero appears where this one stood.
.proc clear_stage
    ldx hero
    lda entity_x,x
    sta spawn_x
    lda entity_y,x
    sta spawn_y
    jmp slots_reset
.endproc

.proc show_card
    lda #0
    sta lines_shown
    ldy #Card::largest_crowd
    lda (card),y
    sta crowd_limit
    ldy #Card::palettes
    lda (card),y
    tax
    iny
    lda (card),y
    tay
    txa
    jsr palette_set_sprites
    lda #TYPE_HERO
    sta spawn_type
    ldy #Card::pinned
    lda (card),y
    beq among_crowd
    jsr point_at_frames
    ldx #0
    stx hero
    jmp entity_spawn_pinned
among_crowd:
    jsr point_at_frames
    jsr entity_spawn
    stx hero
    rts
.endproc

; In: A = a place in the card. Out: AY = its address.
.proc point_into_card
    clc
    adc card
    ldy card + 1
    bcc :+
    iny
:   rts
.endproc

; Out: AY = the card's animation.
.proc point_at_frames
    lda #.sizeof(Card)
    jmp point_into_card
.endproc

; ---- The crowd

.proc next_crowd
    lda crowd_wanted
    cmp crowd_limit
    bcs dismiss
    asl a
    bne :+
    lda #CROWD_STEP
:   sta crowd_wanted
    rts
dismiss:
    lda #0
    sta crowd_wanted
    jsr clear_stage
    jmp show_card
.endproc

; One joins in each frame, which keeps the frame short and the crowd out of step.
.proc grow_crowd
    ldx entity_count
    dex
    cpx crowd_wanted
    bcs done
    cpx crowd_limit
    bcs done
    lda #TYPE_CROWD
    sta spawn_type
    jsr random
    and #127
    clc
    adc #64
    sta spawn_x
    jsr random
    and #127
    clc
    adc #FIELD_TOP - 4
    sta spawn_y
    jsr point_at_frames
    jsr entity_spawn
    bcs no_slot
    jsr random
    and #7
    clc
    adc #CROWD_SPEED
    tay
    jsr random
    and #$1C
    ora #2                              ; never along an axis, where one could stay beside the hero
    jmp entity_set_heading
no_slot:
    ldx entity_count
    dex
    stx crowd_limit
done:
    rts
.endproc

; Points entity X's velocity inwards if it is outside the limits.
.macro TURN_INWARDS position, velocity, low, high
    .local too_low, reverse, done
    lda position,x
    cmp #low
    bcc too_low
    cmp #high
    bcc done
    lda velocity,x
    bpl reverse
    bmi done
too_low:
    lda velocity,x
    bpl done
reverse:
    lda #0
    sec
    sbc velocity,x
    sta velocity,x
done:
.endmacro

.proc turn_at_edges
    inc turn
    lda turn
    and #TURN_SHARE - 1
entity:
    tax
    TURN_INWARDS entity_x, entity_vx, FIELD_LEFT, FIELD_RIGHT
    TURN_INWARDS entity_y, entity_vy, FIELD_TOP, FIELD_BOTTOM
    txa
    clc
    adc #TURN_SHARE
    cmp entity_end
    bcc entity
    rts
.endproc

; ---- Text and backdrop

.proc next_backdrop
    ldx backdrop
    inx
    cpx #BACKDROP_COUNT
    bne :+
    ldx #0
:   stx backdrop
    jmp set_backdrop
.endproc

.proc set_backdrop
    ldx backdrop
    lda backdrops,x
    sta palette_buffer
    lda inks,x
    sta palette_buffer + 1
    lda #1
    sta palette_dirty
    rts
.endproc

; One line of the card or one figure a frame.
.proc print_next
    lda lines_shown
    cmp #CARD_LINES
    bcs print_figure
    inc lines_shown
    tax
    lda rows_low,x
    sta vram_address
    lda #>(NAMETABLE_AT 0, TEXT_LEFT, TOP_ROW)
    sta vram_address + 1
    lda line_places,x
    jsr point_into_card
    ldx #LINE_SIZE
    jmp vram_copy

rows_low:
    .repeat ::CARD_LINES, line
    .byte <(NAMETABLE_AT 0, TEXT_LEFT, TOP_ROW + line)
    .endrepeat
line_places:
    .repeat ::CARD_LINES, line
    .byte Card::lines + line * LINE_SIZE
    .endrepeat
.endproc

.proc print_figure
    ldx figure
    inx
    cpx #FIGURE_COUNT
    bne :+
    ldx #0
:   stx figure
    lda figures_low,x
    sta vram_address
    lda figures_high,x
    sta vram_address + 1
    cpx #SLOT_COUNT
    beq crowd
    bcs oam
    ldy slot_state,x
    cpy #SLOT_SECOND_HALF               ; sets carry, which makes the bank the one after
    bcc :+
    dex
:   lda slot_users,x
    beq unused
    lda slot_bank,x
    adc #0
number:
    ldy #0
    ldx #3
    jmp text_print_number
unused:
    LOAD_AY free_slot
    jmp text_print
crowd:
    ldx entity_count
    dex
    txa
    jmp number
oam:
    lda oam_used
    jmp number
.endproc
