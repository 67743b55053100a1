; case nmi_splits_the_address: error "between the two writes to $2006"
; case nmi_only_scrolls_between: error "between the two writes to $2006"
; case nmi_moves_the_address: error "after the address was set"
; case nmi_changes_the_step: error "changed the step"
; case nmi_spoils_a_read: error "read of $2007"
; case nmi_leaves_the_toggle: error "left the toggle"
; case same_bytes_either_way: warning "instead of $2108"
; case irq_splits_the_scroll: warning "wrong scroll"
; case flag_holds_the_nmi_back: quiet
; case nmi_only_scrolls_in_the_stream: quiet
; case nmi_between_whole_uploads: quiet
; case nmi_resets_a_lone_write: quiet
; case main_resets_the_toggle: quiet
; case nmi_puts_the_address_back: quiet
.include "kit.inc"

nmi_entry = handler

.macro wait_for_nmi
    .local again
    lda frames
again:
    cmp frames
    beq again
.endmacro

.zeropage
loading: .res 1
.code

; The screen stays off in all cases but the one about the scroll.
handler:
    pha
.ifdef flag_holds_the_nmi_back
    lda loading
    bne @done
.endif
.if .defined(nmi_only_scrolls_between) || .defined(nmi_only_scrolls_in_the_stream)
    store PPUSCROLL, 0
    sta PPUSCROLL
.elseif .defined(nmi_changes_the_step)
    store PPUCTRL, $8C
.elseif .defined(nmi_leaves_the_toggle) || .defined(main_resets_the_toggle)
    bit PPUSTATUS
    store PPUSCROLL, 0
.elseif .defined(irq_splits_the_scroll)
    store OAMDMA, >OAM
    store PPUMASK, $1E
    arm_irq 100
.else
    bit PPUSTATUS
    set_ppu_address $3F00
    store PPUDATA, $0F
    .ifdef nmi_puts_the_address_back
        set_ppu_address $2108
    .elseif .defined(same_bytes_either_way)
        set_ppu_address $2200
    .endif
.endif
@done:
    inc frames
    pla
    rti

.ifdef irq_splits_the_scroll
in_irq:
    bit PPUSTATUS
    inc loading
    rts

each_frame:
    spin_lines 110
    store loading, 0
    bit PPUSTATUS
    store PPUSCROLL, 16
:   lda loading
    beq :-
    spin_lines 5
    store PPUSCROLL, 0
    rts
.else

each_frame:
    store loading, 1
.ifdef nmi_changes_the_step
    store PPUCTRL, $88
.endif
.ifdef nmi_resets_a_lone_write
    store PPUSCROLL, 0
    wait_for_nmi
.elseif !.defined(nmi_leaves_the_toggle)
    bit PPUSTATUS
.endif
    store PPUADDR, $21
.if .defined(nmi_splits_the_address) || .defined(nmi_only_scrolls_between) || .defined(flag_holds_the_nmi_back)
    wait_for_nmi
.endif
    store PPUADDR, $07
    store PPUDATA, TILE_STRIPES
.if !(.defined(nmi_between_whole_uploads) || .defined(nmi_resets_a_lone_write) || .defined(main_resets_the_toggle))
    wait_for_nmi
.endif
.ifdef nmi_spoils_a_read
    lda PPUDATA
.elseif .defined(same_bytes_either_way)
    store PPUDATA, TILE_SOLID
.else
    store PPUDATA, TILE_DIAGONAL
    sta PPUDATA
.endif
    store loading, 0
    rts
.endif

.include "game.inc"
