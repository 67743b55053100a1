; How the runtime's modules read the map in use. The including file includes internal.inc first.
;
;     jsr world_open
; entity:
;     WALLS_AROUND_ENTITY outside
;     beq in_the_open
;     ...
;     jsr world_close

.include "mmc3/world.inc"

; The first fields of the map's record. world_bands is 0 until world_use is called.
.globalzp world_pages_across, world_bands, world_wall_pages, world_wall_banks
.global world_record                    ; the rest, from Map::metatiles on, at their offsets

; Between these two, $A000-$BFFF belongs to the map, so neither code nor frame records can be read from
; there. They do not nest, and the routines of world.inc call them. Both keep X and Y; world_close keeps
; A too. Cycles: 19 and 56.
.global world_open, world_close

; In: A = bank. Keeps X, Y and carry. Cycles: 34.
.global world_map_bank

; Maps the tables. In: X = the field of Map with the address of one. Out: mmc3_pointer. Keeps X and Y.
.global world_open_table

; Maps a cell. One that is beyond the map's pages is read from the first, where a small map is blank.
; In: cell_column, cell_row. Out: mmc3_pointer = its row in its page, Y = its column there, and
; cell_page = that page's place in its band. Keeps X. Clobbers scratch byte 3.
.global world_open_cell
cell_column = mmc3_scratch + 0
cell_row    = mmc3_scratch + 1
cell_page   = mmc3_scratch + 2

; After world_open_cell, turns to the same row in page A of the band. Keeps X and Y.
.global world_turn_page

; In: Y = the address of a position in the zero page. Out: A = its row or column. Keeps X and Y.
.global world_cell_of

.global c_take_world_point              ; sets world_x and world_y to a C function's last two arguments

; Reads the walls around entity X's pivot, anywhere in the world. Branches to `outside`, which must be
; near, if the pivot is beyond the map's pages; that counts as $FF.
; Out: A = WALL_ bits, with Z set if there are none; the low bytes of world_x and world_y, whose low four
; bits are the pivot's place in its metatile. Keeps X. Clobbers Y and mmc3_pointer.
; Cycles: 83; 11 more in a ROM above 32 KiB, and 33 more when another bank is needed.
.macro WALLS_AROUND_ENTITY outside
    .local mapped
    lda entity_y,x
    clc
    adc camera_y
    sta world_y
    and #$F0
    sta mmc3_pointer
    lda entity_y_high,x
    adc camera_y + 1
    cmp world_bands
    bcs outside
    tay
    lda entity_x,x
    adc camera_x
    sta world_x
    lda entity_x_high,x
    adc camera_x + 1
    cmp world_pages_across
    bcs outside
    adc (world_wall_pages),y
    sta mmc3_pointer + 1
    .if ::MMC3_PRG_KB > 32
        lda (world_wall_banks),y
        cmp prg_bank_a000
        beq mapped
        jsr world_map_bank
    mapped:
    .endif
    lda world_x
    .repeat 4
        lsr a
    .endrepeat
    tay
    lda (mmc3_pointer),y
.endmacro
