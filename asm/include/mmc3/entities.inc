; The entity pool: arrays of MMC3_MAX_ENTITIES bytes, indexed by entity. Entities below
; MMC3_PINNED_ENTITIES are pinned: drawn first, never evicted, not scrolled, and only spawned by
; number. Positions are those of the pivot in screen pixels, 16 bits and signed; to scroll, move
; everything the other way with entities_move.
;
; Cycles marked * rise by 260 for a cached entity (see MMC3_CACHED_SPRITES) of two sprites, and by 440
; for one of four. To be cached it must be at most 24x24, with its pivot in its box, and not pinned.

; The game reads and writes these. Spawning sets type, x and y, and clears the rest.
.global entity_type                     ; the game's own number; 0, set only by despawning, is free
.global entity_x, entity_y              ; low bytes
.global entity_vx, entity_vy            ; signed sixteenths of a pixel a frame
.global entity_group                    ; bits for collision_first; 0 stays out of the grid

; After writing one of these, call entity_refresh.
.global entity_x_high, entity_y_high    ; both 0 while the pivot is within 256x256
.global entity_flags                    ; SPRITE_ bits and ENTITY_HIDDEN
ENTITY_HIDDEN = $04

; Read only.
.global entity_frame_low, entity_frame_high
.global entity_timer                    ; ticks left; 0 in a frame that stays, as when an animation has ended
.globalzp entity_count                  ; how many are alive
.globalzp entity_end                    ; none from this one on is alive; loops may stop here

; Declares an array of the game's own, such as hit points, in the RAM that holds the pool.
.macro ENTITY_ARRAY name
    .pushseg
    .if MMC3_PRG_RAM
        .segment "PRGRAM"
    .else
        .segment "BSS"
    .endif
name: .res MMC3_MAX_ENTITIES
    .popseg
.endmacro

; ---- Life

.globalzp spawn_type                    ; not 0
.globalzp spawn_x, spawn_y              ; 16 bits each

REFUSED_POOL_FULL  = 1
REFUSED_NO_SLOT    = 2
REFUSED_NO_PALETTE = 3                  ; only with MMC3_OWN_PALETTES

; Spawns an entity, loading its bank into a free slot if need be.
; In: AY = animation, spawn_type, spawn_x, spawn_y, which it keeps.
; Out: X = the entity; or carry set and A = REFUSED_. Cycles: 480*, and 130 more to load a bank.
.global entity_spawn

; The same, but when no slot is free it evicts the one with the fewest users and despawns them. Slots
; that are held, or used by a pinned entity, are spared. With MMC3_OWN_PALETTES, it does the same for
; palettes.
.global entity_spawn_evicting

; Spawns pinned entity X, in place of what was there. Otherwise as entity_spawn.
.global entity_spawn_pinned

; In: X = entity; a free one is ignored. Keeps X. Safe inside any loop. Cycles: 160.
.global entity_despawn

; Despawns all. Holds stay.
.global entities_clear

; Links a routine that is called with X = each entity about to be evicted. It must keep X, and may
; call nothing of the runtime.
.macro ON_EVICT routine
    MMC3_CHECK_HOOK "ON_EVICT", routine
    MMC3_HOOK "MMC3_ON_EVICT", routine
.endmacro

; ---- Looks

; Starts an animation. In: X = entity, AY = animation. Out: carry set if its bank found no slot, or
; its palettes no room. Keeps X. Cycles: 240*.
.global entity_play

; In: X = entity, A = its new entity_flags. Keeps X. Cycles: 18 if unchanged, else 205*.
.global entity_set_flags

; In: X = entity. Keeps X. Cycles: 185*.
.global entity_refresh

; Steps every animation by a tick. At most entity_step_limit entities change frame in one call, and
; the rest a tick later, so that a crowd in step cannot make a frame lag. One whose next bank finds
; no slot waits likewise. Entities animated by bank switch never need a change.
; Cycles: 11 a pool entry, 9 more for each that is animated, and 300* a change.
.global entities_animate
.globalzp entity_step_limit             ; 8 after reset

; ---- Movement

; Adds every entity's velocity, and subtracts the camera's move from all but the pinned. Fractions
; are exact over any 16 calls. Velocity less the camera's move must stay within 7 pixels a frame.
; In: A, Y = the camera's move right and down, in signed pixels.
; Cycles: 60 a live entity, 12 a free one, 230* more for one that crosses the edge of 256x256.
.global entities_move

; In: X = entity, A = signed pixels. Keeps X. Cycles: 30.
.global entity_add_x, entity_add_y

; The direction from an entity to a point: 0 is right, 8 down, 16 left, 24 up.
; In: X = entity, A, Y = the point's x and y on screen. Out: A = 0-31. Keeps X. Cycles: 235.
.global entity_direction

; Sets the velocity. In: X = entity, A = direction, Y = speed, 0-63 sixteenths of a pixel a frame.
; Keeps X. Cycles: 100.
.global entity_set_heading

; ---- Drawing: call one of these once a frame, after all changes to the pool

; Pinned entities, then the rest from a start and in a direction that change from frame to frame.
; It stops when OAM is full. Cycles: 300, 50 for a one-sprite entity, 60 a sprite for a cached one, and
; 250 + 63 a sprite for others.
.global entities_draw_cheap

; Pinned entities, then the longest hidden first, counting the sprites in each band of 8 lines.
; Cycles: 350; 93 for a one-sprite entity, or 135 once one has been turned away; 235 for a cached 16x16
; of two sprites; 500 + 63 a sprite for those not cached; 35 a free entry below entity_end; and 50-100
; for one that is turned away.
.global entities_draw_fair

; In pool order, with no cycling: what does not fit stays hidden.
.global entities_draw_plain
