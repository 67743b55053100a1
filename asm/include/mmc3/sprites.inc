; OAM and metasprites that are not entities. What is drawn first is in front and never flickers, so
; draw these before the entities.

.global oam_buffer                      ; 256 bytes
.globalzp oam_used                      ; entries filled this frame, 0-64

; Bits of sprite_flags and entity_flags.
SPRITE_PALETTE = $03                    ; XORed into each sprite's palette: a flash when hit
SPRITE_BEHIND  = $20
SPRITE_FLIP_H  = $40
SPRITE_FLIP_V  = $80

.globalzp sprite_x, sprite_y            ; 16 bits each, signed: the pivot, in screen pixels
.globalzp sprite_flags

; Draws a frame whose bank is in a slot. Hardware sprites that start outside the screen are left out.
; In: AY = frame, sprite_x, sprite_y, sprite_flags, which it keeps.
; Out: carry set if the bank is not loaded or OAM has no room for the whole frame. With
; MMC3_OWN_PALETTES it loads the actor's palettes for this frame, and also refuses if they find no room.
; Cycles: 410 + 63 a hardware sprite, or 65 if flipped vertically; 103 a sprite across an edge.
.global metasprite_draw
