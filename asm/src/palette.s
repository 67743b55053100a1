; Palettes. frame_end fades a copy of the game's, and NMI sends that.

.include "internal.inc"

BLACK = $0F

.zeropage
palette_dirty:  .res 1
palette_fade:   .res 1

.bss
palette_buffer: .res 32
faded:          .res 32

.code
ON_RESET palette_reset
.proc palette_reset
    lda #BLACK
    ldx #31
next:
    sta palette_buffer,x
    dex
    bpl next
    rts
.endproc

.proc palette_set_background
    ldx #15
    bne copy_palettes
.endproc

.proc palette_set_sprites
    ldx #31
    .if ::MMC3_OWN_PALETTES
        jsr copy_palettes
        jmp palettes_restore
    .endif
.endproc                                ; falls through

; In: AY = 16 bytes, X = where the last goes.
.proc copy_palettes
    sta mmc3_pointer
    sty mmc3_pointer + 1
    ldy #15
    sty palette_dirty
next:
    lda (mmc3_pointer),y
    sta palette_buffer,x
    dex
    dey
    bpl next
    rts
.endproc

.proc palette_set_fade
    sta palette_fade
    lda #1
    sta palette_dirty
    rts
.endproc

ON_FRAME_END palette_prepare
.proc palette_prepare
    darker = mmc3_scratch
    lda palette_dirty
    beq done
    lda palette_fade
    .repeat 4
        asl a
    .endrepeat
    sta darker
    ldx #31
next:
    lda palette_buffer,x
    sec
    sbc darker
    bcc black
    cmp #$0D                            ; blacker than black: upsets some televisions
    bne store
black:
    lda #BLACK
store:
    sta faded,x
    dex
    bpl next
    sta faded + 16                      ; $3F10 is the backdrop too
done:
    rts
.endproc

ON_VBLANK palette_send
.proc palette_send
    lda palette_dirty
    beq done
    lda #MMC3_CTRL
    sta PPUCTRL
    lda #$3F
    sta PPUADDR
    ldx #0
    stx PPUADDR
    stx palette_dirty
next:
    .repeat 16, i
        lda faded + i,x
        sta PPUDATA
    .endrepeat
    txa
    eor #16
    tax
    bne next
    stx PPUADDR                         ; with the screen off, the PPU shows the colour it points at
    stx PPUADDR
done:
    rts
.endproc

C_NAMES palette_buffer, palette_set_fade
C_ZEROPAGE palette_dirty, palette_fade
.if MMC3_C
C_FUNCTION palette_set_background
    C_POINTER_TO_AY
    jmp palette_set_background
C_FUNCTION palette_set_sprites
    C_POINTER_TO_AY
    jmp palette_set_sprites
.endif
