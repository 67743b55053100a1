; case unmapped_stored: warning "$5000 is read, where there is no memory"
; case control_read_back: warning "is written to PPUCTRL"
; case sound_register_stepped: warning "can only be written"
; case through_a_pointer: warning "decides a branch"
; case no_cartridge_ram: warning "$6000 is read, where there is no memory"
; case ram_disabled: warning "RAM is disabled"
; case pad_compared_whole: warning "top three bits"
; case pad_stored_then_tested: warning "top three bits"
; case read_and_dropped: quiet
; case dummy_read: quiet
; case bit_skips: quiet
; case pad_shifted: quiet
; case pad_masked: quiet
; case pad_stored_then_masked: quiet
; case pushed_and_pulled: quiet
; case readable_registers: quiet
.include "kit.inc"

.ifdef no_cartridge_ram
    PRG_RAM_SHIFT = 0
.endif

.zeropage
value:   .res 1
pointer: .res 2
.code

each_frame:
.if .defined(unmapped_stored)
    lda $5000
    sta value
.elseif .defined(control_read_back)
    lda PPUCTRL
    and #$01
    ora #$88
    sta PPUCTRL
.elseif .defined(sound_register_stepped)
    inc $4002
.elseif .defined(through_a_pointer)
    store pointer + 1, $48
    ldy #3
    lda (pointer), y
    bmi :+
    nop
:
.elseif .defined(no_cartridge_ram) || .defined(ram_disabled)
    store RAM_PROTECT, 0
    ldx $6000
    lda $0300, x
.elseif .defined(read_and_dropped)
    lda $5000
    lda #1
    sta value
.elseif .defined(dummy_read)
    ldx #2
    lda #0
    sta $4000, x
.elseif .defined(bit_skips)
    lda #1
    .byte $2C  ; reads $50A9
    lda #$50
    sta value
    cmp #1
    beq :+
    nop
:
.elseif .defined(pushed_and_pulled)
    lda $5000
    pha
    php
    plp
    pla
.elseif .defined(readable_registers)
    lda PPUSTATUS
    sta value
    lda APUSTATUS
    sta value
.else
    store PAD1, 1
    store PAD1, 0
    lda PAD1
    .if .defined(pad_compared_whole)
        cmp #$41
    .elseif .defined(pad_shifted)
        lsr a
        rol value
    .elseif .defined(pad_masked)
        and #3
        cmp #1
    .else
        sta value
        ldx #0
        lda value
        .ifdef pad_stored_then_masked
            and #1
        .else
            eor #$40
        .endif
    .endif
    beq :+
    nop
:
.endif
    rts

.include "game.inc"
