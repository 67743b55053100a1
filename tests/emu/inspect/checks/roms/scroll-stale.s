; case tiles_then_nothing: warning "no write to $2005"
; case palette_then_nothing: warning "upload to $3F00"
; case upload_to_the_corner: warning "(0, 2) of nametable $2000"
; case read_then_nothing: warning "no write to $2005"
; case scroll_without_control: warning "no write to $2000"
; case control_left_over_like_nametables: warning "no write to $2000"
; case only_x: warning "only one write"
; case upload_by_the_main_program: warning "no write to $2005"
; case scroll_after_vblank: warning "no write to $2005"
; case on_late_in_each_frame: warning "comes on in line"
; case on_late_once: note "comes on in line"
; case scroll_after_upload: quiet
; case scroll_before_the_data: quiet
; case scroll_through_the_address: quiet
; case control_left_but_mirrored: quiet
; case on_late_with_the_address_set: quiet
; case picture_the_same: quiet
; case habit_over_a_plain_picture: warning "no write to $2005"
.include "kit.inc"

.if .defined(picture_the_same) || .defined(habit_over_a_plain_picture)
    FILL_TILE = TILE_SOLID
.else
    FILL_TILE = TILE_DIAGONAL
.endif
LATE = .defined(on_late_in_each_frame) || .defined(on_late_once) || .defined(on_late_with_the_address_set)

.macro upload address
    set_ppu_address address
    store PPUDATA, FILL_TILE
.endmacro

.macro set_scroll
    store PPUSCROLL, 0
    sta PPUSCROLL
.endmacro

setup:
    set_ppu_address $2400
.if .defined(picture_the_same) || .defined(control_left_over_like_nametables)
    lda #FILL_TILE
.else
    lda #TILE_STRIPES
.endif
    jmp fill_nametable

; The game's handler has set the scroll before this.
in_nmi:
.if .defined(tiles_then_nothing) || .defined(habit_over_a_plain_picture)
    upload $214A
.elseif .defined(picture_the_same)
    lda frames
    cmp #10
    bne finished
    upload $214A
.elseif .defined(palette_then_nothing)
    set_ppu_address $3F00
    store PPUDATA, $0F
.elseif .defined(upload_to_the_corner)
    upload $2000
.elseif .defined(read_then_nothing)
    set_ppu_address $214A
    lda PPUDATA
.elseif .defined(scroll_without_control) || .defined(control_left_over_like_nametables)
    upload $254A
    set_scroll
.elseif .defined(control_left_but_mirrored)
    upload $294A
    set_scroll
.elseif .defined(only_x)
    upload $214A
    store PPUSCROLL, 0
    bit PPUSTATUS
.elseif .defined(scroll_after_upload) || .defined(scroll_after_vblank)
    upload $254A
    .ifdef scroll_after_vblank
        spin_lines 20
    .endif
    set_scroll
    store PPUCTRL, CONTROL
.elseif .defined(scroll_before_the_data)
    set_ppu_address $214A
    set_scroll
    store PPUDATA, FILL_TILE
.elseif .defined(scroll_through_the_address)
    upload $214A
    set_ppu_address $2123
.elseif LATE
    .ifdef on_late_once
        lda frames
        cmp #10
        bne finished
    .endif
    store PPUMASK, 0
    upload $254A
    spin_lines 29
    set_scroll
    store PPUCTRL, CONTROL
    .ifdef on_late_with_the_address_set
        set_ppu_address $0020
    .endif
    store PPUMASK, $1E
.endif
finished:
    rts

.ifdef upload_by_the_main_program
each_frame:
    lda frames
    and #7
    bne finished
    upload $214A
    rts
.endif

.include "game.inc"
