; case upload_in_vblank: quiet
; case nmi_outlasts_vblank: error "NMI handler"
; case vram_in_mid_frame: error "$2007"
; case oam_in_mid_frame: error "$2004"
; case dma_in_mid_frame: error "OAM DMA"
; case dma_runs_past_vblank: error "runs past"
; case one_dma_loses_a_sprite: error "sprite 63"
; case one_dma_loses_nothing: warning "runs past"
; case one_dma_as_the_screen_comes_on: warning "sprite 63"
; case scroll_in_mid_frame: quiet
; case forced_blank: quiet
.include "kit.inc"

.macro upload count
    .local again
    set_ppu_address $2000
    ldx #count
    lda #TILE_SOLID
again:
    sta PPUDATA
    dex
    bne again
    set_ppu_address $0000
.endmacro

in_nmi:
.ifdef upload_in_vblank
    upload 170
.elseif .defined(nmi_outlasts_vblank)
    upload 220
.elseif .defined(forced_blank)
    store PPUMASK, 0
    upload 220
    store PPUMASK, $1E
.elseif .defined(dma_runs_past_vblank)
    spin_lines 12
    store OAMDMA, >OAM
.elseif .defined(one_dma_loses_a_sprite) || .defined(one_dma_loses_nothing) || .defined(one_dma_as_the_screen_comes_on)
    lda frames
    .ifdef one_dma_as_the_screen_comes_on
        cmp #1
    .else
        cmp #20
    .endif
    bne finished
    .ifndef one_dma_loses_nothing
        put_sprite 63, 100, 100, TILE_SOLID
    .else
        put_sprite 1, 100, 100, TILE_SOLID
    .endif
    spin_lines 11
    store OAMDMA, >OAM
finished:
.endif
    rts

each_frame:
    spin_lines 100
.ifdef vram_in_mid_frame
    upload 1
.elseif .defined(oam_in_mid_frame)
    store OAMDATA, $FF
.elseif .defined(dma_in_mid_frame)
    store OAMDMA, >OAM
.elseif .defined(scroll_in_mid_frame)
    store PPUADDR, 0
    sta PPUSCROLL
    sta PPUSCROLL
    sta PPUADDR
.endif
    rts

.include "game.inc"
