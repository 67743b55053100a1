; Searches of the crowd's grid. They go down each column of cells, since that step wraps by itself.

.include "crowd_shared.inc"

NO_ATTACKER = $FF
TALL_ROWS   = 6                         ; a column of more cells than this pays more

SEARCH_CYCLES = 200
COLUMN_CYCLES = 130
FILED_CYCLES  = 54                      ; for each entity in those cells
TEST_CYCLES   = 256
BOX_CYCLES    = 200
ENTRY_CYCLES  = 17

.zeropage
crowd_attacker: .res 1
; A pivot is near if it lies less than near_width right of near_x, and so on.
near_x:         .res 1
near_y:         .res 1
near_width:     .res 1
near_height:    .res 1
targets:        .res 1
attackers:      .res 1                  ; 0 in a search of one box
rows_left:      .res 1

.bss
crowd_slack:    .res 1
cell:           .res 1
column_top:     .res 1
rows:           .res 1                  ; these two less 1
columns_left:   .res 1
found:          .res 1                  ; 0 when no box is being searched
last_attacker:  .res 1                  ; the lowest entry that this call of crowd_hits looks at
pass:           .res 1
pass_next:      .res 8                  ; by the attackers' highest bit: the entry after the next to look at

MOVABLE_CODE
ON_RESET hits_reset
.proc hits_reset
    lda #8
    sta crowd_slack
    rts
.endproc

.proc crowd_hits
    sty targets
    sta attackers
    ldx #8
:   dex
    beq :+
    asl a
    bcc :-
:   stx pass
    CHARGE ::ENTRY_CYCLES * ::MMC3_MAX_ENTITIES / 4
    lda pass_next,x
    bne :+
    lda entity_end
:   sta crowd_attacker
    lda entity_end
    clc
    adc #3
    lsr a
    lsr a
    eor #$FF
    sec
    adc crowd_attacker
    bcs :+
    lda #0
:   sta last_attacker
.endproc                                ; falls through

.proc next_attacker
    ldx crowd_attacker
    lda attackers
    beq no_more
    bit budget_left + 1
    bmi stop
entry:
    cpx last_attacker
    beq stop
    dex
    lda entity_group,x
    and attackers
    beq entry
    stx crowd_attacker
    txa
    ldy pass
    sta pass_next,y
    CHARGE ::BOX_CYCLES
    jsr collision_box_of
    jmp search
stop:
    txa
    ldy pass
    sta pass_next,y
no_more:
    lda #0
    sta attackers
    sta found
    sec
    rts
.endproc

.proc crowd_next
    bit budget_left + 1
    bmi next_attacker::no_more
    ldx found
    beq next_attacker::no_more
    lda attackers
    beq :+
    ldy crowd_attacker
    and entity_group,y
    beq next_attacker
:   jmp search_after
.endproc

.proc crowd_first
    sta targets
    lda #0
    sta attackers
    lda #NO_ATTACKER
    sta crowd_attacker
.endproc                                ; falls through

; Out: near, near_size, Y = the first cell's pixel, and A = how many more cells than one to search.
.macro NEAR_RANGE position, length, ground, near, near_size
    lda collision_reach
    asl a
    sec
    adc length
    sta near_size
    lda position
    sec
    sbc collision_reach
    sta near
    clc
    adc ground
    sec
    sbc crowd_slack
    tay
    and #15
    clc
    adc near_size
    adc crowd_slack
    adc crowd_slack
    lsr a
    lsr a
    lsr a
    lsr a
.endmacro

search:
    CHARGE ::SEARCH_CYCLES
    NEAR_RANGE collision_x, collision_width, entity_ground_x, near_x, near_width
    sta columns_left
    tya
    lsr a
    lsr a
    lsr a
    lsr a
    sta column_top
    NEAR_RANGE collision_y, collision_height, entity_ground_y, near_y, near_height
    sta rows
    tya
    and #$F0
    ora column_top
search_column:
    sta column_top
    tay
    lda rows
    sta rows_left
    cmp #TALL_ROWS
    bcc :+
    CHARGE 256
:   CHARGE_FEW COLUMN_CYCLES
search_cell:
    ldx crowd_cell_first,y
    bne candidate
next_cell:
    tya
    clc
    adc #16
    tay
    dec rows_left
    bpl search_cell
    dec columns_left
    bpl :+
    jmp next_attacker
:   ldy column_top
    iny
    tya
    eor column_top
    and #15
    eor column_top
    jmp search_column

search_after:                           ; X is the entity in hand
    ldy cell
passed:
    lda crowd_link,x
    beq next_cell
    tax
candidate:
    CHARGE_FEW FILED_CYCLES
    lda entity_x,x
    sec
    sbc near_x
    cmp near_width
    bcs passed
    lda entity_y,x
    sec
    sbc near_y
    cmp near_height
    bcs passed
    lda entity_group,x
    and targets
    beq passed
    cpx crowd_attacker
    beq passed
    sty cell
    stx found
    CHARGE ::TEST_CYCLES
    jsr collision_test
    bcs search_after
    rts

C_NAMES crowd_slack
C_ZEROPAGE crowd_attacker
.if MMC3_C
C_FUNCTION crowd_hits
    pha
    jsr popa
    tax
    pla
    tay
    txa
    jsr crowd_hits
result:
    C_RETURN_INDEX
C_FUNCTION crowd_first
    jsr crowd_first
    jmp result
C_FUNCTION crowd_next
    jsr crowd_next
    jmp result
.endif
