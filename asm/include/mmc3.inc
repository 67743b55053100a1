; The runtime, but for the files that a game includes by name, such as text.inc and crowd.inc. Declaring
; a routine costs nothing: the linker takes only the modules in use.
;
; The game exports `main`, which start-up enters with RAM cleared, the screen off and NMI running.
;
; Unless a routine says otherwise:
; - an address goes in A (low) and Y (high), as LOAD_AY leaves it, and an entity in X;
; - a routine that can refuse returns with carry set when it did, and has then changed nothing;
; - it clobbers A, X, Y and the runtime's own scratch bytes, so it is for the main thread only;
; - cycles include the JSR and the RTS.

.ifndef MMC3_INC
MMC3_INC = 1

.include "mmc3/config.inc"
.include "mmc3/hardware.inc"
.include "mmc3/tables.inc"
.include "mmc3/frame.inc"
.include "mmc3/banks.inc"
.include "mmc3/video.inc"
.include "mmc3/splits.inc"
.include "mmc3/slots.inc"
.include "mmc3/palettes.inc"
.include "mmc3/sprites.inc"
.include "mmc3/entities.inc"
.include "mmc3/collision.inc"
.include "mmc3/input.inc"
.include "mmc3/sound.inc"

.endif
