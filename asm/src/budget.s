; Fills the budget as each frame ends.

.include "pool.inc"
.include "mmc3/budget.inc"

FRAME_CYCLES = 29780

; What entities_move and entities_draw_fair take in a bad frame, beside what the pool charges as it goes.
BASE_CYCLES   = 600
ENTITY_CYCLES = 64
ENTRY_CYCLES  = 48                      ; for each below entity_end, alive or not
SPRITE_CYCLES = 96

budget_left := mmc3_budget

.bss
budget_reserve: .res 2

.code
ON_RESET budget_reset
.proc budget_reset
    LOAD_AY BUDGET_RESERVE
    sta budget_reserve
    sty budget_reserve + 1
.endproc                                ; falls through

ON_FRAME_END budget_fill
.proc budget_fill
    pages = mmc3_scratch                ; of 256 cycles
    .assert ENTITY_CYCLES = 64 && ENTRY_CYCLES = 48 && SPRITE_CYCLES = 96, error
    lda entity_end
    lsr a
    adc oam_used
    sta pages
    lsr a
    adc pages
    adc entity_count
    ror a
    lsr a
    sta pages
    lda #<(FRAME_CYCLES - BASE_CYCLES)
    sec
    sbc budget_reserve
    sta budget_left
    lda #>(FRAME_CYCLES - BASE_CYCLES)
    sbc budget_reserve + 1
    sec
    sbc pages
    sta budget_left + 1
    rts
.endproc

C_NAMES budget_reserve
C_ZEROPAGE budget_left
