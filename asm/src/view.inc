; What the camera's modules share.
;
; The nametables lie side by side and hold a ring of metatiles, 32 across and 15 down. With a status bar
; it is 14 down: the last two rows of tiles in each nametable are half of the bar, and an IRQ takes the
; PPU past them. The view is one metatile lower than the ring, so that no attribute shows in two places.
;
; The ring holds the map's rows from view_row down, and VIEW_COLUMNS columns from view_column.

.include "pool.inc"
.include "walls.inc"
.include "mmc3/camera.inc"

VIEW_COLUMNS = 18
VIEW_MARGIN  = 8                        ; pixels that the columns reach at least beyond the left edge
BAR_LINES    = 32
BAR_ROWS     = 4
BAR_RING     = 14
PLAIN_RING   = 15
PLAIN_TOP    = 8

.global view_column, view_row
.global ring_rows                       ; 0 while there is no camera
.global ring_top                        ; where view_row lies in the ring

; ---- camera_ring.s
.global ring_fill                       ; with the screen off
.global ring_units                      ; of VRAM_BUDGET, that it has spent in this frame
.global ring_follow                     ; after a move of camera_dx and camera_dy

; ---- camera_send.s. All that is sent but attributes is pairs of tiles, one of each list.
.global ring_attributes                 ; 8 bytes for each of the 16 columns of attribute bytes
.global row_cells, first_tiles, second_tiles
ROW_PAIRS    = 0                        ; where a row's pairs start in those lists
COLUMN_PAIRS = VIEW_COLUMNS

; A run is some pairs that follow each other in a nametable. A row has up to 3.
.global run_high, run_low               ; its address
.global run_last                        ; its last pair
.global run_entry_low, run_entry_high   ; the code that sends it
.global pairs_entry_low, pairs_entry_high       ; that code for 1 to 16 pairs
COLUMN_RUN = 3
.global row_runs

.global ring_send
.globalzp ring_work                     ; what NMI is to send
WORK_ROW_TILES         = $01
WORK_ROW_ATTRIBUTES    = $02
WORK_COLUMN_ATTRIBUTES = $40
WORK_COLUMN_TILES      = $80
.global attribute_row                   ; 0-7
.global attribute_last                  ; a column's last byte in ring_attributes; COLUMN_RUN has its address

; ---- camera_irq.s
.global camera_plan                     ; takes the camera's place for the pictures to come

; ---- camera_bar.s
; Sets PPUADDR. In: A = the low byte of an address in the bar, Y = one of the bar's rows. Keeps X and Y.
.global bar_point_at
