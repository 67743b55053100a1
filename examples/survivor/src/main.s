; Last Lantern: the order of the screens, and the passage from one to the next.

.include "game.inc"

BLACK       = 4                         ; steps of palette_set_fade
FADE_FRAMES = 4
DARK_FRAMES = 12                        ; more than any screen takes to load

.bss
frames_left: .res 1
dark_since:  .res 1

.code

.proc main
    lda #BLACK
    jsr palette_set_fade
    LOAD_AY sprite_palettes
    jsr palette_set_sprites
    lda #MIRROR_HORIZONTAL
    sta mirroring
again:
    jsr title_show
    jsr night_play
    bcc again
    jsr dawn_show
    jmp again
.endproc

.proc draw_frame
    jsr slots_animate
    jsr entities_draw_fair
    rts
.endproc

.proc show_frame
    jsr draw_frame
    jmp frame_end
.endproc

; In: A = how many.
.proc show_frames
    sta frames_left
:   jsr show_frame
    dec frames_left
    bne :-
    rts
.endproc

.proc wait_for_start
    jsr show_frame
    jsr pads_read
    lda pad_pressed
    and #PAD_START
    beq wait_for_start
    rts
.endproc

; Leaves the screen off, with no entities and no splits.
.proc fade_out
    ldx palette_fade
    inx
    txa
    jsr show_faded
    lda palette_fade
    cmp #BLACK
    bne fade_out
    lda #0
    sta split_count
    jsr screen_off
    lda frame_count
    sta dark_since
    jmp slots_reset
.endproc

; The dark lasts a fixed time, so that an input script does not depend on how long loading takes.
; In: A = the top of the screen's MASK_ bits.
.proc fade_in
    pha
:   jsr frame_end
    lda frame_count
    sec
    sbc dark_since
    cmp #DARK_FRAMES
    bcc :-
    pla
    sta ppu_mask
:   ldx palette_fade
    dex
    txa
    jsr show_faded
    lda palette_fade
    bne :-
    rts
.endproc

; In: A = steps darker.
.proc show_faded
    jsr palette_set_fade
    lda #FADE_FRAMES
    jmp show_frames
.endproc
