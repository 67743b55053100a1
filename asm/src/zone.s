; The zone's part of each frame: where its edges are, which banks each side shows, and which sprites must
; go because their bank is not there.

.include "zone_state.inc"

.if MMC3_SPRITE_ZONE
.forceimport split_line                 ; the splits call the plan below

.bss
zone_shown_banks: .res 2 * SLOT_COUNT
made_banks:     .res 2 * SLOT_COUNT
edges:          .res MMC3_MAX_SPLITS    ; the last line before each change of side
edge_count:     .res 1
top_in_zone:    .res 1                  ; 0 or 1

covered_tile = mmc3_scratch + 0         ; the first tile of the first slot that the zone covers
in_zone      = mmc3_scratch + 1
above        = mmc3_scratch + 2         ; the sprite in hand: its OAM Y, and its last line
bottom       = mmc3_scratch + 3

.code
.proc zone_open_plan
    lda #0
    sta edge_count
    sta top_in_zone
    rts
.endproc

; In: X = split, A = the last line before it can change the banks.
; Out: carry = the side below it. Keeps X and Y.
.proc zone_plan_split
    pha
    lda split_flags,x
    and #SPLIT_ZONE_BEGIN | SPLIT_ZONE_END
    beq same_side
    cmp #SPLIT_ZONE_BEGIN               ; carry: in the zone from here on
    lda edge_count
    bne later
    bcs edge
    inc top_in_zone
    bne edge
later:
    adc top_in_zone
    lsr a
    bcc same_side
edge:
    pla
    pha
    stx mmc3_pointer
    ldx edge_count
    sta edges,x
    inc edge_count
    ldx mmc3_pointer
same_side:
    pla
    lda edge_count
    lsr a
    rts
.endproc

; A slot of the zone that is free shows the ordinary one.
.proc zone_close_plan
    lda #0
    sta in_zone                         ; counts the slots in use
    ldx #SLOT_COUNT - 1
slot:
    txa
    asl a
    ora top_in_zone
    tay
    lda slot_register,x
    sta made_banks,y
    tya
    eor #1
    tay
    lda slot_state + SLOT_COUNT,x
    beq :+
    inc in_zone
    lda slot_first_tile,x
    and #$FE
    sta covered_tile
    lda slot_register + SLOT_COUNT,x
    jmp store
:   lda slot_register,x
store:
    sta made_banks,y
    dex
    bpl slot
    lda in_zone
    bne keep_sprites_out
    rts
.endproc

.proc keep_sprites_out
    lda oam_used
    beq done
    asl a
    asl a
    tax
next:
    dex
    dex
    dex
    dex
    lda oam_buffer + 1,x
    cmp covered_tile
    bcs judge
judged:
    txa
    bne next
done:
    rts

judge:
    .if ::MMC3_SPRITE_HEIGHT = 16
        lsr a
        bcc judged                      ; a tile of the background's
        asl a
    .endif
    asl a
    rol a
    rol a
    and #SLOT_COUNT - 1
    tay
    lda slot_state + SLOT_COUNT,y
    beq judged
    lda oam_buffer,x
    sta above
    clc
    adc #MMC3_SPRITE_HEIGHT
    bcs judged
    sta bottom
    ldy #0
edge:
    cpy edge_count
    beq between_edges
    lda edges,y
    cmp bottom
    bcs between_edges
    iny
    cmp above
    bcc edge
    beq edge
hide:
    lda #OAM_HIDDEN_Y
    sta oam_buffer,x
    bne judged

between_edges:                          ; Y of them are above it
    tya
    eor top_in_zone
    lsr a
    lda oam_buffer + 2,x
    and #ENTITY_IN_ZONE
    beq ordinary
    bcs judged
    bcc hide
ordinary:
    bcc judged
    bcs hide
.endproc

; In NMI, with the frame that these banks were planned for.
.proc zone_commit
    .repeat 2 * ::SLOT_COUNT, bank
        lda made_banks + bank
        sta zone_shown_banks + bank
    .endrepeat
    ldx #0
    SHOW_SIDE
    rts
.endproc
.endif
