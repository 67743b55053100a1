; The zone: lines of the screen in which sprites have four more slots, for a status bar or a boss. Splits
; mark where it begins and ends. It needs MMC3_SPRITE_ZONE, and docs/zone.md tells how it works.

.ifndef MMC3_ZONE_INC
MMC3_ZONE_INC = 1

.include "mmc3.inc"

; For split_flags. The banks change one line after that split's PPUMASK would. If the first of these in
; the table is an end, the zone begins at the top of the screen.
SPLIT_ZONE_BEGIN = $08
SPLIT_ZONE_END   = $04

; As slot_hold and actor_hold, but a bank that is not yet loaded goes into one of the zone's slots, 4-7.
; slot_release and actor_release give the holds up.
.global zone_hold, zone_hold_actor

; Read only: set in entity_flags while the entity's bank is in one of those slots.
ENTITY_IN_ZONE = $08

.endif
