; What the modules of the entity pool share: above all, the cache that drawing reads.
;
;   kind of entity   entity_attributes  entity_shape  entity_tile      entity_dx, entity_dy
;   one sprite       OAM's, never 0     0             OAM's            offset to the sprite, less 1
;   small            0                  SHAPE_ bits   first sprite's   offset to the box, less 1
;   several sprites  0                  0             slot's first     offset to the box, less 1
;   anything else    0                  0             slot's first     0, and how far it can reach
;
; The reach is how far outside 256x256 the pivot can be while a sprite shows. It is 0 for an entity
; that is hidden, or cannot show until a high byte of its position changes, so drawing skips those.
;
; All but the last need the pivot within 256x256, and the box's top left not right of or below it, so
; their offsets are negative. The first two are never pinned. A small entity has from 2 to
; MMC3_CACHED_SPRITES sprites, and keeps each in the cached_ arrays.

.include "internal.inc"

.global entity_slot, entity_tile, entity_attributes, entity_dx, entity_dy, entity_shape
.global entity_set_frame, entity_cache_frame
.global entity_draw, entity_draw_small, entity_place
.global entity_move_count, entity_first_in_turn
.globalzp entity_stride
.global entity_ground_x, entity_ground_y        ; the sum of the camera's moves, in one byte each
.global entity_drawn_fairly             ; 1 once the fair scheme has run; the budget clears it

; budget.inc's budget_left. It has a module of its own, so that others can pay without linking budget.s.
.globalzp mmc3_budget

; Takes an estimate from the budget, to the nearest 256 cycles. Keeps the registers and carry.
.macro CHARGE cycles
    .repeat ((cycles) + 128) / 256
        dec mmc3_budget + 1
    .endrepeat
.endmacro

; The same for exactly this many, below 256. Clobbers A.
.macro CHARGE_FEW cycles
    .local paid
    lda mmc3_budget
    sec
    sbc #cycles
    sta mmc3_budget
    bcs paid
    dec mmc3_budget + 1
paid:
.endmacro

; With MMC3_OWN_PALETTES. The arrays hold an entity's palettes_planned, or 0 while it is free, and its
; palettes_xor.
.global entity_palette_mask, entity_palette_xor
.global entity_plan_palettes, entity_take_palettes, entity_drop_palettes, entity_own_attributes

ATTRIBUTES_ONE_SPRITE = $10             ; a bit that OAM lacks; it keeps entity_attributes from being 0

ONE_SPRITE_LEAST_DY   = <-18            ; so that one above the screen wraps to below it, and no further

SHAPE_PAIR   = $80                      ; shifted right for each further sprite
SHAPE_TALL   = $10                      ; it can touch four bands of 8 lines
SHAPE_ACROSS = $03                      ; its sprites on one line, less 1

; A small entity's box starts no further from the pivot than these limits are from 256, and its sprites
; no further into the box. So one comparison an axis finds both edges of the screen.
SMALL_LEFT_LIMIT = 240
SMALL_TOP_LIMIT  = 232
SMALL_MAX_SIZE   = 24

; An array for each field of each sprite of a small entity. X and Y are what ADC must add to the sprite
; before, or to the box, given the carry that the ADC before has left.
.repeat MMC3_CACHED_SPRITES, sprite
    .global .ident(.sprintf("cached_x_%d", sprite))
    .global .ident(.sprintf("cached_y_%d", sprite))
    .global .ident(.sprintf("cached_tile_%d", sprite))
    .global .ident(.sprintf("cached_attributes_%d", sprite))
.endrepeat

.macro DRAW_SMALL_AXIS sprites, position, offset, limit, field, oam_field, refused
    lda position,x
    sec
    adc offset,x
    cmp #limit
    bcs refused
    .repeat sprites, sprite
        adc .ident(.sprintf("cached_%s_%d", field, sprite)),x
        sta oam_buffer + sprite * 4 + oam_field,y
    .endrepeat
.endmacro

; Draws small entity X at OAM offset Y, where it must fit. If it is near an edge, branches with carry
; set instead, having shown nothing.
.macro DRAW_SMALL sprites, refused
    DRAW_SMALL_AXIS sprites, entity_x, entity_dx, SMALL_LEFT_LIMIT, "x", 3, refused
    DRAW_SMALL_AXIS sprites, entity_y, entity_dy, SMALL_TOP_LIMIT, "y", 0, refused
    .repeat sprites, sprite
        lda .ident(.sprintf("cached_tile_%d", sprite)),x
        sta oam_buffer + sprite * 4 + 1,y
        lda .ident(.sprintf("cached_attributes_%d", sprite)),x
        sta oam_buffer + sprite * 4 + 2,y
    .endrepeat
.endmacro

; In: X = entity.
.macro PUT_AT_SPAWN_POINT
    lda spawn_x
    sta entity_x,x
    lda spawn_x + 1
    sta entity_x_high,x
    lda spawn_y
    sta entity_y,x
    lda spawn_y + 1
    sta entity_y_high,x
.endmacro

; For nesinspect, what is drawn after a write to oam_used is not the last entity's.
.macro END_DRAWING
    lda oam_used
    sta oam_used
.endmacro
