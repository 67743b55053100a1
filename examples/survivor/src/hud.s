; The status bar. One stale part is sent at a time, so that it never takes much of a frame.

.include "game.inc"

PARTS = 5
BLUE  = $55                             ; attributes: palette 1 throughout

.define HUD_AT(column, row) NAMETABLE_AT LOWER_NAMETABLE, column, HUD_ROW + row

.zeropage
hud_stale: .res 1
part:      .res 1

.code

; With the screen off.
.proc hud_start
    jsr page_clear
    CURSOR_AT 2, 1
    lda #SIGN_HEART
    jsr print_tile
    CURSOR_AT 25, 1
    lda #SIGN_SKULL
    jsr print_tile
    lda #SIGN_RULE
    ldx #31
:   sta page + 3 * 32,x
    dex
    bpl :-
    lda #0
    sta part
    jsr send_rows
    lda #HUD_ROW
    tay
    jsr arena_set_attributes
    jsr frame_end
    lda #2
    jsr send_rows
    VRAM_AT HUD_AT 24, 5                ; the last line of attributes
    lda #8
    tay
    jsr vram_reserve
    lda #BLUE
:   sta vram_buffer,x
    inx
    dey
    bne :-
    jsr frame_end

    lda #(1 << PARTS) - 1
    sta hud_stale
    jmp hud_catch_up

send_rows:
    ldy #HUD_ROW
    ldx #LOWER_NAMETABLE
    jmp page_send_rows
.endproc

; For when the game stops: takes a frame for each stale part.
.proc hud_catch_up
    jsr hud_update
    jsr show_frame
    lda hud_stale
    bne hud_catch_up
    rts
.endproc

.proc hud_update
    lda hud_stale
    beq done
    BUDGET_SPEND 768
    ldx part
next:
    dex
    bpl :+
    ldx #PARTS - 1
:   lda bits,x
    and hud_stale
    beq next
    eor hud_stale
    sta hud_stale
    stx part
    lda routines_high,x
    pha
    lda routines_low,x
    pha
done:
    rts
.define HUD_ROUTINES draw_health - 1, draw_long_bar - 1, draw_clock - 1, draw_kills - 1, draw_level - 1
bits:          .byte HUD_HEALTH, HUD_LONG_BAR, HUD_CLOCK, HUD_KILLS, HUD_LEVEL
routines_low:  .lobytes HUD_ROUTINES
routines_high: .hibytes HUD_ROUTINES
.endproc

.proc draw_health
    VRAM_AT HUD_AT 3, 1
    lda hero_max_health
    lsr
    lsr
    lsr
    tay
    jsr vram_reserve
    lda hero_health
    jmp fill_bar
.endproc

.proc draw_long_bar
    VRAM_AT HUD_AT 6, 2
    lda #LONG_BAR / 8
    tay
    jsr vram_reserve
    lda queen
    beq :+
    lda queen_health + 1
    jmp fill_bar
:   lda experience + 1
.endproc

; bar.png has a tile for each of 0 to 8 pixels. In: X from vram_reserve, Y = tiles, A = pixels.
.proc fill_bar
    cmp #8
    bcc last
    sbc #8
    pha
    lda #BACKGROUND_BAR_FIRST_TILE + 8
    sta vram_buffer,x
    pla
    inx
    dey
    bne fill_bar
    rts
last:
    adc #BACKGROUND_BAR_FIRST_TILE
:   sta vram_buffer,x
    lda #BACKGROUND_BAR_FIRST_TILE
    inx
    dey
    bne :-
    rts
.endproc

; The other parts are four tiles of text each, put together at the start of the page.

.proc draw_clock
    CURSOR_AT 0, 0
    LOAD_AY clock_digits
    jsr print_time
    VRAM_AT HUD_AT 18, 1
    jmp send_text
.endproc

.proc draw_kills
    CURSOR_AT 0, 0
    LOAD_AY kill_digits
    ldx #4
    jsr print_digits
    VRAM_AT HUD_AT 26, 1
    jmp send_text
.endproc

.proc draw_level
    CURSOR_AT 0, 0
    VRAM_AT HUD_AT 2, 2
    lda queen
    beq :+
    PRINT "BOSS"
    jmp send_text
:   PRINT "LV"
    LOAD_AY level_digits
    ldx #2
    jsr print_digits
.endproc

.proc send_text
    LOAD_AY page
    ldx #4
    jmp vram_copy
.endproc
