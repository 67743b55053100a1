; Gives malloc() the RAM that no variable takes: of PRG RAM if the board has it, else of the console's.
;
; cc65's heap module imports __STACKSIZE__, and that alone brings this module in. So the runtime's
; archive must stand on ld65's command line once more, after none.lib.

.include "c.inc"

.if MMC3_C
.include "_heap.inc"
.export __STACKSIZE__: abs = MMC3_C_STACK

.if MMC3_PRG_RAM
    .import __PRG_RAM_START__, __PRG_RAM_SIZE__, __PRG_RAM_LAST__
    heap_start = __PRG_RAM_LAST__
    heap_end   = __PRG_RAM_START__ + __PRG_RAM_SIZE__
.else
    .import __BSS_RUN__, __BSS_SIZE__
    heap_start = __BSS_RUN__ + __BSS_SIZE__
    heap_end   = $0800
.endif

.code
.constructor mmc3_place_heap, HEAP_PRIORITY
.proc mmc3_place_heap
    LOAD_AY heap_start
    sta __heaporg
    sty __heaporg + 1
    sta __heapptr
    sty __heapptr + 1
    LOAD_AY heap_end
    sta __heapend
    sty __heapend + 1
    rts
.endproc
.endif
