; What the modules of the fair scheme share.

.include "pool.inc"

; ---- fair_bands.s
;
; The screen is counted in bands of 8 lines. A band's byte has a low bit set for each sprite that still
; fits on its lines, so one LSR takes a place and leaves carry set if there was one. The bands
; from 32 on never have room, which keeps out most sprites that start below the screen.

.global band_room, fair_draw_pinned, fair_draw_several, fair_draw_small

SHOWN_BANDS  = 30
SPRITE_BANDS = MMC3_SPRITE_HEIGHT / 8 + 1
BAND_STEP    = 1 + 7 * MMC3_PRG_RAM     ; where RAM is plentiful, a band is found without shifting

; Turns the OAM Y in A into the offset of its band.
.macro BAND_OF_Y
    .if ::BAND_STEP = 8
        and #$F8
    .else
        lsr a
        lsr a
        lsr a
    .endif
.endmacro

; Out: A = the room that `bands` bands from offset X all have.
.macro ROOM_IN bands
    lda band_room,x
    .repeat bands - 1, band
        and band_room + (band + 1) * BAND_STEP,x
    .endrepeat
.endmacro

; What fair_draw_several and fair_draw_small give in A, with carry set.
NO_ROOM_IN_BAND = 0
NOT_DRAWN       = 1                     ; for another reason

; ---- fair_run.s, and where it goes back to draw_fair.s

.global fair_run, fair_filled, fair_after_run
RUN_OFFSET_LIMIT = 241                  ; below this, OAM has room for a round

; ---- fair_queue.s
;
; The queue is a list. Entity 0, being pinned, is not in it, and serves as its head and its end. Those
; turned away in this frame are moved to a second list.

.global queue_next, queue_end, fair_grow_queue, fair_requeue, fair_draw_waiting

WAITING_HEAD = MMC3_MAX_ENTITIES

current      = mmc3_scratch + DRAW_SCRATCH_END
previous     = mmc3_scratch + DRAW_SCRATCH_END + 1      ; the last that was not turned away
last_waiting = mmc3_scratch + DRAW_SCRATCH_END + 2      ; the last that was
oam_offset   = mmc3_scratch + DRAW_SCRATCH_END + 3
first_offset = mmc3_scratch + DRAW_SCRATCH_END + 4      ; oam_offset before the queue's first
run_limit    = mmc3_scratch + DRAW_SCRATCH_END + 5      ; RUN_OFFSET_LIMIT, or 0 in a crowd
