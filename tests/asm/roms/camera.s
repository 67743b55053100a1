; Links the camera and idles, so that a test can call its routines (see bench.hpp and test_map.hpp).

.include "mmc3/camera.inc"
.include "mmc3/text.inc"

.forceimport camera_track, camera_bar_draw, world_slide, world_flags, world_point, background_use
.forceimport entities_move, entities_draw_cheap, entity_spawn, text_print, palette_set_fade, slot_hold

.zeropage
rounds: .res 1
told:   .res 1

.code
.proc main
    jmp main
.endproc

.include "jitter.inc"
