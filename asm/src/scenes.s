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

    ldy #Scene::palettes
    LOAD_AY_FROM mmc3_pointer
    jmp palette_set_sprites
.endproc

C_NAMES slots_reset
.if MMC3_C
C_FUNCTION scene_load
    C_POINTER_TO_AY
    jmp scene_load
.endif
