; A map from chrpack: its points, flags and walls. camera.inc shows it. mmc3.inc leaves both files out,
; because many games have routines of their own with these names.
;
; World positions are pixels from the map's top left, 16 bits and signed. A map lies in odd banks. Each
; routine maps what it reads at $A000, and then the bank that was there.

.ifndef MMC3_WORLD_INC
MMC3_WORLD_INC = 1

.include "mmc3.inc"

; The record that chrpack writes; docs/tables.md gives the meaning of each field.
.struct Map
    width           .word
    height          .word
    pages_across    .byte
    bands           .byte
    wall_pages      .addr
    wall_banks      .addr
    cell_pages      .addr
    cell_banks      .addr
    metatiles       .addr 6
    points          .addr
    palettes        .addr
    table_bank      .byte
    first_palette   .byte
    bank            .byte
    bank_count      .byte
.endstruct

; Chooses the map that everything else works on, and loads its palettes and its backdrop colour.
; In: AY = map.
.global world_use

.globalzp world_width, world_height     ; read only; 16 bits each, in pixels
.globalzp world_x, world_y              ; 16 bits each: the point that the routines take or give

; Read only; 16 bits each. The world position of the screen's top left corner, which a status bar may
; cover. So an entity's place in the world is its position plus these. They are 0 without a camera.
.globalzp camera_x, camera_y

; Sets world_x and world_y to an entity's place in the world. In: X = entity. Keeps X and Y.
; Cycles: 83.
.global world_locate

; These turn world_x and world_y from one kind of position into the other. They keep X and Y.
; Cycles: 52.
.global world_to_screen, world_from_screen

; Finds a named point. In: A = its POINT_ constant, X = which of that name, from 0.
; Out: world_x and world_y; or carry set if the map has no such point.
.global world_point

; In: world_x, world_y. Out: A = the flags of the metatile there; outside the map, WORLD_WALL. Keeps X.
; Cycles: 400.
.global world_flags
WORLD_WALL = $80

; Moves an entity as far as walls and the map's edges allow, first across and then down, so that it
; slides along them. In: X = entity, A, Y = signed pixels right and down.
; Out: A = WORLD_STOPPED_ bits. Keeps X. Clobbers world_x and world_y. Cycles: 360 for each axis.
.global world_slide
WORLD_STOPPED_X = $01
WORLD_STOPPED_Y = $02

; The box that world_slide keeps out of walls reaches this far from the pivot on each side. Both are 6
; after reset. Each is at least 1, and with the step at most 16.
.global world_reach_x, world_reach_y

; ---- Walls nearby

; The walls in the eight metatiles around one. In a wall, and outside the map, all bits are set.
WALL_RIGHT      = $01
WALL_LEFT       = $02
WALL_DOWN       = $04
WALL_UP         = $08
WALL_DOWN_RIGHT = $10
WALL_DOWN_LEFT  = $20
WALL_UP_RIGHT   = $40
WALL_UP_LEFT    = $80

; In: world_x, world_y. Out: A = the WALL_ bits there. Keeps X. Cycles: 170.
.global world_walls

.endif
