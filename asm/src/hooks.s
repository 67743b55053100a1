; Lists of calls that the linker puts together. A module adds a JSR to a list's segment only when the
; module is itself linked, so NMI need not name, and so link, everything that it might serve.

.include "internal.inc"

.segment "MMC3_HOOKS"
mmc3_on_reset:
.segment "MMC3_ON_RESET_END"
    rts
mmc3_on_frame_end:
.segment "MMC3_ON_FRAME_END_END"
    rts
mmc3_on_vblank:
.segment "MMC3_ON_VBLANK_END"
    rts
mmc3_on_picture:
.segment "MMC3_ON_PICTURE_END"
    rts
mmc3_on_commit:
.segment "MMC3_ON_COMMIT_END"
    rts
mmc3_on_nmi:
.segment "MMC3_ON_NMI_END"
    rts
mmc3_on_evict:
.segment "MMC3_ON_EVICT_END"
    rts
mmc3_irq:
.segment "MMC3_ON_IRQ_END"
mmc3_irq_end:
    sta MMC3_IRQ_DISABLE
    rti

; This is the last of what fills the fixed banks from $C000. ld65 reports an overflow without a remedy.
.assert * <= $FFE0, ldwarning, "the fixed banks are full; move code and tables to BANK0 and BANK1, or define MMC3_CODE_IN_BANK0 in a game with a map or a crowd. See 'Where everything goes' in docs/worlds.md"
