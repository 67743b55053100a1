; The flags of the metatile at a point.

.include "internal.inc"
.include "walls.inc"

FLAGS_FIELD = Map::metatiles + 10

MOVABLE_CODE
.proc world_flags
    .repeat 2, axis
        lda world_x + 2 * axis
        cmp world_width + 2 * axis
        lda world_x + 2 * axis + 1
        sbc world_width + 2 * axis + 1
        bcs outside
    .endrepeat
    ldy #<world_x
    jsr world_cell_of
    sta cell_column
    ldy #<world_y
    jsr world_cell_of
    sta cell_row
    jsr world_open
    jsr world_open_cell
    lda (mmc3_pointer),y
    tay
    stx cell_row
    ldx #FLAGS_FIELD
    jsr world_open_table
    ldx cell_row
    lda (mmc3_pointer),y
    jmp world_close
outside:
    lda #WORLD_WALL
    rts
.endproc

.if MMC3_C
C_FUNCTION world_flags
    jsr c_take_world_point
    jsr world_flags
    ldx #0
    rts
.endif
