; The VRAM queue. A run is its address (high byte first, VRAM_DOWN included), its length and its bytes.

.include "internal.inc"

.zeropage
vram_address:   .res 2

.bss
vram_buffer:    .res VRAM_BUDGET
queue_end:      .res 1
mmc3_vram_units: .res 1

.code
.proc vram_reserve
    tax
    beq refuse
    cmp #VRAM_BUDGET
    bcs refuse
    adc #VRAM_RUN_COST
    adc mmc3_vram_units
    cmp #VRAM_BUDGET + 1
    bcs refuse
    sta mmc3_vram_units
    txa
    ldx queue_end
    sta vram_buffer + 2,x
    adc #3
    adc queue_end
    sta queue_end
    lda vram_address + 1
    sta vram_buffer,x
    lda vram_address
    sta vram_buffer + 1,x
    inx
    inx
    inx
    rts
refuse:
    sec
    rts
.endproc

.proc vram_put
    tay
    lda #1
    jsr vram_reserve
    bcs done
    tya
    sta vram_buffer,x
done:
    rts
.endproc

.proc vram_copy
    sta mmc3_pointer
    sty mmc3_pointer + 1
    txa
    tay
    jsr vram_reserve
    bcs done
    ldx queue_end
next:
    dey
    lda (mmc3_pointer),y
    sta vram_buffer - 1,x
    dex
    tya
    bne next
done:
    rts
.endproc

; A unit of VRAM_BUDGET is at most 14 cycles here, wherever the buffer and the loops cross pages.
ON_VBLANK vram_send
.proc vram_send
    ldx #0
    cpx queue_end
    beq done
    .if ::MMC3_MAPPER = 118
        ldy mmc3_mode                   ; page 0 at $2000 and page 1 at $2800, until NMI sets the banks
        sty MMC3_BANK_SELECT
        stx MMC3_BANK_DATA
        iny
        sty MMC3_BANK_SELECT
        lda #TXSROM_PAGE_1
        sta MMC3_BANK_DATA
    .else
        lda mirroring                   ; an address means what it will in the new frame
        sta MMC3_MIRRORING
    .endif
run:
    ldy #MMC3_CTRL
    lda vram_buffer,x
    bpl :+
    ldy #MMC3_CTRL | CTRL_STEP_32
:   sty PPUCTRL
    sta PPUADDR                         ; the PPU drops VRAM_DOWN
    lda vram_buffer + 1,x
    sta PPUADDR
    lda vram_buffer + 2,x
    inx
    inx
    lsr a
    tay
    bcc pair
    iny
    dex
    bcs second
pair:
    lda vram_buffer + 1,x
    sta PPUDATA
second:
    lda vram_buffer + 2,x
    sta PPUDATA
    inx
    inx
    dey
    bne pair
    inx
    cpx queue_end
    bne run
    sty queue_end
    sty mmc3_vram_units
done:
    rts
.endproc

.if MMC3_C
.proc c_pop_vram_address
    jsr popax
    sta vram_address
    stx vram_address + 1
    rts
.endproc
C_FUNCTION vram_reserve
    pha
    jsr c_pop_vram_address
    pla
    jsr vram_reserve
    bcs no_run
    txa
    ldx #>vram_buffer
    adc #<vram_buffer
    bcc :+
    inx
:   rts
no_run:
    lda #0
    tax
    rts
C_FUNCTION vram_put
    pha
    jsr c_pop_vram_address
    pla
    jsr vram_put
    C_RETURN_DONE
C_FUNCTION vram_copy
    pha
    jsr popax
    sta mmc3_pointer
    stx mmc3_pointer + 1
    jsr c_pop_vram_address
    pla
    tax
    lda mmc3_pointer
    ldy mmc3_pointer + 1
    jsr vram_copy
    C_RETURN_DONE
.endif
