; A map's named points.

.include "internal.inc"
.include "walls.inc"

POINT_BYTES = 5

MOVABLE_CODE
.proc world_point
    name = mmc3_scratch
    sta name
    txa
    tay
    jsr world_open
    ldx #Map::points
    jsr world_open_table
    tya
    tax
    inx
    ldy #0
point:
    lda (mmc3_pointer),y
    beq missing
    cmp name
    bne next
    dex
    beq found
next:
    lda mmc3_pointer
    clc
    adc #POINT_BYTES
    sta mmc3_pointer
    bcc point
    inc mmc3_pointer + 1
    bcs point
found:
    iny
    lda (mmc3_pointer),y
    sta world_x,x
    inx
    cpx #4
    bcc found
    clc
    jmp world_close
missing:
    sec
    jmp world_close
.endproc

.if MMC3_C
C_FUNCTION world_point
    pha
    jsr popa
    tay
    pla
    tax
    tya
    jsr world_point
    C_RETURN_DONE
.endif
