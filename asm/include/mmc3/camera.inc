; A camera that scrolls over the map of world.inc in eight directions. It needs mapper 4. From
; camera_start to camera_stop it owns both nametables, the scroll, the mirroring and the IRQ.

.ifndef MMC3_CAMERA_INC
MMC3_CAMERA_INC = 1

.include "mmc3/world.inc"

; The view is the part of the screen that shows the map: lines 32-239 under a status bar, and else 8-231.
CAMERA_NO_BAR = 0
CAMERA_BAR    = 1
.global camera_top, camera_bottom       ; read only: the view's first line, and the line after its last

; Turns the screen off if it is on, and draws the view around a point. Entities are not moved.
; In: A = CAMERA_BAR or CAMERA_NO_BAR, world_x, world_y, which it keeps.
; Cycles: 85,000 at most, with the wait for a frame to end.
.global camera_start

; Turns the screen off if it is on, and gives the picture back to the game with a scroll of 0.
.global camera_stop

; ---- Moving. Call one of these three in a frame, and straight after it entities_move with camera_dx
; and camera_dy. They stop at the map's edges. A second call in one frame does not move.
; The camera pays for its time, that of its interrupts too, from the budget of budget.inc.

CAMERA_MAX_SPEED = 4                    ; pixels a frame on each axis; more is cut to this
.globalzp camera_dx, camera_dy          ; read only: the last call's move, in signed pixels

; In: A, Y = signed pixels right and down.
; Cycles: 300; 2,900 in a frame with a new row of metatiles, and 4,300 if a column cannot wait either.
.global camera_move

; Moves so as to bring a point to the middle of the view. In: world_x, world_y. Cycles: 130 more.
.global camera_follow

; The same for an entity. If it is pinned, it is moved on the screen so that it keeps its place in the
; world. In: X = entity. Clobbers world_x and world_y. Cycles: 310 more.
.global camera_track

; How far the point may stray from the middle before the camera follows, in pixels. 0 after reset.
.global camera_slack_x, camera_slack_y

; R0 and R1 in the view, which camera_start sets to the map's. Change them to animate its tiles.
.global camera_banks

; The units of VRAM_BUDGET that a move needs at most. After a frame with one of the three calls, the camera
; holds them until the next gives back what it does not need, so print after it. After a frame with none,
; it holds nothing, and waits a frame if they are not free.
CAMERA_VRAM_UNITS = 71

; ---- The status bar: four rows of tiles from background_banks, without sprites. Most televisions hide
; row 0. Rows 0-1 and rows 2-3 lie in different nametables, so print each row by itself.

; ca65 takes all that follows these two on a line as part of `row`, so add nothing after them.
.define CAMERA_BAR_AT(column, row) ((column) + $2380 + ($420 & ($220 * (row))))

; The byte that holds the palettes of four columns in two rows: bits 0-1 for the left two, 2-3 the right.
.define CAMERA_BAR_PALETTES_AT(column, row) ((column) / 4 + $23F8 + ($400 & ($200 * (row))))

; With the screen off, fills the bar. In: X = tile, A = palette 0-3.
.global camera_bar_fill

; With the screen off, copies the top left 32x4 tiles of a background to the bar, with their attributes.
; In: AY = a background that background_use has loaded.
.global camera_bar_draw

.endif
