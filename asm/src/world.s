; The map in use, and the way to its cells and walls.

.include "internal.inc"
.include "walls.inc"

band_page = mmc3_scratch + 3

.zeropage
; The record's first fields, in its order.
world_width:        .res 2
world_height:       .res 2
world_pages_across: .res 1
world_bands:        .res 1
world_wall_pages:   .res 2
world_wall_banks:   .res 2
cell_pages:         .res 2
cell_banks:         .res 2
.assert * - world_width = Map::metatiles, error

world_x:            .res 2
world_y:            .res 2
camera_x:           .res 2
camera_y:           .res 2

.bss
later_fields:       .res .sizeof(Map) - Map::metatiles
world_record = later_fields - Map::metatiles
games_bank:         .res 1

MOVABLE_CODE
.proc world_use
    sta mmc3_pointer
    sty mmc3_pointer + 1
    ldy #.sizeof(Map) - 1
later:
    lda (mmc3_pointer),y
    sta world_record,y
    dey
    cpy #Map::metatiles
    bcs later
first:
    lda (mmc3_pointer),y
    sta world_width,y
    dey
    bpl first

    jsr world_open
    ldx #Map::palettes
    jsr world_open_table
    lda world_record + Map::first_palette
    asl a
    asl a
    tay
colour:
    lda (mmc3_pointer),y
    sta palette_buffer,y
    iny
    cpy #16
    bcc colour
    sty palette_dirty
    ldy #0
    lda (mmc3_pointer),y
    sta palette_buffer
    jmp world_close
.endproc

.proc world_open
    lda prg_bank_a000
    sta games_bank
    rts
.endproc

.proc world_close
    .if ::MMC3_PRG_KB > 32
        pha
        lda games_bank
        jsr world_map_bank
        pla
    .endif
    rts
.endproc

.proc world_open_table
    lda world_record,x
    sta mmc3_pointer
    lda world_record + 1,x
    sta mmc3_pointer + 1
    lda world_record + Map::table_bank
.endproc                                ; falls through

; A ROM of 32 KiB never switches, and its hooks may rely on that.
.proc world_map_bank
    .if ::MMC3_PRG_KB > 32
        sta prg_bank_a000
        lda #7
        ora mmc3_mode
        sta mmc3_select
        sta MMC3_BANK_SELECT
        lda prg_bank_a000
        sta MMC3_BANK_DATA
    .endif
    rts
.endproc

.proc world_open_cell
    lda cell_row
    .repeat 4
        lsr a
    .endrepeat
    cmp world_bands
    bcc :+
    lda #0
:   tay
    lda (cell_pages),y
    sta band_page
    .if ::MMC3_PRG_KB > 32
        lda (cell_banks),y
        jsr world_map_bank
    .endif
    lda cell_row
    .repeat 4
        asl a
    .endrepeat
    sta mmc3_pointer
    lda cell_column
    and #15
    tay
    lda cell_column
    .repeat 4
        lsr a
    .endrepeat
    sta cell_page
.endproc                                ; falls through

.proc world_turn_page
    and #15
    cmp world_pages_across
    bcc :+
    lda #0
    clc
:   adc band_page
    sta mmc3_pointer + 1
    rts
.endproc

.proc world_cell_of
    lda 0,y
    eor 1,y
    and #$F0
    eor 1,y
    .repeat 4
        cmp #$80
        rol a
    .endrepeat
    rts
.endproc

.proc world_from_screen
    .repeat 2, axis
        clc
        .repeat 2, half
            lda world_x + 2 * axis + half
            adc camera_x + 2 * axis + half
            sta world_x + 2 * axis + half
        .endrepeat
    .endrepeat
    rts
.endproc

.proc world_to_screen
    .repeat 2, axis
        sec
        .repeat 2, half
            lda world_x + 2 * axis + half
            sbc camera_x + 2 * axis + half
            sta world_x + 2 * axis + half
        .endrepeat
    .endrepeat
    rts
.endproc

C_NAMES world_to_screen, world_from_screen
C_ZEROPAGE world_width, world_height, world_x, world_y, camera_x, camera_y
.if MMC3_C
C_FUNCTION world_use
    C_POINTER_TO_AY
    jmp world_use

.proc c_take_world_point
    sta world_y
    stx world_y + 1
    jsr popax
    sta world_x
    stx world_x + 1
    rts
.endproc
.endif
