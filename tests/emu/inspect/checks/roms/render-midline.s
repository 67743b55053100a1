; case while_clearing: warning "is missing"
; case while_evaluating: warning "is missing"
; case while_fetching: warning "during sprite fetches"
; case once_for_a_new_screen: warning "is missing"
; case at_every_dot: warning "is missing"
; case habit_with_few_sprites: warning "neither was on screen"
; case once_with_few_sprites: note "neither was on screen"
; case after_the_fetches: quiet
; case line_without_sprites: quiet
; case one_layer_only: quiet
; case stays_off: quiet
; case all_sprites_parked: quiet
; case first_frame_without_sprites: quiet
.include "kit.inc"

ONCE = .defined(once_for_a_new_screen) || .defined(once_with_few_sprites) || .defined(stays_off) || .defined(first_frame_without_sprites)
FEW = .defined(habit_with_few_sprites) || .defined(once_with_few_sprites)
FILL_TILE = TILE_BLANK  ; so that the line shows no seam

.zeropage
delay: .res 1
.code

setup:
.if !(FEW || .defined(all_sprites_parked))
    ldx #0
@next:
    txa
    lsr
    sta OAM, x
    sta OAM + 3, x
    lda #TILE_SOLID
    sta OAM + 1, x
    lda #0
    sta OAM + 2, x
    .repeat 4
        inx
    .endrepeat
    bne @next
.endif
.if !(.defined(line_without_sprites) || .defined(all_sprites_parked))
    ; It covers the line on which rendering goes off, and is blank there.
    put_sprite 1, 8, 198, TILE_BLANK
    put_sprite 0, 8, 20, TILE_SOLID
.endif
    rts

in_nmi:
.if ONCE
    lda frames
    cmp #8
    bcc @done
    beq @arm
    .ifndef stays_off
        cmp #12
        .ifdef first_frame_without_sprites
            bne :+
            store PPUMASK, $0A
            rts
        :
        .endif
        bcs @done
    .endif
    store PPUMASK, 0
    rts
@arm:
.endif
    arm_irq 200
@done:
    rts

; The IRQ comes at dot 261, and this routine starts at about dot 35 of the next line.
in_irq:
.if .defined(while_clearing) || .defined(all_sprites_parked)
    ; at once
.elseif .defined(at_every_dot)
    inc delay
    lda delay
    lsr
    bcs :+
:   lsr
    bcs :+
:   and #31
    tax
:   dex
    bpl :-
.elseif .defined(while_fetching)
    spin 16
.elseif .defined(after_the_fetches)
    spin 19
.else
    spin 5
.endif
.ifdef one_layer_only
    store PPUMASK, $14
.else
    store PPUMASK, 0
.endif
    rts

.include "game.inc"
