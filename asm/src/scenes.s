; Scenes: all four slots and the sprite palettes at once.

.include "internal.inc"

.code
.proc slots_reset
    jsr entities_clear
    jmp slots_empty
.endproc

.proc scene_load
    sta mmc3_pointer
    sty mmc3_pointer + 1
    jsr slots_reset
    ldx #SLOT_COUNT - 1
slot:
    txa
    asl a
    tay
    lda (mmc3_pointer),y
    sta mmc3_frame
    iny
    lda (mmc3_pointer),y
    beq next
    sta mmc3_frame + 1
    jsr slot_load
    inc slot_users,x
    inc slot_holds,x
next:
    dex
    bpl slot

    .if ::MMC3_OWN_PALETTES
        palettes_left = mmc3_scratch
        ldy #.sizeof(Scene)
        lda (mmc3_pointer),y
        sta palettes_left
    palette:
        dec palettes_left
        bmi done
        ldy #Scene::palettes
        lda palettes_left
        asl a
        asl a
        sec                             ; past the transparent colour
        adc (mmc3_pointer),y
        tax
        iny
        lda #0
        adc (mmc3_pointer),y
        tay
        txa
        jsr sprite_palette_hold
        jmp palette
    done:
        rts
    .else
        ldy #Scene::palettes
        LOAD_AY_FROM mmc3_pointer
        jmp palette_set_sprites
    .endif
.endproc

C_NAMES slots_reset
.if MMC3_C
C_FUNCTION scene_load
    C_POINTER_TO_AY
    jmp scene_load
.endif
