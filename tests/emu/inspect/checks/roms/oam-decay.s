; case dma_each_frame: quiet
; case refreshed_by_rendering: quiet
; case stale_after_loading: error "unrefreshed"
; case dma_after_loading: quiet
; case dma_a_frame_late: warning "sprite 0 is drawn"
; case stale_behind_a_black_palette: note "unrefreshed"
; case stale_but_parked: warning "parked"
; case on_just_before_the_first_dma: note "never written"
; case long_blank_after_dma: warning "unrefreshed"
; case never_written: warning "never written"
; case oamaddr_not_zero: warning "OAMADDR"
; case oamaddr_not_zero_and_copied_again: quiet
.include "kit.inc"

EARLY = .defined(on_just_before_the_first_dma)
.if (!.defined(dma_each_frame)) && (!.defined(dma_after_loading)) && (!.defined(long_blank_after_dma)) && (!EARLY)
    NO_OAM_DMA = 1
.endif

setup:
.ifndef stale_but_parked
    put_sprite 0, 100, 100, TILE_SOLID
.endif
.if .defined(stale_after_loading) || .defined(stale_but_parked) || .defined(dma_a_frame_late)
    store OAMADDR, 0
    store OAMDMA, >OAM
.elseif .defined(stale_behind_a_black_palette)
    store OAMDMA, >OAM
    set_ppu_address $3F00
    lda #$0F
    .repeat 32
        sta PPUDATA
    .endrepeat
.elseif EARLY
    wait_vblank
    store PPUMASK, $1E
    wait_vblank
    store OAMDMA, >OAM
.endif
    rts

in_nmi:
.ifdef refreshed_by_rendering
    lda frames
    bne @done
    store OAMADDR, 0
    store OAMDMA, >OAM
@done:
.elseif .defined(dma_a_frame_late)
    lda frames
    beq @done
    store OAMDMA, >OAM
@done:
.elseif .defined(oamaddr_not_zero_and_copied_again)
    store OAMADDR, 8
    store OAMDMA, >OAM
    store OAMADDR, 0
    store OAMDMA, >OAM
.elseif .defined(oamaddr_not_zero)
    store OAMADDR, 8
    store OAMDMA, >OAM
    store OAMADDR, 0
.elseif .defined(dma_after_loading)
    lda frames
    and #4
    beq @done
    store PPUMASK, 0
@done:
.elseif .defined(long_blank_after_dma)
    store PPUMASK, 0
    spin_lines 70
    store PPUMASK, $1E
.endif
    rts

.include "game.inc"
