; The picture's settings, palettes, backgrounds and the VRAM queue. Background tiles come from $0000
; (R0, R1) and sprites from $1000 (R2-R5), which gives the IRQ counter one clock a line.

; The top of the screen, down to the first split. The game writes these; frame_end makes them count.
.globalzp scroll_x, scroll_y            ; scroll_y is 0-239
.globalzp scroll_nametable              ; 0-3
.globalzp ppu_mask                      ; MASK_ bits; 0 is a screen that is off
.globalzp mirroring                     ; MIRROR_
.globalzp background_banks              ; 2 bytes: R0 (tiles 0-127) and R1 (tiles 128-255)

; On TxSROM, this bit of R0 picks the page of nametable RAM at $2000 and $2400, and of R1 the page
; at $2800 and $2C00. For the routines below, whatever the picture shows, nametable 0 is page 0 and
; nametable 2 is page 1.
TXSROM_PAGE_1 = $80

; Sets ppu_mask to MASK_ALL. The picture appears after the next frame_end. Keeps X and Y.
.global screen_on

; Sets ppu_mask to 0 and ends the frame. On return the game may write to the PPU as it likes, until
; it calls frame_end.
.global screen_off

; ---- Palettes

.global palette_buffer                  ; 32 bytes; after writing to it, set palette_dirty to 1
.globalzp palette_dirty
.globalzp palette_fade                  ; 0 (full) to 4 (black); change it with palette_set_fade

; In: AY = 16 bytes, such as sprite_palettes. The backdrop is the background's first byte.
; With MMC3_OWN_PALETTES, a sprite palette that has users stays as it is. Cycles: 290.
.global palette_set_background, palette_set_sprites

; In: A = 0-4 steps darker. Keeps X and Y. Cycles: 20, and 800 in the next frame_end, as for any new palette.
.global palette_set_fade

; ---- With the screen off

; Loads a background's banks and palettes. One of up to 128 tiles goes into the register given.
; In: AY = background, X = 0 for R0 or 1 for R1.
.global background_use

; Copies a background's map and attributes to the top left of a nametable, at most 32x30 tiles.
; Its tile numbers are those of the register that background_use put it in.
; In: AY = background, X = nametable 0-3.
.global background_draw

; In: X = nametable 0-3, A = tile, Y = attribute byte.
.global nametable_fill

; ---- The VRAM queue, with the screen on or off
;
; The queue counts the cycles that NMI will need, and refuses what would not fit in vblank. A frame
; takes VRAM_BUDGET units; a run costs VRAM_RUN_COST and 1 for each byte.

VRAM_BUDGET   = 84
VRAM_RUN_COST = 5
VRAM_DOWN     = $8000                   ; add to an address to write a column

.globalzp vram_address                  ; 16 bits: where the next run goes
.global vram_buffer

.macro VRAM_AT address
    lda #<(address)
    sta vram_address
    lda #>(address)
    sta vram_address + 1
.endmacro

; Opens a run, which the caller fills with `sta vram_buffer,x` and `inx`.
; In: vram_address, A = length, at least 1. Out: carry set if refused, else X. Keeps Y. Cycles: 80.
.global vram_reserve

; In: vram_address, A = the byte. Out: carry set if refused. Cycles: 105.
.global vram_put

; In: vram_address, AY = bytes, X = length. Out: carry set if refused. Cycles: 105 + 19 a byte.
.global vram_copy
