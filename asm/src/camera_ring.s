; Keeps the ring of view.inc up with the camera, a piece in each frame.
;
; A new row shows at once, so its attributes and its nearer row of tiles are sent in the same frame, and
; the further tiles in the next. A new column starts out of sight, and has three pieces: its nearer tiles,
; its attributes and its further tiles. Each waits for a frame with no row in it, unless the camera has
; gone another CAMERA_MAX_SPEED pixels towards it.

.include "view.inc"

; Of VRAM_BUDGET.
IDLE_UNITS           = 3
ROW_TILE_UNITS       = 33
ROW_ATTRIBUTE_UNITS  = 13
COLUMN_UNITS         = 22
.assert IDLE_UNITS + ROW_TILE_UNITS + ROW_ATTRIBUTE_UNITS + COLUMN_UNITS = CAMERA_VRAM_UNITS, error

TOP_LEFT     = Map::metatiles + 0
TOP_RIGHT    = Map::metatiles + 2
BOTTOM_LEFT  = Map::metatiles + 4
BOTTOM_RIGHT = Map::metatiles + 6
PALETTES     = Map::metatiles + 8

COLUMN_PIECES   = 3
LOWER_TILES     = 32                    ; in an address
NAMETABLE_BYTES = $400

; A column's cells are in the ring's order. The bytes around each list give attributes that never show.
column_cells = row_cells + VIEW_COLUMNS

first_table  = mmc3_frame
second_table = mmc3_pointer
ring_row     = mmc3_scratch + 4
count        = mmc3_scratch + 5
pair         = mmc3_scratch + 6
second_bits  = mmc3_scratch + 7         ; of an attribute byte: those that the second cell of two gives,
new_bits     = mmc3_scratch + 8         ; and those that the two replace
byte_step    = mmc3_scratch + 9
byte_index   = mmc3_scratch + 10

.bss
ring_units:     .res 1
row_half:       .res 1                  ; LOWER_TILES or 0: the tiles of the new row that were sent last
row_waits:      .res 1                  ; not 0 while the others are still to be sent
column_side:    .res 1                  ; the new column's place among the VIEW_COLUMNS
column_pieces:  .res 1                  ; that have been sent

; In: X = its pairs, less 1.
.macro SET_RUN_LENGTH run
    lda pairs_entry_low,x
    sta run_entry_low + run
    lda pairs_entry_high,x
    sta run_entry_high + run
.endmacro

MOVABLE_CODE
.proc ring_fill
    lda #COLUMN_PIECES
    sta column_pieces
    ldx ring_rows
    dex
    SET_RUN_LENGTH COLUMN_RUN
    txa
    clc
    adc #COLUMN_PAIRS
    sta run_last + COLUMN_RUN
    ldx #0
    SET_RUN_LENGTH 2
    stx ring_top
    .assert MIRROR_VERTICAL = 0, error
    stx MMC3_MIRRORING
    jsr world_open
row:
    txa
    pha
    clc
    adc view_row
    ldy #0
    jsr begin_row
    jsr ring_send
    jsr end_row
    jsr ring_send
    pla
    tax
    inx
    cpx ring_rows
    bne row
    lda #0
    sta ring_units
    jmp world_close
.endproc

.proc ring_follow
    CHARGE 768                          ; with the call that led here
    lda #IDLE_UNITS
    sta ring_units
    jsr world_open

    lda camera_x
    sec
    sbc #VIEW_MARGIN
    ldy camera_dx
    jsr crosses
    beq rows
    ldx #0
    stx column_pieces
    tya
    bmi left
    ldx #VIEW_COLUMNS - 1
    inc view_column
    inc view_column
left:
    dec view_column
    stx column_side

rows:
    lda camera_y
    clc
    adc camera_top
    ldy camera_dy
    jsr crosses
    bne new_row
    lda row_waits
    beq columns
    jsr end_row
    jmp columns
new_row:
    ldx ring_top
    tya
    bmi up
    inx
    cpx ring_rows
    bcc :+
    ldx #0
:   lda ring_top
    stx ring_top
    tax
    lda view_row
    inc view_row
    clc
    adc ring_rows
    ldy #0
    beq begin
up:
    dex
    bpl :+
    ldx ring_rows
    dex
:   stx ring_top
    dec view_row
    lda view_row
    ldy #LOWER_TILES
begin:
    CHARGE 1536
    jsr begin_row

columns:
    ldx column_pieces
    cpx #COLUMN_PIECES
    bcs done
    lda ring_work
    beq piece
    lda camera_x                        ; how far the camera has gone towards the column, 0-15
    eor #VIEW_MARGIN
    ldy column_side
    bne :+
    eor #15
:   and #15
    .assert CAMERA_MAX_SPEED = 4, error
    lsr a
    lsr a
    cmp column_pieces
    beq done
    bcc done
piece:
    jsr column_piece
done:
    lda ring_units
    clc
    adc mmc3_vram_units
    sta mmc3_vram_units
    jmp world_close
.endproc

; In: A = a position's low byte, Y = the move that led to it. Out: Z clear if it changed its cell. Keeps Y.
.proc crosses
    sta count
    sty pair
    sec
    sbc pair
    eor count
    and #16
    rts
.endproc

; Sets a row's runs: to the end of one nametable, on in the other, and for the one column that may be left,
; in the first again. In: X = the ring's row, Y = row_half.
.proc place_row
    txa
    lsr a
    sta attribute_row
    lsr a
    ora #$20
    sta count
    lda view_column
    jsr nametable_bit
    ora count
    sta run_high
    sta run_high + 2
    eor #>NAMETABLE_BYTES
    sta run_high + 1
    txa
    .repeat 3
        ror a
    .endrepeat
    and #$C0
    ora row_half
    sta run_low + 1
    sta run_low + 2
    lda view_column
    and #15
    tay
    asl a
    ora run_low + 1
    sta run_low

    tya
    eor #15
    sta run_last
    tax
    SET_RUN_LENGTH 0
    ldx #2
    lda #VIEW_COLUMNS - 1
    sta run_last + 2
    cpy #15
    bcc :+
    inx
    dey
    lda #VIEW_COLUMNS - 2
:   stx row_runs
    sta run_last + 1
    iny
    tya
    tax
    SET_RUN_LENGTH 1
    rts
.endproc

; In: A = the map's row, X = the ring's, Y = row_half.
.proc begin_row
    sta cell_row
    stx ring_row
    sty row_half
    jsr place_row
    lda view_column
    clc
    adc #VIEW_COLUMNS - 1
    sta cell_column
    jsr world_open_cell
    ldx #VIEW_COLUMNS - 1
cell:
    lda (mmc3_pointer),y
    sta row_cells,x
    dex
    bmi read
    dey
    bpl cell
    dec cell_page
    lda cell_page
    jsr world_turn_page
    ldy #15
    bne cell

read:
    ldy column_side                     ; a column that is half sent goes on with the new row
    lda row_cells,y
    ldy ring_row
    sta column_cells,y

    lda #$CC
    sta second_bits
    tya
    lsr a
    lda #$0F
    bcc :+
    lda #$F0
:   sta new_bits
    lda #8
    sta byte_step
    lda view_column
    jsr attribute_column
    ora attribute_row
    tay
    lda view_column
    and #1
    eor #1
    ldx #VIEW_COLUMNS + 1
    jsr merge_attributes
    lda #WORK_ROW_TILES | WORK_ROW_ATTRIBUTES
    sta row_waits
    ldx #ROW_TILE_UNITS + ROW_ATTRIBUTE_UNITS
    bne row_tiles
.endproc

.proc end_row
    lda row_half
    eor #LOWER_TILES
    sta row_half
    ldx #2
run:
    lda run_low,x
    eor #LOWER_TILES
    sta run_low,x
    dex
    bpl run
    inx
    stx row_waits
    lda #WORK_ROW_TILES
    ldx #ROW_TILE_UNITS
.endproc                                ; falls through

; In: X = the last pair, from 0.
.macro LOOK_UP_TILES cells, pairs
    .local next
next:
    ldy cells,x
    lda (first_table),y
    sta first_tiles + pairs,x
    lda (second_table),y
    sta second_tiles + pairs,x
    dex
    bpl next
.endmacro

; In: A = ring_work, X = its units.
.proc row_tiles
    sta ring_work
    txa
    jsr spend
    ldy #TOP_LEFT
    ldx #TOP_RIGHT
    lda row_half
    beq :+
    ldy #BOTTOM_LEFT
    ldx #BOTTOM_RIGHT
:   jsr open_tables
    ldx #VIEW_COLUMNS - 1
    LOOK_UP_TILES row_cells, ROW_PAIRS
    rts
.endproc

; In: X = column_pieces.
.proc column_piece
    inc column_pieces
    lda #COLUMN_UNITS
    jsr spend
    lda view_column
    clc
    adc column_side
    sta cell_column
    jsr nametable_bit
    ora #$20
    sta run_high + COLUMN_RUN
    dex
    beq column_attributes
    bpl further
    CHARGE 768
    jsr read_column
    lda #0
    cmp column_side                     ; the right tiles are the nearer of a column on the left
    jmp tiles
further:
    lda column_side
    cmp #1
tiles:
    ldy #TOP_LEFT
    ldx #BOTTOM_LEFT
    bcc :+
    ldy #TOP_RIGHT
    ldx #BOTTOM_RIGHT
:   lda cell_column
    rol a
    and #31
    sta run_low + COLUMN_RUN
    jsr open_tables
    ldx ring_rows
    dex
    LOOK_UP_TILES column_cells, COLUMN_PAIRS
    lda #WORK_COLUMN_TILES
add_work:
    ora ring_work
    sta ring_work
    rts

column_attributes:
    lda #$F0
    sta second_bits
    inx
    stx byte_step
    lda cell_column
    lsr a
    ldy #$33
    bcc :+
    ldy #$CC
:   sty new_bits
    and #7
    ldy ring_rows
    cpy #PLAIN_RING
    ora #$F0
    bcc :+
    ora #$F8
:   sta run_low + COLUMN_RUN
    lda run_high + COLUMN_RUN
    ora #3
    sta run_high + COLUMN_RUN
    tya
    clc
    adc #column_cells - row_cells + 1
    tax
    lda cell_column
    jsr attribute_column
    tay
    lda #column_cells - row_cells + 1
    jsr merge_attributes
    sty attribute_last
    lda #WORK_COLUMN_ATTRIBUTES
    bne add_work
.endproc

; Reads column_cells from the bottom up. In: cell_column.
.proc read_column
    lda ring_rows
    sta count
    clc
    adc view_row
    ldx ring_top
page:
    tay
    dey
    sty cell_row
    jsr world_open_cell
    tya
    ora mmc3_pointer
    ldy #0
    sty mmc3_pointer
    sec
cell:
    tay
    dex
    bpl :+
    ldx ring_rows
    dex
:   lda (mmc3_pointer),y
    sta column_cells,x
    dec count
    beq done
    tya
    sbc #16
    bcs cell
    lda cell_row
    and #$F0
    bcc page
done:
    rts
.endproc

; Puts the palettes of cells, two at a time, into ring_attributes.
; In: A = the first cell and X = the cell after the last, from the byte before row_cells; Y = the first
; byte; second_bits, new_bits, byte_step. Out: Y = the last byte.
.proc merge_attributes
    stx count
    sty byte_index
    pha
    ldx #PALETTES
    jsr world_open_table
    pla
    tax
next:
    ldy row_cells - 1,x
    lda (mmc3_pointer),y
    sta pair
    ldy row_cells,x
    eor (mmc3_pointer),y
    and second_bits
    eor pair
    ldy byte_index
    eor ring_attributes,y
    and new_bits
    eor ring_attributes,y
    sta ring_attributes,y
    tya
    clc
    adc byte_step
    and #127
    sta byte_index
    inx
    inx
    cpx count
    bcc next
    rts
.endproc

; In: A = the map's column. Out: A = where its attributes start in ring_attributes.
.proc attribute_column
    and #30
    asl a
    asl a
    rts
.endproc

; In: A = the map's column. Out: A = the bit of an address's high byte that picks its nametable.
.proc nametable_bit
    and #16
    lsr a
    lsr a
    rts
.endproc

; In: Y, X = the fields of Map for first_table and second_table.
.proc open_tables
    lda world_record,y
    sta first_table
    lda world_record + 1,y
    sta first_table + 1
    jmp world_open_table
.endproc

; Pays for a piece. In: A = its units of VRAM_BUDGET.
.proc spend
    clc
    adc ring_units
    sta ring_units
    CHARGE 768                          ; what a row or a column takes at least
    rts
.endproc
