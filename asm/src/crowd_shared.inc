; What the crowd's modules share.

.include "pool.inc"
.include "mmc3/crowd.inc"

.assert MMC3_CROWD_FRAMES = 16 || MMC3_CROWD_FRAMES = 32, error, "MMC3_CROWD_FRAMES must be 16 or 32"

; ---- crowd.s

; The grid has 16x16 cells of 16 pixels, and repeats. It is fixed to the ground, so scrolling files
; nothing anew. A cell's list runs through crowd_link, and ends with entity 0, which is pinned.
.global crowd_cell_first, crowd_link

; Turns go down through all these entries, alive or not, so their order is also that of their age.
TURN_ENTRIES = MMC3_MAX_ENTITIES - MMC3_PINNED_ENTITIES
.globalzp crowd_turn                    ; the entry that had the last turn
.globalzp crowd_chasers

; ---- What crowd_walls.s sets. The others reach it only through these, so that they need no map.

.global crowd_radius                    ; 0 without walls
.globalzp crowd_wall_limit              ; 16 bits: a routine that cuts entity X's velocity short
.globalzp crowd_wall_test               ; 16 bits: one that sets carry if spawn_x, spawn_y is not clear

; crowd_wall_limit takes one of these in A, keeps X, and sets carry if it changed anything.
WALL_STOPS  = 0
WALL_SLIDES = $80

.global crowd_frame                     ; counts frames in 7 bits
.global crowd_turn_frame                ; for each entry, crowd_frame at its last turn, or OVERDUE
.global crowd_overdue                   ; how many are so marked: the next to have their turns
OVERDUE = $80

.macro POOL_RAM
    .if ::MMC3_PRG_RAM
        .segment "PRGRAM"
    .else
        .bss
    .endif
.endmacro

.macro NEGATE
    eor #$FF
    clc
    adc #1
.endmacro
