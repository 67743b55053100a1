; Start-up, from any power-on state of the console and the mapper.

.include "internal.inc"
.import __PRG_RAM_START__, __PRG_RAM_LAST__

.segment "VECTORS"
    .addr mmc3_nmi, mmc3_reset, mmc3_irq

; Only $E000-$FFFF is known to be mapped until the PRG mode is set.
.segment "RESET"
.proc mmc3_reset
    sei
    ldx #0
    stx PPUCTRL                         ; the reset button leaves NMI on in a Famicom
    stx MMC3_BANK_SELECT
    jmp start_up
.endproc

.rodata
first_banks:
    .byte 0, 2 | (MMC3_MAPPER = 118) * TXSROM_PAGE_1, 4, 5, 6, 7, 0, 1

.code
.proc start_up
    cld
    stx PPUMASK
    stx APU_DMC_CONTROL
    stx APU_STATUS
    stx MMC3_IRQ_DISABLE
    stx MMC3_MIRRORING
    lda #$40                            ; the APU's frame IRQ shares the mapper's line
    sta APU_FRAME
    lda #MMC3_PRG_RAM << 7
    sta MMC3_RAM_PROTECT
    dex
    txs

    ldx #7
set_bank:
    stx MMC3_BANK_SELECT
    lda first_banks,x
    sta MMC3_BANK_DATA
    dex
    bpl set_bank

    inx
clear_ram:
    lda #0
    sta $00,x
    .repeat 7, page
        sta $0100 + page * $100,x
    .endrepeat
    inx
    bne clear_ram

    lda #OAM_HIDDEN_Y
hide_sprites:
    sta oam_buffer,x
    inx
    bne hide_sprites

    lda first_banks + 1
    sta background_banks + 1
    inc prg_bank_a000
    inc mmc3_hooks_busy

    jsr wait_for_ppu
    jsr clear_vram
    .if ::MMC3_PRG_RAM
        jsr clear_prg_ram
    .endif
    jsr measure_region
    jsr mmc3_on_reset
    dec mmc3_hooks_busy
    cli
    jmp main
    .assert main >= $C000 || main < $8000 || .bank(main) < 2, ldwarning, "main lies in a bank that is not mapped at reset. Move it to the segment CODE, BANK0 or BANK1"
.endproc

; The PPU ignores writes for its first frame: 33,132 cycles on PAL. Clearing RAM took 15,000. The
; rest is counted, since polling PPUSTATUS can miss a vblank and so start a frame later by chance.
.proc wait_for_ppu
    ldy #17
wait:
    dex
    bne wait
    dey
    bne wait
    rts
.endproc

.proc clear_vram
    bit PPUSTATUS
    lda #$3F
    sta PPUADDR
    stx PPUADDR
    lda #$0F
    ldy #32
black:
    sta PPUDATA
    dey
    bne black

    ; $2400-$2BFF reaches both pages, with vertical mirroring and on TxSROM.
    lda #$24
    sta PPUADDR
    stx PPUADDR
    txa
    ldy #2
blank:
    .repeat 4
        sta PPUDATA
    .endrepeat
    inx
    bne blank
    dey
    bne blank

    ; Two clocks take the IRQ counter out of whatever state it woke in.
    ldy #2
    lda #$10
clock_counter:
    sta PPUADDR
    stx PPUADDR
    stx PPUADDR
    stx PPUADDR
    dey
    bne clock_counter
    rts
.endproc

.if MMC3_PRG_RAM
; Clears what the game has declared, which never includes SAVE.
.proc clear_prg_ram
    lda #>__PRG_RAM_START__
    sta mmc3_pointer + 1
    lda #0
    tay
    ldx #>(__PRG_RAM_LAST__ - __PRG_RAM_START__)
    beq last_page
whole_page:
    sta (mmc3_pointer),y
    iny
    bne whole_page
    inc mmc3_pointer + 1
    dex
    bne whole_page
last_page:
    cpy #<__PRG_RAM_LAST__
    beq done
    sta (mmc3_pointer),y
    iny
    bne last_page
done:
    rts
.endproc
.endif

; Turns NMI on, and counts rounds of 12 cycles from one to the next: about $9A8 on NTSC, $AC8 on PAL
; and $B80 on Dendy.
.proc measure_region
    bit PPUSTATUS
    lda #MMC3_CTRL
    sta PPUCTRL
    ldx #0
    ldy #<-9
    lda #1
first_nmi:
    cmp frame_count
    bne first_nmi
    jmp count

.pushseg
.segment "RESET"                        ; where no branch crosses a page, wherever the rest lies
count:
    inx
    bne same_page
    iny
same_page:
    cmp a:frame_count
    beq count
    sty region
    rts
.popseg
.endproc
