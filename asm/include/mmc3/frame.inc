; The frame loop. The game prepares sprites, banks, scroll, splits and VRAM writes in RAM, and
; frame_end hands them to NMI all at once. If NMI comes first, the last frame is shown again, whole.

.global main

; A `main` in assembly calls this once before it calls any C. It sets up C's stack, variables and hooks.
.global c_start

; Ends the frame and waits until NMI has taken it. The next frame starts with no sprites.
; Cycles: 60, 5 for each OAM entry fewer than last frame, 110 a split, and the wait.
.global frame_end

.globalzp frame_count           ; 16 bits: NMIs since reset, lag frames included
.globalzp lag_count             ; NMIs that found the frame unfinished with the screen on; stops at 255
.globalzp region                ; measured at start-up
REGION_NTSC  = 0
REGION_PAL   = 1
REGION_DENDY = 2

; Hooks. Each links a call into the runtime, at no cost to a game that has none. The routine must
; lie in the fixed banks, and may clobber A, X and Y. One in a switched bank is a link error, unless
; the ROM has 32 KiB and so never switches.
.macro MMC3_HOOK segment_name, routine
    .pushseg
    .segment segment_name
    jsr routine
    .popseg
.endmacro

; `shown` is what the message calls the routine; by default, its name.
.macro MMC3_CHECK_HOOK hook, routine, shown
    .ifblank shown
        .if .match({routine}, name)
            MMC3_CHECK_HOOK hook, routine, .string(routine)
        .else
            MMC3_CHECK_HOOK hook, routine, "the routine"
        .endif
    .elseif .xmatch(hook, "ON_RESET")
        .assert (routine) >= $C000 || (routine) < $8000 || .bank(routine) < 2, lderror, .sprintf("%s: %s lies in a bank that is not mapped at reset. Move it to the segment CODE, BANK0 or BANK1", hook, shown)
    .else
        .assert (routine) >= $C000 || (routine) < $8000 || MMC3_PRG_KB = 32, lderror, .sprintf("%s: %s lies in a switched bank, and another bank may be mapped there when the hook runs. Move it to the segment CODE", hook, shown)
    .endif
.endmacro

; Once, before `main`. It may also lie in BANK0 or BANK1.
.macro ON_RESET routine
    MMC3_CHECK_HOOK "ON_RESET", routine
    MMC3_HOOK "MMC3_ON_RESET", routine
.endmacro

; In every NMI, lag frames too, after the PPU work and with IRQs allowed: the place for sound. The
; routine may use banks.inc if it puts the PRG banks back, and nothing else of the runtime.
.macro ON_NMI routine
    MMC3_CHECK_HOOK "ON_NMI", routine
    MMC3_HOOK "MMC3_ON_NMI", routine
.endmacro

; The IRQ handler, for a game that does not use splits.inc. It is jumped to, so it saves what it
; uses, writes mmc3_select back to $8000 if it changed that, and ends with RTI.
.macro ON_IRQ handler
    MMC3_CHECK_HOOK "ON_IRQ", handler
    .pushseg
    .segment "MMC3_ON_IRQ"
    jmp handler
    .popseg
.endmacro
