; The frame's budget: an estimate of the cycles that are left, so that work which can wait does so
; before the frame lags. Nothing is timed, so every console plays the same game. mmc3.inc leaves this
; file out, because games have budgets of their own with these names.
;
; frame_end fills the budget with an NTSC frame, less budget_reserve, and less what entities_move and
; the fair or the cheap scheme take for the entities then alive. The pool takes more from it as it spawns
; entities, changes their looks and draws the costly ones. So draw before the work that can wait.

.ifndef MMC3_BUDGET_INC
MMC3_BUDGET_INC = 1

.include "mmc3.inc"

; 16 bits, signed. Work that can wait starts only while this is not negative: `bit budget_left + 1`.
.globalzp budget_left

; 16 bits: the cycles of all that a frame does without paying, such as NMI, sound, the pads and the
; player, and of the longest job that may start on the last of the budget. Allow 3,000 for the crowd's
; longest job, for the one turn that never waits, and for the error of the estimates.
.global budget_reserve
BUDGET_RESERVE = 7000                   ; after reset

; Takes an estimate of some work from the budget. Out: N set if that is used up. Keeps X and Y.
; Cycles: 18.
.macro BUDGET_SPEND cycles
    lda budget_left
    sec
    sbc #<(cycles)
    sta budget_left
    lda budget_left + 1
    sbc #>(cycles)
    sta budget_left + 1
.endmacro

.endif
