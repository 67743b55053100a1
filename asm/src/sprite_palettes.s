; The four sprite palettes: which colours each holds, and for how many users.
;
; A list of wanted palettes is first planned, which changes nothing and may be refused, and then taken.
; Between the two, the caller can try for a slot, and has nothing to undo if that is refused.

.include "internal.inc"

COLOURS     = 3
NO_COLOUR   = $FF
NOT_PLACED  = $FF
SPRITE_HALF = 16                        ; of palette_buffer

.zeropage
list:           .res 2                  ; the colours of the wanted palettes
; Turns an actor's palette numbers into the PPU's. Bits 0-1 are XORed into every one of them, and bits
; 2-3, 4-5 and 6-7 further into numbers 1, 2 and 3. So with one palette, flags alone can do it.
palettes_xor:   .res 1

.bss
sprite_palette_users:   .res SPRITE_PALETTE_COUNT
sprite_palette_holds:   .res SPRITE_PALETTE_COUNT
loaded:             .res COLOURS * SPRITE_PALETTE_COUNT ; by colour; palette_buffer is the game's to change
palettes_shown:     .res 1              ; a mask: what this frame's OAM may need, users or not
palettes_planned:   .res 1              ; a mask: where the list goes
palettes_new:       .res 1              ; a mask: those of them that hold other colours now
place:              .res SPRITE_PALETTE_COUNT           ; for each of the list, the PPU's palette
wanted:             .res 1              ; the list's length
number:             .res 1
takeable:           .res 1
spare:              .res 1

.rodata
palette_bits:   .byte 1, 2, 4, 8
list_offsets:   .byte 0, COLOURS, 2 * COLOURS, 3 * COLOURS

.code
ON_RESET palettes_reset
.proc palettes_reset
    lda #NO_COLOUR
    .repeat ::SPRITE_PALETTE_COUNT, palette
        sta loaded + palette
    .endrepeat
    rts
.endproc

; Drops every user.
.proc palettes_empty
    lda #0
    ldx #SPRITE_PALETTE_COUNT - 1
next:
    sta sprite_palette_users,x
    sta sprite_palette_holds,x
    dex
    bpl next
.endproc                                ; falls through

ON_COMMIT palettes_commit
.proc palettes_commit
    lda #0
    sta palettes_shown
    rts
.endproc

; Makes the list that of mmc3_frame's actor. It follows the animation's last frame, which is the only
; one that does not lead forward.
.proc palettes_open
    lda mmc3_frame
    ldx mmc3_frame + 1
frame:
    sta list
    stx list + 1
    ldy #Frame::next + 1
    lda (list),y
    tax
    dey
    lda (list),y
    cpx list + 1
    bcc last
    bne frame
    cmp list
    beq last
    bcs frame
last:
    ldy #.sizeof(Frame)
    lda (list),y
    sta wanted
    tya
    sec
    adc list
    sta list
    bcc :+
    inc list + 1
:   rts
.endproc

; Places those of the list that are loaded. Out: place, palettes_planned.
.proc match
    lda #0
    sta palettes_planned
    ldx wanted
    stx number
entry:
    dec number
    bmi done
    ldx #SPRITE_PALETTE_COUNT - 1
palette:
    ldy number
    lda list_offsets,y
    tay
    .repeat ::COLOURS, colour
        lda (list),y
        iny
        cmp loaded + colour * SPRITE_PALETTE_COUNT,x
        bne other
    .endrepeat
    lda palette_bits,x
    ora palettes_planned
    sta palettes_planned
    bne placed
other:
    dex
    bpl palette
    .assert NOT_PLACED = $FF, error
placed:
    txa
    ldx number
    sta place,x
    jmp entry
done:
    rts
.endproc

; Finds a palette for each of the list: one with the same colours, or else that with the fewest users.
; In: A = a mask of those that may be taken from their users. Out: carry set if the list does not fit;
; else palettes_planned, palettes_new and palettes_xor.
.proc palettes_plan
    sta takeable
    jsr match
    lda #0
    sta palettes_new
    sta palettes_xor
    ldy wanted
    beq done
entry:
    lda place - 1,y
    bpl next
    jsr choose
    bcs refused
next:
    dey
    bne entry

    ldy wanted
    bpl earlier
further:
    tya
    eor place,y
    eor place
    ora palettes_xor
    asl a
    asl a
    sta palettes_xor
earlier:
    dey
    bne further
    lda place
    ora palettes_xor
    sta palettes_xor
done:
    clc
refused:
    rts
.endproc

; Places entry Y - 1 of the list. Out: carry set if no palette can be had. Keeps Y.
.proc choose
    lda #$FF
    sta spare                           ; the fewest users so far
    ldx #SPRITE_PALETTE_COUNT - 1
palette:
    lda palettes_planned
    ora palettes_shown
    and palette_bits,x
    bne next
    lda sprite_palette_users,x
    beq candidate
    lda takeable
    and palette_bits,x
    beq next
    lda sprite_palette_users,x
candidate:
    cmp spare
    bcs next
    sta spare
    txa
    sta place - 1,y
next:
    dex
    bpl palette
    ldx place - 1,y
    cpx #NOT_PLACED
    bcs done
    lda palette_bits,x
    ora palettes_new
    sta palettes_new
    ora palettes_planned
    sta palettes_planned
done:
    rts
.endproc

; Gives its colours to each planned palette that has no users.
.proc palettes_load
    lda wanted
    sta number
entry:
    dec number
    bmi done
    ldy number
    ldx place,y
    lda sprite_palette_users,x
    bne entry
    lda list_offsets,y
    tay
    .repeat ::COLOURS, colour
        lda (list),y
        iny
        sta loaded + colour * SPRITE_PALETTE_COUNT,x
    .endrepeat
    jsr show
    jmp entry
done:
    rts
.endproc

; Copies palette X to palette_buffer. Sending costs time, so only a change asks for it. Keeps X.
.proc show
    txa
    asl a
    asl a
    tay
    .repeat ::COLOURS, colour
        lda loaded + colour * SPRITE_PALETTE_COUNT,x
        cmp palette_buffer + SPRITE_HALF + 1 + colour,y
        beq :+
        sta palette_buffer + SPRITE_HALF + 1 + colour,y
        lda #1
        sta palette_dirty
    :
    .endrepeat
    rts
.endproc

; Puts back the colours of every palette that has users.
.proc palettes_restore
    ldx #SPRITE_PALETTE_COUNT - 1
next:
    lda sprite_palette_users,x
    beq :+
    jsr show
:   dex
    bpl next
    rts
.endproc

; Changes a count for each palette in the mask in A. Keeps Y.
.macro FOR_MASK opcode, counts
    .local next, skip
    ldx #$FF
next:
    inx
    lsr a
    bcc skip
    opcode counts,x
skip:
    cmp #0
    bne next
.endmacro

; Holds the planned palettes.
.proc palettes_hold
    lda palettes_planned
    FOR_MASK inc, sprite_palette_holds
.endproc                                ; falls through

; Adds a user to the planned palettes.
.proc palettes_take
    jsr palettes_load
    lda palettes_planned
    FOR_MASK inc, sprite_palette_users
    rts
.endproc

.macro OPEN_COLOURS
    sta list
    sty list + 1
    lda #1
    sta wanted
.endmacro

.proc sprite_palette_hold
    OPEN_COLOURS
    lda #0
    jsr palettes_plan
    bcs done
    jsr palettes_hold
    ldx place
    clc
done:
    rts
.endproc

.proc sprite_palette_release
    OPEN_COLOURS
.endproc                                ; falls through

; Gives up a hold on each of the list. Unless all are held, it does nothing.
.proc palettes_release
    jsr match
    ldy wanted
    bpl check
entry:
    ldx place,y
    bmi not_held
    lda sprite_palette_holds,x
    beq not_held
check:
    dey
    bpl entry
    lda palettes_planned
    FOR_MASK dec, sprite_palette_holds
    lda palettes_planned
    ldy oam_used
    jmp palettes_drop
not_held:
    rts
.endproc

; Takes a user from each palette. In: A = the mask, Y = not 0 if sprites in OAM may need them.
.proc palettes_drop
    cpy #0
    beq :+
    tay
    ora palettes_shown
    sta palettes_shown
    tya
:   FOR_MASK dec, sprite_palette_users
    rts
.endproc

; In: bits 0-1 of A = an actor's palette number. Out: A = what palettes_xor has for that number alone.
; Keeps X and Y.
.proc palettes_further_xor
    and #SPRITE_PALETTE
    beq done
    sta spare
    lda palettes_xor
shift:
    lsr a
    lsr a
    dec spare
    bne shift
    and #SPRITE_PALETTE
done:
    rts
.endproc

C_NAMES sprite_palette_users, sprite_palette_holds
.if MMC3_C
C_FUNCTION sprite_palette_hold
    C_POINTER_TO_AY
    jsr sprite_palette_hold
    C_RETURN_INDEX
C_FUNCTION sprite_palette_release
    C_POINTER_TO_AY
    jmp sprite_palette_release
.endif
