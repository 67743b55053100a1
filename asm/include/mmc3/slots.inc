; The four sprite slots, R2-R5. A bank is loaded when something needs it and stays while it has users:
; entities, which count themselves, and holds, which the game takes. Changes reach the mapper in the
; NMI that also takes the OAM drawn with them. Draw last in a frame, after spawning and despawning.
;
; With MMC3_OWN_PALETTES, a hold also holds the actor's palettes, and is refused if they find no room.

SLOT_COUNT = 4

; Read only; arrays of SLOT_COUNT bytes. A 2 KiB bank is counted in the first of its two slots.
.global slot_bank                       ; the bank, at phase 0
.global slot_users                      ; entities and holds
.global slot_holds                      ; holds alone; a held slot is never evicted

; Loads a frame's bank if need be, and holds it.
; In: AY = frame or animation. Out: carry set if no slot is free, else X = slot. Cycles: 125-300.
.global slot_hold

; Gives up one hold. In: AY = the same frame.
.global slot_release

; The same for every bank of an actor, so that none of its animations can be refused.
; In: AY = actor. Out, from actor_hold: carry set if they do not all fit.
.global actor_hold, actor_release

; Despawns every entity, drops every hold, then loads and holds a scene's banks and sets its palettes.
; In: AY = scene.
.global scene_load

; Despawns every entity, drops every hold and empties the slots.
.global slots_reset

; Steps the banks that are animated by bank switch. Call once a frame. Cycles: 70, and up to 100 an animated bank.
.global slots_animate
