; case bank_in_hblank: quiet
; case bank_in_mid_line: warning "mid-line"
; case bank_over_blank_tiles: quiet
; case sprite_bank_in_mid_line: quiet
; case scroll_in_hblank: quiet
; case scroll_in_mid_line: warning "mid-line"
; case fine_x_in_mid_line: warning "mid-line"
; case coarse_x_in_mid_line: quiet
; case mask_in_mid_line: warning "mid-line"
; case moves_on_purpose: quiet
; case wobbles_on_purpose: quiet
; case handler_length_varies: warning "like frames"
; case waits_whole_lines: quiet
; case waits_before_reloading: quiet
; case path_is_sometimes_longer: warning "like frames"
; case coarse_x_straddles_the_copy: warning "like frames"
; case counter_runs_free: warning "like frames"
; case mirroring_in_mid_line: warning "mid-line"
; case pattern_table_in_mid_line: warning "mid-line"
; case same_bank_in_mid_line: quiet
; case bank_in_prefetch: note "first fetches"
; case made_by_the_main_program: warning "mid-line" +bank-race
; case held_up_by_sei: warning "the split"
; case two_splits_in_hblank: quiet
.include "kit.inc"

SCROLL = .defined(scroll_in_hblank) || .defined(scroll_in_mid_line)
.ifdef bank_over_blank_tiles
    FILL_TILE = TILE_BLANK
.elseif SCROLL || .defined(fine_x_in_mid_line) || .defined(coarse_x_in_mid_line)
    FILL_TILE = TILE_DIAGONAL
.endif

.zeropage
armed: .res 1
woken: .res 1
.code

setup:
    put_sprite 0, 200, 98, TILE_SOLID
    set_ppu_address $2400
.ifdef mirroring_in_mid_line
    lda #TILE_STRIPES
.else
    lda #FILL_TILE
.endif
    jmp fill_nametable

in_nmi:
    set_bank 0, 0
    set_bank 2, 4
.ifdef mirroring_in_mid_line
    store MIRRORING, 0
    store PPUCTRL, $89
.endif
.if .defined(moves_on_purpose) || .defined(wobbles_on_purpose)
    lda frames
    .ifdef wobbles_on_purpose
        and #1
    .endif
    clc
    adc #60
    sta IRQ_LATCH
    sta IRQ_RELOAD
    sta IRQ_ENABLE
.elseif .defined(counter_runs_free)
    lda armed
    bne @done
    inc armed
    arm_irq 199
@done:
    sta IRQ_ENABLE
.else
    arm_irq 100
.endif
    rts

; The IRQ comes at dot 261, and this routine starts at about dot 35 of the next line.
in_irq:
.if SCROLL
    store PPUADDR, 0
    store PPUSCROLL, 43
    store PPUSCROLL, 0
    .ifdef scroll_in_hblank
        spin 11
    .else
        spin 2
    .endif
    store PPUADDR, (43 & $F8) << 2
.elseif .defined(fine_x_in_mid_line)
    spin 5
    store PPUSCROLL, 3
    sta PPUSCROLL
.elseif .defined(coarse_x_in_mid_line)
    spin 5
    store PPUSCROLL, 64
    sta PPUSCROLL
.elseif .defined(coarse_x_straddles_the_copy)
    spin 11
    lda frames
    lsr
    bcc early
    spin 3
early:
    store PPUSCROLL, 64
    sta PPUSCROLL
.elseif .defined(mask_in_mid_line)
    spin 5
    store PPUMASK, $1F
.elseif .defined(sprite_bank_in_mid_line)
    spin 4
    set_bank 2, 8
.elseif .defined(bank_in_mid_line) || .defined(bank_over_blank_tiles)
    spin 4
    set_bank 0, 2
.elseif .defined(mirroring_in_mid_line)
    spin 5
    store MIRRORING, 1
.elseif .defined(pattern_table_in_mid_line)
    spin 5
    store PPUCTRL, $90
.elseif .defined(same_bank_in_mid_line)
    spin 4
    set_bank 0, 0
.elseif .defined(bank_in_prefetch)
    spin 18
    set_bank 0, 2
.elseif .defined(made_by_the_main_program)
    inc woken
.elseif .defined(two_splits_in_hblank)
    spin 14
    set_bank 0, 2
    arm_irq 80
.elseif .defined(waits_whole_lines) || .defined(path_is_sometimes_longer)
    spin 12
    lda frames
    and #4
    beq early
    .ifdef waits_whole_lines
        spin 45
    .else
        spin 37
    .endif
early:
    set_bank 2, 8
.elseif .defined(waits_before_reloading)
    lda woken
    bne second
    inc woken
    lda frames
    lsr
    bcc early
    spin 22
early:
    arm_irq 20
    rts
second:
    dec woken
    spin 12
    set_bank 0, 2
.elseif .defined(handler_length_varies)
    spin 12
    lda frames
    lsr
    bcc early
    spin 22
early:
    set_bank 0, 2
.else
    spin 14
    set_bank 0, 2
.endif
    rts

.ifdef made_by_the_main_program
each_frame:
    lda woken
    beq each_frame
    set_bank 0, 2
    store woken, 0
    rts
.elseif .defined(held_up_by_sei)
each_frame:
    lda frames
    lsr
    bcc finished
    sei
    spin_lines 125
    cli
finished:
    rts
.endif

.include "game.inc"
