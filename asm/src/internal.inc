; What the runtime's modules share with each other and not with the game.

.include "mmc3.inc"

; Main-thread scratch. Interrupt handlers never touch it.
.globalzp mmc3_frame                    ; 16 bits: the frame record in hand
.globalzp mmc3_pointer                  ; 16 bits: an actor, a scene, a background, ...
.globalzp mmc3_scratch                  ; MMC3_SCRATCH_SIZE bytes, named anew by each module
MMC3_SCRATCH_SIZE = 20

; Opens the segment for code that no interrupt runs, and that never switches the bank at $8000.
.macro MOVABLE_CODE
    .if ::MMC3_CODE_IN_BANK0
        .segment "BANK0"
    .else
        .code
    .endif
.endmacro

; ---- hooks.s
.global mmc3_on_reset, mmc3_on_frame_end, mmc3_on_vblank, mmc3_on_picture, mmc3_on_commit
.global mmc3_on_nmi, mmc3_on_evict, mmc3_irq, mmc3_irq_end

; In frame_end, before the wait.
.macro ON_FRAME_END routine
    MMC3_HOOK "MMC3_ON_FRAME_END", routine
.endmacro

; In an NMI that takes a frame, while VRAM may be written. VRAM_BUDGET allows for all of these.
.macro ON_VBLANK routine
    MMC3_HOOK "MMC3_ON_VBLANK", routine
.endmacro

; In every NMI that sets up a picture, lag frames too, straight after the PPU's registers.
.macro ON_PICTURE routine
    MMC3_HOOK "MMC3_ON_PICTURE", routine
.endmacro

; In an NMI that takes a frame, after the PPU work. The main thread is waiting in frame_end.
.macro ON_COMMIT routine
    MMC3_HOOK "MMC3_ON_COMMIT", routine
.endmacro

; ---- frame.s
.global mmc3_nmi, mmc3_nmi_commit, mmc3_nmi_lag, mmc3_reset
.globalzp mmc3_frame_ready, mmc3_hooks_busy, mmc3_shown_mask

.if MMC3_SPRITE_HEIGHT = 16
    MMC3_CTRL = CTRL_NMI | CTRL_SPRITES_8X16 | CTRL_SPRITES_1000
.else
    MMC3_CTRL = CTRL_NMI | CTRL_SPRITES_1000
.endif
MASK_RENDERING = MASK_BACKGROUND | MASK_SPRITES
OAM_ENTRIES    = 64
OAM_HIDDEN_Y   = $FF
LAST_OAM_Y     = 238                    ; the last Y that shows a line

; ---- slots.s
.global slot_state, slot_kind, slot_first_tile
.global slot_find, slot_acquire, slot_load, slot_drop, slots_empty
.globalzp slots_drawn                   ; not 0 once this frame's entities are in OAM
SLOT_FREE        = 0
SLOT_LOADED      = 1
SLOT_SECOND_HALF = $80

; ---- vram.s
.global mmc3_vram_units                 ; of VRAM_BUDGET, used in this frame
.global c_pop_vram_address

; With the screen off, makes the game's mirroring count now, or on TxSROM puts both pages within reach.
; Keeps Y.
.macro OPEN_NAMETABLES
    .if ::MMC3_MAPPER = 118
        ldx #0
        txa
        jsr mmc3_write
        inx
        lda #TXSROM_PAGE_1
        jsr mmc3_write
    .else
        lda mirroring
        sta MMC3_MIRRORING
    .endif
.endmacro

; ---- sprite_palettes.s. A mask has bit N for the PPU's sprite palette N.
.global palettes_open, palettes_plan, palettes_load, palettes_take, palettes_drop
.global palettes_hold, palettes_release, palettes_empty, palettes_restore, palettes_further_xor
.global palettes_planned, palettes_new, palettes_shown
.globalzp palettes_xor

; ---- sprite_page.s
.global sprite_page_turn
.globalzp column_y, column_tile, column_attributes, column_x

; ---- aim.s
.global c_three_bytes

; ---- metasprite.s
.global sprites_place, sprites_emit
draw_x      = mmc3_scratch + 0          ; 16 bits: the pivot, then the origin of the sprites' offsets
draw_y      = mmc3_scratch + 2
draw_flags  = mmc3_scratch + 4
draw_tile   = mmc3_scratch + 5          ; the slot's first tile
draw_mode   = mmc3_scratch + 6
box_left    = mmc3_scratch + 7
box_right   = mmc3_scratch + 8          ; box_left + width + 1
box_top     = mmc3_scratch + 9          ; as an OAM Y, kept within 0-255
box_bottom  = mmc3_scratch + 10         ; box_top + height + 1, likewise
DRAW_SCRATCH_END = 14                   ; callers of the drawing routines keep their state from here
DRAW_INSIDE  = 0
DRAW_SINGLE  = $40
DRAW_CLIPPED = $80

; Adds the signed byte in A to a 16-bit variable. Clobbers Y.
.macro ADD_SIGNED variable
    .local positive
    ldy #0
    ora #0
    bpl positive
    dey
positive:
    clc
    adc variable
    sta variable
    tya
    adc variable + 1
    sta variable + 1
.endmacro

; Loads AY with the address that lies Y bytes into a record. Clobbers X.
.macro LOAD_AY_FROM record
    lda (record),y
    tax
    iny
    lda (record),y
    tay
    txa
.endmacro

.macro ASSERT_SAME_PAGE first, last
    .assert >(first) = >(last), lderror, "timed code crosses a page: MMC3_ALIGNED needs align = $100"
.endmacro

; ---- C bindings, which each module ends with

.if MMC3_C
    .import popa, popax
.endif

; Gives C the same variables, or routines whose only argument is in A and that return nothing.
.macro C_NAMES name, name2, name3, name4, name5, name6
    .if MMC3_C && (.not .blank(name))
        .export .ident(.concat("_", .string(name))) := name
        C_NAMES name2, name3, name4, name5, name6
    .endif
.endmacro

.macro C_ZEROPAGE name, name2, name3, name4, name5, name6
    .if MMC3_C && (.not .blank(name))
        .exportzp .ident(.concat("_", .string(name))) := name
        C_ZEROPAGE name2, name3, name4, name5, name6
    .endif
.endmacro

.macro C_FUNCTION name
    .export .ident(.concat("_", .string(name)))
.ident(.concat("_", .string(name))):
.endmacro

; cc65 passes a pointer in A and X.
.macro C_POINTER_TO_AY
    pha
    txa
    tay
    pla
.endmacro

; Returns 1 if carry is clear, else 0.
.macro C_RETURN_DONE
    ldx #0
    txa
    rol a
    eor #1
    rts
.endmacro

; Returns X if carry is clear, else $FF.
.macro C_RETURN_INDEX
    .local found
    txa
    bcc found
    lda #$FF
found:
    ldx #0
    rts
.endmacro

; A function of one entity, whose routine takes it in X.
.macro C_ENTITY_FUNCTION name
    C_FUNCTION name
    tax
    jmp name
.endmacro

; A function of an entity and a byte, whose routine takes them in X and A.
.macro C_ENTITY_BYTE_FUNCTION name
    C_FUNCTION name
    pha
    jsr popa
    tax
    pla
    jmp name
.endmacro
