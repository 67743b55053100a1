; case shadowed: quiet
; case shadowed_against_irq: quiet
; case split_by_nmi: error "NMI"
; case split_by_irq: error "IRQ"
; case shadow_stored_late: error "NMI"
; case could_split: warning "NMI"
; case could_split_though_last_select_agrees: warning "NMI"
; case constant_restore: warning "NMI"
; case same_register: quiet
; case pairs_only_at_start: quiet
; case pairs_under_sei: quiet
; case namco_split: error "NMI"
; case split_through_mirrors: error "NMI"
; case only_the_mode_changed: error "other mode"
; case irq_splits_nmi: error "IRQ"
; case shadow_saved_on_the_stack: quiet
; case handler_spoils_the_shadow: warning "NMI"
; case only_handlers_switch: quiet
; case pairs_with_nmi_off: quiet
; case mmc1_split: error "bits of both"
; case mmc1_reset_by_handler: error "were lost"
; case mmc1_flag: quiet
; case mmc1_tries_again: quiet
.include "kit.inc"

.if .defined(mmc1_split) || .defined(mmc1_reset_by_handler) || .defined(mmc1_flag) || .defined(mmc1_tries_again)
    .include "mmc1_race.inc"
.else

.zeropage
shadow: .res 1
.code

.ifdef namco_split
    MAPPER = 206
    PRG_RAM_SHIFT = 0
.endif
BY_IRQ = .defined(split_by_irq) || .defined(shadowed_against_irq) || .defined(pairs_under_sei)
STACKED = .defined(shadow_saved_on_the_stack)
SHADOWED = .defined(shadowed) || .defined(shadowed_against_irq) || STACKED
SPLIT = .defined(split_by_nmi) || .defined(split_by_irq) || .defined(namco_split)
BUSY = SHADOWED || SPLIT || .defined(shadow_stored_late) || .defined(split_through_mirrors)
SPOILED = .defined(handler_spoils_the_shadow)
.ifdef split_through_mirrors
    MIRROR = $1FFE
.else
    MIRROR = 0
.endif

.macro switch register, bank
    lda #register
    .if SHADOWED || SPOILED
        sta shadow
    .endif
    sta BANK_SELECT + MIRROR
    .ifdef shadow_stored_late
        sta shadow
    .endif
    store BANK_DATA + MIRROR, bank
.endmacro

each_frame:
.if BUSY
    ; Interrupts land all over this loop, which never waits for them.
    switch 6, 2
    switch 7, 3
    jmp each_frame
.elseif .defined(only_the_mode_changed)
    switch 6, 2
    jmp each_frame
.elseif .defined(same_register)
    switch 6, 2
.elseif .defined(pairs_under_sei)
    sei
    switch 6, 2
    cli
.elseif .defined(pairs_with_nmi_off)
    store PPUCTRL, $08
    switch 6, 2
    store PPUCTRL, $88
.elseif (!.defined(pairs_only_at_start)) && (!.defined(only_handlers_switch)) && (!.defined(irq_splits_nmi))
    switch 7, 3
    switch 6, 2
.endif
    rts

.if BY_IRQ || .defined(irq_splits_nmi) || .defined(only_handlers_switch)
in_nmi:
    lda frames
    and #31
    ora #64
    sta IRQ_LATCH
    sta IRQ_RELOAD
    sta IRQ_ENABLE
    .ifdef only_handlers_switch
        switch 4, 6
    .elseif .defined(irq_splits_nmi)
        cli
        ldx #0
    @again:
        .repeat 4
            switch 6, 2
        .endrepeat
        dex
        bne @again
    .endif
    rts
in_irq:
.else
in_nmi:
.endif
.if .defined(same_register) || .defined(could_split_though_last_select_agrees)
    set_bank 6, 2
.elseif .defined(only_the_mode_changed)
    set_bank $46, 2
.elseif STACKED
    lda shadow
    pha
    switch 5, 7
    pla
    sta shadow
.elseif SPOILED
    switch 5, 7
.else
    set_bank 5, 7
.endif
.if SHADOWED || SPOILED || .defined(shadow_stored_late) || .defined(pairs_only_at_start)
    lda shadow
    sta BANK_SELECT
.elseif .defined(constant_restore)
    store BANK_SELECT, 6
.endif
    ; A varying length, so that the next interrupt lands somewhere else.
    lda frames
    and #7
    tax
@vary:
    dex
    bpl @vary
    rts
.endif

.include "game.inc"
