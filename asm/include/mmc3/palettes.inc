; The four sprite palettes, loaded when something needs them and kept while they have users, as the
; slots keep banks. With MMC3_OWN_PALETTES, entities, holds of slots.inc and metasprite_draw all take
; their actor's palettes in this way. Two palettes are the same if their colours are.

SPRITE_PALETTE_COUNT = 4

; Read only; arrays of SPRITE_PALETTE_COUNT bytes.
.global sprite_palette_users            ; entities and holds
.global sprite_palette_holds            ; holds alone; a held palette is never evicted

; Loads three colours if need be, and holds them: for sprites that the game puts into OAM itself.
; In: AY = the colours. Out: carry set if all four palettes are taken, else X = the palette.
.global sprite_palette_hold

; Gives up one hold. In: AY = the same colours.
.global sprite_palette_release
