; The collision grid: 8x8 cells of 32 pixels, each a list through collision_neighbor.

.include "internal.inc"

CELLS = 64

.zeropage
; The search that is running. A pivot is near if it lies up to near_width right of near_x, and so on.
groups:         .res 1
near_x:         .res 1
near_y:         .res 1
near_width:     .res 1
near_height:    .res 1
cell:           .res 1
columns_left:   .res 1

.bss
cell_first:     .res CELLS
first_column:   .res 1
columns:        .res 1                  ; these two less 1
rows_left:      .res 1
found:          .res 1

ENTITY_ARRAY collision_neighbor

.segment "MMC3_ALIGNED"
.align 256
column_of:
    .repeat 256, pixel
        .byte pixel / 32
    .endrepeat

.code
ON_RESET empty_grid
.proc empty_grid
    lda #COLLISION_NONE
    ldx #CELLS / 16 - 1
next:
    .repeat 16, part
        sta cell_first + part * (CELLS / 16),x
    .endrepeat
    dex
    bpl next
    rts
.endproc

.proc collision_build
    jsr empty_grid
    ldx entity_end
    dex
entity:
    lda entity_group,x
    beq next
    lda entity_y,x
    and #$E0
    lsr a
    lsr a
    ldy entity_x,x
    ora column_of,y
    tay
    lda cell_first,y
    sta collision_neighbor,x
    txa
    sta cell_first,y
next:
    dex
    bpl entity
    rts
.endproc

; Out: near, near_size, and A = how many more cells than one they cover.
.macro NEAR_RANGE position, length, near, near_size
    .local fits, counted
    lda position
    sec
    sbc collision_reach
    sta near
    lda collision_reach
    asl a
    sec
    adc length
    bcc fits
    lda #$FF
fits:
    sta near_size
    lda near
    and #31
    clc
    adc near_size
    tay
    lda column_of,y
    bcc counted
    lda #7
counted:
.endmacro

.proc collision_first
    sta groups
    NEAR_RANGE collision_y, collision_height, near_y, near_height
    sta rows_left
    NEAR_RANGE collision_x, collision_width, near_x, near_width
    sta columns
    sta columns_left
    ldy near_x
    lda column_of,y
    sta first_column
    lda near_y
    and #$E0
    lsr a
    lsr a
    ora first_column
    jmp search_cell
.endproc

.proc collision_next
    ldy found
    bpl search_after
    sec
    rts
.endproc

; Y is the entity in hand.
search_after:
    lda collision_neighbor,y
    bmi next_cell
candidate:
    tay
    lda entity_x,y
    sec
    sbc near_x
    cmp near_width
    bcs search_after
    lda entity_y,y
    sec
    sbc near_y
    cmp near_height
    bcs search_after
    lda entity_group,y
    and groups
    beq search_after
    sty found
    ldx found
    jsr collision_test
    ldy found
    bcs search_after
    rts

next_cell:
    dec columns_left
    bmi next_row
    ldy cell
    iny
    tya
    eor cell
    and #7
    eor cell
search_cell:
    sta cell
    tay
    lda cell_first,y
    bpl candidate
    bmi next_cell

next_row:
    dec rows_left
    bmi no_more
    lda columns
    sta columns_left
    lda cell
    clc
    adc #8
    and #$38
    ora first_column
    bpl search_cell
no_more:
    lda #COLLISION_NONE
    sta found
    sec
    rts

C_NAMES collision_build, collision_neighbor
.if MMC3_C
C_FUNCTION collision_first
    jsr collision_first
    C_RETURN_INDEX
C_FUNCTION collision_next
    jsr collision_next
    C_RETURN_INDEX
.endif
