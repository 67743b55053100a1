; The walls around a point.

.include "internal.inc"
.include "walls.inc"

MOVABLE_CODE
.proc world_walls
    ldy world_y + 1
    cpy world_bands
    bcs outside
    lda world_x + 1
    cmp world_pages_across
    bcs outside
    adc (world_wall_pages),y
    sta mmc3_pointer + 1
    .if ::MMC3_PRG_KB > 32
        jsr world_open
        lda (world_wall_banks),y
        jsr world_map_bank
    .endif
    lda world_y
    and #$F0
    sta mmc3_pointer
    lda world_x
    .repeat 4
        lsr a
    .endrepeat
    tay
    lda (mmc3_pointer),y
    jmp world_close
outside:
    lda #$FF
    rts
.endproc

.if MMC3_C
C_FUNCTION world_walls
    jsr c_take_world_point
    jsr world_walls
    ldx #0
    rts
.endif
