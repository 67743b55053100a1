; A failed assert(), and abort(). Both stop the game and turn the picture grey.

.include "c.inc"

.if MMC3_C
.export mmc3_assert_failed, mmc3_assert_file, mmc3_assert_line

.bss
mmc3_assert_file:   .res 2
mmc3_assert_line:   .res 2              ; stays 0 for abort()

.code
C_FUNCTION _afailed
    sta mmc3_assert_line
    stx mmc3_assert_line + 1
    jsr popax
    sta mmc3_assert_file
    stx mmc3_assert_file + 1
C_FUNCTION abort
mmc3_assert_failed:
    lda ppu_mask
    ora #MASK_GREY
    sta ppu_mask
    jmp mmc3_c_stop
.endif
