; What the modules that serve C share.

.include "internal.inc"

.if MMC3_C
.include "zeropage.inc"

.global mmc3_c_exit                     ; runs what atexit() was given, and then mmc3_c_stop
.global mmc3_c_stop                     ; ends frames for ever

; Constructors run from the highest number down. That of cc65's heap has 24, and a game's own 7.
HEAP_PRIORITY     = 23
ON_RESET_PRIORITY = 2
ON_NMI_PRIORITY   = 1

.macro SET_C_STACK end
    lda #<(end)
    sta sp
    lda #>(end)
    sta sp + 1
.endmacro

; Calls a C function from an interrupt. The code that it interrupted may be using any of cc65's
; registers, and may have moved only half of sp, so the function gets a stack of its own.
.macro CALL_C_IN_INTERRUPT function
    .local registers, stack
    .import jmpvec                      ; the JMP through which cc65 calls a pointer
    .pushseg
    .bss
registers:  .res zpsavespace + 2
stack:      .res MMC3_C_HOOK_STACK
    .popseg

    .repeat zpsavespace, offset
        lda sp + offset
        sta registers + offset
    .endrepeat
    .repeat 2, offset
        lda jmpvec + 1 + offset
        sta registers + zpsavespace + offset
    .endrepeat
    SET_C_STACK stack + MMC3_C_HOOK_STACK
    jsr function
    .repeat zpsavespace, offset
        lda registers + offset
        sta sp + offset
    .endrepeat
    .repeat 2, offset
        lda registers + zpsavespace + offset
        sta jmpvec + 1 + offset
    .endrepeat
.endmacro

; A hook's macro in mmc3.h defines `function`, and names `link` so that the hook's module is linked.
.macro C_HOOK hook, function, link
    .import function
    .export link: abs = 0
    MMC3_CHECK_HOOK hook, function, "the function"
.endmacro
.endif
