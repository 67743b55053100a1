; A small game that trips no check. A ROM changes it by defining any of these beforehand:
;   before_warmup, setup (rendering is still off), each_frame, in_nmi, in_irq   routines
;   irq_handler, nmi_entry, reset_entry                                         vectors
;   the settings below, and NO_MAPPER_SETUP, NO_MIRRORING, NO_RAM_PROTECT, NO_RAM_CLEAR,
;   NO_SCREEN, NO_OAM_DMA, NO_CLI, KEEP_APU_IRQ, UNSET_REGISTERS (bit n leaves Rn alone)

.macro default name, value
    .ifndef name
        name = value
    .endif
.endmacro

default MAPPER, 4
default SUBMAPPER, 0
default CHR_ROM_KB, 32
default CHR_RAM_SHIFT, 0  ; 64 << n bytes
default PRG_RAM_SHIFT, 7
default BATTERY, 0
default CONTROL, $88      ; NMI on, sprites at $1000
default FILL_TILE, TILE_SOLID
default UNSET_REGISTERS, 0
default CHR_SHIFT, 0      ; bytes before the first bank
default STRIPES, $F0

.macro call_if_defined routine
    .ifdef routine
        jsr routine
    .endif
.endmacro

.segment "HEADER"
    .byte "NES", $1A, 4, CHR_ROM_KB / 8
    .byte (MAPPER & $0F) << 4 | BATTERY << 1 | 1, MAPPER & $F0 | 8, SUBMAPPER << 4, 0
    .byte PRG_RAM_SHIFT << (4 * BATTERY), CHR_RAM_SHIFT

.code
.proc reset
    sei
    ldx #$FF
    txs
    store PPUCTRL, 0
    sta PPUMASK
.ifndef KEEP_APU_IRQ
    store APUFRAME, $40
.endif
    bit PPUSTATUS
    jsr call_before_warmup
    wait_vblank
.ifndef NO_RAM_CLEAR
    lda #0
    tax
clear:
    .repeat 8, page
        sta page * $100, x
    .endrepeat
    inx
    bne clear
.endif
    store frames, 0
    tax
    lda #$FF
park:
    sta OAM, x
    inx
    bne park
    wait_vblank
    jsr set_up_mapper
.ifndef NO_SCREEN
    jsr load_screen
.endif
    jsr call_setup
    bit PPUSTATUS
    wait_vblank
    store PPUCTRL, CONTROL
.ifndef NO_CLI
    cli
.endif
    jmp main
.endproc

call_before_warmup:
    call_if_defined before_warmup
    rts

call_setup:
    call_if_defined setup
    rts

set_up_mapper:
.ifndef NO_MAPPER_SETUP
    .repeat 8, register
        .if (UNSET_REGISTERS >> register & 1) = 0
            store BANK_SELECT, register
            lda first_banks + register
            sta BANK_DATA
        .endif
    .endrepeat
    .if MAPPER <> 206 && MAPPER <> 95
        sta IRQ_DISABLE
        .ifndef NO_MIRRORING
            store MIRRORING, 0
        .endif
        .ifndef NO_RAM_PROTECT
            store RAM_PROTECT, $80
        .endif
    .endif
.endif
    rts

first_banks: .byte 0, 2, 4, 5, 6, 7, 0, 1

.proc load_solid_tile
    set_ppu_address 16 * TILE_SOLID
    lda #$FF
    ldx #16
next_row:
    sta PPUDATA
    dex
    bne next_row
    rts
.endproc

.proc load_screen
.if ::CHR_ROM_KB = 0
    jsr load_solid_tile
.endif
    set_ppu_address $3F00
    ldx #0
next_colour:
    txa
    and #3
    tay
    lda colours, y
    sta PPUDATA
    inx
    cpx #32
    bne next_colour
    set_ppu_address $2000
    lda #FILL_TILE
    ; fall through
.endproc

; Fills the nametable at the PPU's address with tile A, in the first palette.
.proc fill_nametable
    ldx #240
tiles:
    .repeat 4
        sta PPUDATA
    .endrepeat
    dex
    bne tiles
    ldy #64
attributes:
    stx PPUDATA
    dey
    bne attributes
    rts
.endproc

colours: .byte $0F, $16, $2A, $12

main:
    lda frames
@wait:
    cmp frames
    beq @wait
    call_if_defined each_frame
    jmp main

.macro save_registers
    pha
    txa
    pha
    tya
    pha
.endmacro

.macro restore_registers
    pla
    tay
    pla
    tax
    pla
.endmacro

nmi:
    save_registers
.ifndef NO_OAM_DMA
    store OAMADDR, 0
    store OAMDMA, >OAM
.endif
    store PPUSCROLL, 0
    sta PPUSCROLL
    store PPUCTRL, CONTROL
    store PPUMASK, $1E
    call_if_defined in_nmi
    inc frames
    restore_registers
    rti

.ifndef irq_handler
irq_handler:
    save_registers
    sta IRQ_DISABLE
    call_if_defined in_irq
    restore_registers
    rti
.endif

default nmi_entry, nmi
default reset_entry, reset

.segment "VECTORS"
    .addr nmi_entry, reset_entry, irq_handler

.segment "CHR"
.res CHR_SHIFT, 0
.repeat CHR_ROM_KB - (CHR_SHIFT + 1023) / 1024, bank
    .res 16, 0
    .res 8, $FF * ((1 + bank .mod 3) & 1)
    .res 8, $FF * ((1 + bank .mod 3) >> 1)
    .res 8, STRIPES
    .res 8, STRIPES ^ $FF
    .byte $80, $40, $20, $10, $08, $04, $02, $01
    .res 8, 0
    .res 1024 - 4 * 16 - 1, 0
    .byte bank
.endrepeat
.res -CHR_SHIFT & 1023, 0
