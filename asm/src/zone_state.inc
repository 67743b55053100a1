; What the zone shares with the slots and the splits. Not for games.

.include "internal.inc"
.include "mmc3/zone.inc"

.global slots_load_zone                 ; not 0 while slot_acquire is to load into the zone's slots
.global slot_register
.global zone_open_plan, zone_plan_split, zone_close_plan, zone_commit

; R2-R5 for the picture being shown, in pairs: for the side that the top of the screen is on, and for
; the other side.
.global zone_shown_banks

; Writes R2-R5 in 61 cycles, and at most 4 more. In: X = side, 0 for that of the top. Clobbers A and Y.
.macro SHOW_SIDE
    ldy mmc3_mode
    iny
    .repeat ::SLOT_COUNT, slot
        iny
        sty MMC3_BANK_SELECT
        lda zone_shown_banks + 2 * slot,x
        sta MMC3_BANK_DATA
    .endrepeat
.endmacro
