; case holds: quiet
; case fails: error "the assertion at enemies.c:300 failed"
; case aborts: error "abort"
.include "kit.inc"

.zeropage
mmc3_assert_file: .res 2
mmc3_assert_line: .res 2

.code
each_frame:
.ifdef holds
    lda mmc3_assert_failed  ; read, and not run
    rts
.endif
.ifdef fails
    store mmc3_assert_file, <file_name
    store mmc3_assert_file + 1, >file_name
    store mmc3_assert_line, <300
    store mmc3_assert_line + 1, >300
.endif
mmc3_assert_failed:
    rts

file_name: .asciiz "game/src/enemies.c"

.include "game.inc"
