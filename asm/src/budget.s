; Fills the budget as each frame ends.

.include "pool.inc"
.include "mmc3/budget.inc"

FRAME_CYCLES = 29780

; What moving and drawing take, beside what the pool charges as it goes, is this and:
;
;                   for each live entity    entry below entity_end    sprite in OAM
;   fair scheme     64                      48                        96
;   cheap scheme    64                      16                        64
BASE_CYCLES = 600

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
    lda entity_end
    lsr a
    lsr entity_drawn_fairly
    bcs fair
    lsr a
    adc oam_used
    bcc drawn
fair:
    adc oam_used
    sta pages
    lsr a
    adc pages
drawn:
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
