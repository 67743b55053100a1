; case hit_over_backdrop: error "background is transparent"
; case hit_with_blank_tile: error "is blank"
; case hit_while_parked: error "below the picture"
; case hit_in_masked_edge: error "left 8 pixels"
; case hit_with_sprites_off: error "sprites are off"
; case hit_polled_through_a_call: error "below the picture"
; case hit_while_stirring_a_seed: error "below the picture"
; case overflow_with_one_sprite: error "more than eight"
; case nmi_turned_off: error "change frames, which cannot come: NMI is off since each_frame"
; case nmi_off_and_vblank_polled: error "NMI is off"
; case nmi_off_and_timer: error "change timer"
; case wait_inside_nmi: error "inside a handler"
; case irq_masked: error "I flag" +irq-masked
; case irq_disabled: error "IRQ is disabled"
; case irq_without_rendering: error "rendering is off"
; case irq_count_with_pad_in_nmi: warning "change flag"
; case looping_sample: error "a sound to end"
; case flag_that_nothing_sets: warning "no interrupt's handler writes it"
; case game_in_nmi_never_started: warning "whose handler reads the pad"
; case hit_comes: quiet
; case hit_with_timeout: quiet
; case hit_comes_after_a_fade: quiet
; case hit_comes_after_a_button: quiet
; case irq_comes: quiet
; case long_timer: quiet
; case long_delay_loop: quiet
; case idle_with_game_in_nmi: quiet
; case woken_by_a_button: quiet
; case polls_for_a_button: quiet
; case main_loop_with_a_spent_part: quiet
; case finished_demo: quiet
.include "kit.inc"

HIT = .defined(hit_over_backdrop) || .defined(hit_with_blank_tile) || .defined(hit_while_parked) || .defined(hit_in_masked_edge) || .defined(hit_with_sprites_off) || .defined(hit_comes) || .defined(hit_comes_after_a_fade) || .defined(hit_comes_after_a_button)
IRQ = .defined(irq_masked) || .defined(irq_disabled) || .defined(irq_without_rendering) || .defined(irq_comes)
PAD_IN_NMI = .defined(irq_count_with_pad_in_nmi) || .defined(hit_comes_after_a_button) || .defined(idle_with_game_in_nmi) || .defined(woken_by_a_button) || .defined(game_in_nmi_never_started) || .defined(finished_demo)
.ifdef hit_over_backdrop
    FILL_TILE = TILE_BLANK
.endif
.ifdef irq_masked
    NO_CLI = 1
.endif

.zeropage
flag:  .res 1
timer: .res 1
seed:  .res 2
.code

; Gives the A button in carry.
read_pad:
    store PAD1, 1
    store PAD1, 0
    lda PAD1
    lsr
    rts

setup:
.ifdef hit_with_blank_tile
    put_sprite 0, 100, 100, TILE_BLANK
.elseif .defined(hit_in_masked_edge)
    put_sprite 0, 0, 100, TILE_SOLID
.elseif HIT && (!(.defined(hit_while_parked) || .defined(hit_comes_after_a_fade) || .defined(hit_comes_after_a_button)))
    put_sprite 0, 100, 100, TILE_SOLID
.elseif .defined(game_in_nmi_never_started)
    jmp *
.endif
    rts

in_nmi:
.if PAD_IN_NMI
    jsr read_pad
    bcc @done
    .ifdef hit_comes_after_a_button
        put_sprite 0, 100, 100, TILE_SOLID
    .elseif .defined(irq_count_with_pad_in_nmi)
        sta (seed), y
    .else
        inc flag
    .endif
.elseif .defined(hit_comes_after_a_fade)
    lda frames
    cmp #100
    bne @done
    put_sprite 0, 100, 100, TILE_SOLID
.elseif .defined(hit_in_masked_edge)
    store PPUMASK, $18
.elseif .defined(hit_with_sprites_off)
    store PPUMASK, $0A
.elseif .defined(nmi_off_and_timer) || .defined(long_timer)
    dec timer
.elseif .defined(wait_inside_nmi)
    lda flag
    bne @done
    inc flag
    lda timer
:   cmp timer
    beq :-
    inc timer
.elseif IRQ
    store flag, 0
    .ifdef irq_without_rendering
        sta PPUMASK
    .endif
    .ifndef irq_disabled
        arm_irq 100
    .endif
.endif
@done:
    rts

.if IRQ || .defined(irq_count_with_pad_in_nmi)
in_irq:
    inc flag
    rts
.endif

poll_hit:
    lda PPUSTATUS
    and #$40
    rts

each_frame:
.if HIT
:   bit PPUSTATUS
    bvs :-
:   bit PPUSTATUS
    bvc :-
.elseif .defined(hit_polled_through_a_call)
:   jsr poll_hit
    beq :-
.elseif .defined(hit_while_stirring_a_seed)
@again:
    inc seed
    bne :+
    inc seed + 1
:   bit PPUSTATUS
    bvc @again
.elseif .defined(hit_with_timeout)
    ldx #0
    ldy #0
:   bit PPUSTATUS
    bvs @done
    dex
    bne :-
    dey
    bne :-
.elseif .defined(overflow_with_one_sprite)
    lda #$20
:   bit PPUSTATUS
    beq :-
.elseif .defined(nmi_turned_off)
    store PPUCTRL, $08
.elseif .defined(nmi_off_and_vblank_polled)
    store PPUCTRL, $08
:   wait_vblank
    lda frames
    cmp #9
    bne :-
.elseif .defined(nmi_off_and_timer) || .defined(long_timer)
    .ifdef nmi_off_and_timer
        store PPUCTRL, $08
    .endif
    store timer, 200
:   lda timer
    bne :-
.elseif .defined(long_delay_loop)
    store PPUCTRL, $08
:   dex
    bne :-
    dey
    bne :-
    dec timer
    bne :-
.elseif IRQ || .defined(flag_that_nothing_sets) || .defined(woken_by_a_button)
:   lda flag
    beq :-
.elseif .defined(irq_count_with_pad_in_nmi)
:   lda timer
    cmp flag
    beq :-
.elseif .defined(looping_sample)
    store $4010, $4F
    store APUSTATUS, $10
:   bit APUSTATUS
    bne :-
.elseif .defined(idle_with_game_in_nmi)
    jmp *
.elseif .defined(polls_for_a_button)
    store PPUCTRL, $08
:   jsr read_pad
    bcc :-
.elseif .defined(main_loop_with_a_spent_part)
    lda flag
    bne :+
    store flag, 1
:   jmp each_frame
.elseif .defined(finished_demo)
    store PPUCTRL, $08
    jmp *
.endif
@done:
    rts

.include "game.inc"
