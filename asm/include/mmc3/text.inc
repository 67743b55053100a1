; Text and numbers, from a font that chrpack has packed as a tile set. mmc3.inc leaves this file out,
; because many games have routines of their own with these names.
;
; All that prints starts at vram_address and leaves it after the last character. While the screen is
; on, it goes through the VRAM queue: whole, or not at all with carry set. While the screen is off, it
; goes to the PPU at once, and nothing is refused.

.ifndef MMC3_TEXT_INC
MMC3_TEXT_INC = 1

.include "mmc3.inc"

; Until one of these two is called, a character's code is its tile. A small letter that the font lacks
; is shown as a capital, and anything else that it lacks as a space, or else as its first tile.

; A font in the order of ASCII, from the space on. In: X = its first tile, A = how many it has.
.global text_font_ascii

; A font in any order. In: X = its first tile, AY = its characters and a 0, which must stay mapped.
.global text_font_listed

; In: AY = text that ends with 0. TEXT_NEWLINE goes on a row lower, in the column where it began.
.global text_print
TEXT_NEWLINE = 10

; Prints a number in decimal, at the right of a field. One that is too large for it shows as all nines.
; In: AY = the number, X = the field's width, 1-10, or 0 for as wide as the number.
.global text_print_number
TEXT_ZEROS = $80                        ; add to the width to fill the field with zeros, and not spaces

; The same for 32 bits. In: AY = their address, low byte first.
.global text_print_long

.endif
