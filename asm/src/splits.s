; IRQ splits. frame_end turns the game's table into a plan of register values; the handler takes the
; IRQ two lines early, at dot 260, and counts cycles to the end of the next line. Its writes must
; miss the pixels of both lines however long the interrupted instruction was:
;
;     cycle  NTSC dots  one bank    both banks
;      0     251-274    R0          R0          after the last tile that can show is fetched
;      4     263-286    PPUADDR     PPUADDR     after the PPU's own scroll step at 256 and 257
;      8     275-298    fine X      select R1
;     12     287-310    mirroring               before the next line's tiles, from 321
;     15     296-319                R1          likewise
;     19     308-331    PPUMASK                 before its first pixel
;     22     317-340                fine X      likewise
;
; With both banks there is no time for mirroring and PPUMASK, which then wait a line. R2-R5 are
; read only in dots 257-320, so the zone's are written after all else, while the next line is drawn.

.include "zone_state.inc"

FIRST_LINE   = 3
LEAST_GAP    = 4
LATCH_NEVER  = $FF

; A plan's fields are columns. Each of two plans, the one shown and the one being made, has a row for
; every split.
.enum Step
    latch                               ; for the split after this one
    handler_low
    handler_high
    address_high
    scroll_y
    early_x                             ; the new coarse X with the old fine X
    address_low
    scroll_x
    bank_0                              ; with the mirroring in bit 0, which R0 ignores
    bank_1                              ; likewise with the zone's side
    mask
    count
.endenum
ROWS = 2 * MMC3_MAX_SPLITS

.zeropage
split_count:        .res 1
staged:             .res Step::count    ; the next split's row, where the handler reads it fastest
.assert <(staged + Step::handler_low) <> $FF, lderror, "JMP (handler) would wrap within the page"

.bss
split_line:         .res MMC3_MAX_SPLITS
split_flags:        .res MMC3_MAX_SPLITS
split_scroll_x:     .res MMC3_MAX_SPLITS
split_scroll_y:     .res MMC3_MAX_SPLITS
split_nametable:    .res MMC3_MAX_SPLITS
split_bank_0:       .res MMC3_MAX_SPLITS
split_bank_1:       .res MMC3_MAX_SPLITS
split_mirroring:    .res MMC3_MAX_SPLITS
split_mask:         .res MMC3_MAX_SPLITS

plan:               .res Step::count * ROWS
shown_row:          .res 1              ; 0 or MMC3_MAX_SPLITS
shown_latch:        .res 1              ; for the first split; 0 if there is none
made_latch:         .res 1
next_row:           .res 1

; Bits of the index into the handler tables.
CHANGES_SCROLL = 1
CHANGES_BANK_1 = 2
CHANGES_LATE   = 4                      ; mirroring or PPUMASK

.rodata
.define HANDLERS still, scrolled, still_both, scrolled_both, still, scrolled, still_late, scrolled_late
handlers_low:   .lobytes HANDLERS
handlers_high:  .hibytes HANDLERS

.code
.if MMC3_SPRITE_ZONE
ON_FRAME_END zone_open_plan
ON_FRAME_END splits_plan
ON_FRAME_END zone_close_plan
.else
ON_FRAME_END splits_plan
.endif
.proc splits_plan
    line        = mmc3_scratch + 0      ; the settings above the split in hand
    fine_x      = mmc3_scratch + 1
    bank_0      = mmc3_scratch + 2
    bank_1      = mmc3_scratch + 3
    mirror      = mmc3_scratch + 4
    mask        = mmc3_scratch + 5
    changes     = mmc3_scratch + 6
    flags       = mmc3_scratch + 7

    ldx #0
    stx made_latch
    lda split_count
    bne :+
    rts
:   lda scroll_x
    sta fine_x
    lda background_banks
    sta bank_0
    lda background_banks + 1
    sta bank_1
    lda mirroring
    sta mirror
    lda ppu_mask
    sta mask
    lda shown_row
    eor #MMC3_MAX_SPLITS
    tay

split:
    lda split_line,x
    cmp #240
    bcs left_out
    cmp #FIRST_LINE
    bcc left_out
    lda made_latch
    bne later
    lda split_line,x
    sbc #1                              ; the pre-render line loads the counter
    sta made_latch
    bne taken
left_out:
    jmp next
later:
    lda split_line,x
    sbc line
    bcc left_out
    cmp #LEAST_GAP
    bcc left_out
    sbc #1
    sta plan + Step::latch * ROWS - 1,y
taken:
    lda split_line,x
    sta line
    lda #LATCH_NEVER
    sta plan + Step::latch * ROWS,y
    lda #0
    sta changes
    lda split_flags,x
    sta flags
    bpl banks

    inc changes
    lda split_nametable,x
    and #3
    asl a
    asl a
    sta plan + Step::address_high * ROWS,y
    lda split_scroll_x,x
    sta plan + Step::scroll_x * ROWS,y
    eor fine_x
    and #$F8
    eor fine_x
    sta plan + Step::early_x * ROWS,y
    lda split_scroll_y,x
    sta plan + Step::scroll_y * ROWS,y
    and #$38
    asl a
    asl a
    sta plan + Step::address_low * ROWS,y
    lda split_scroll_x,x
    sta fine_x
    lsr a
    lsr a
    lsr a
    ora plan + Step::address_low * ROWS,y
    sta plan + Step::address_low * ROWS,y

    ; Takes a new value for a setting, and notes whether it differs.
    .macro TAKE source, setting, change
        .local same
        lda source,x
        cmp setting
        beq same
        sta setting
        lda changes
        ora #change
        sta changes
    same:
    .endmacro

banks:
    bit flags
    bvc :+
    lda split_bank_0,x
    sta bank_0
    TAKE split_bank_1, bank_1, CHANGES_BANK_1
:   lsr flags
    bcc :+
    TAKE split_mask, mask, CHANGES_LATE
:   lsr flags
    bcc :+
    TAKE split_mirroring, mirror, CHANGES_LATE
:   lda mirror
    eor bank_0
    and #1
    eor bank_0
    sta plan + Step::bank_0 * ROWS,y
    .if ::MMC3_SPRITE_ZONE
        lda changes
        cmp #CHANGES_BANK_1 | CHANGES_LATE
        lda line
        adc #0
        jsr zone_plan_split
        lda bank_1
        and #$FE
        adc #0
    .else
        lda bank_1
    .endif
    sta plan + Step::bank_1 * ROWS,y
    lda mask
    sta plan + Step::mask * ROWS,y
    stx flags
    ldx changes
    lda handlers_low,x
    sta plan + Step::handler_low * ROWS,y
    lda handlers_high,x
    sta plan + Step::handler_high * ROWS,y
    ldx flags
    iny

next:
    inx
    cpx #MMC3_MAX_SPLITS
    bcs done
    cpx split_count
    bcs done
    jmp split
done:
    rts
.endproc

; This follows NMI's last VRAM access, since those can clock the counter.
ON_PICTURE splits_arm
.proc splits_arm
    sta MMC3_IRQ_DISABLE
    lda mmc3_frame_ready
    beq same_plan
    lda made_latch
    sta shown_latch
    lda shown_row
    eor #MMC3_MAX_SPLITS
    sta shown_row
    .if ::MMC3_SPRITE_ZONE
        bpl arm
    .endif
same_plan:
    .if ::MMC3_SPRITE_ZONE              ; the last picture may have ended on the other side
        ldx #0
        SHOW_SIDE
    .endif
arm:
    lda mmc3_shown_mask
    and #MASK_RENDERING
    beq done
    lda shown_latch
    beq done
    sta MMC3_IRQ_LATCH
    sta MMC3_IRQ_RELOAD
    sta MMC3_IRQ_ENABLE
    ldx shown_row
    bpl stage
done:
    rts
.endproc

; In: X = the row of the next split.
.proc stage
    .repeat Step::count, field
        lda plan + field * ROWS,x
        sta staged + field
    .endrepeat
    inx
    stx next_row
    rts
.endproc

; Waits for an exact number of cycles, at least 2, with no branch.
.macro WAIT cycles
    .repeat (cycles) / 7 - ((cycles) .mod 7 = 1)
        php
        plp
    .endrepeat
    .local rest
    rest = (cycles) .mod 7 + 7 * ((cycles) .mod 7 = 1)
    .if rest & 1
        bit region
    .endif
    .repeat (rest - 3 * (rest & 1)) / 2
        nop
    .endrepeat
.endmacro

; A PAL line is 7 cycles shorter than the others.
.macro WAIT_UNLESS_PAL
    .local pal
    lda region
    lsr a
    bcs pal
    WAIT 8
pal:
.endmacro

LEAD_IN = 8                             ; what is left to wait in the handlers that set the scroll
LINE_WAIT = 12                          ; rounds from the last write to the next line's end

.macro SPLIT_HANDLER scrolls, both_banks, late
    .if scrolls
        lda staged + Step::address_high
        sta PPUADDR
        lda staged + Step::scroll_y
        sta PPUSCROLL
        lda staged + Step::early_x
        sta PPUSCROLL
        WAIT LEAD_IN
    .else
        WAIT LEAD_IN + 21
    .endif
    .if both_banks
        ldy mmc3_mode
        iny
    .else
        ldy staged + Step::scroll_x
        nop
    .endif
    ldx staged + Step::address_low
    lda staged + Step::bank_0
    sta MMC3_BANK_DATA
    .if scrolls
        stx PPUADDR
    .else
        WAIT 4
    .endif

    .if both_banks
        sty MMC3_BANK_SELECT
        lda staged + Step::bank_1
        sta MMC3_BANK_DATA
        .if scrolls
            lda staged + Step::scroll_x
            sta PPUSCROLL
        .elseif late
            WAIT 11
        .endif
    .else
        .if scrolls
            sty PPUSCROLL
        .endif
        sta MMC3_MIRRORING
        lda staged + Step::mask
        sta PPUMASK
    .endif
    .if scrolls
        sta PPUSCROLL                   ; any Y: this only puts the write toggle back
    .endif
    .if late
        jmp split_late
    .else
        jmp split_return
    .endif
.endmacro

still:          SPLIT_HANDLER 0, 0, 0
scrolled:       SPLIT_HANDLER 1, 0, 0
still_both:     SPLIT_HANDLER 0, 1, 0
scrolled_both:  SPLIT_HANDLER 1, 1, 0
still_late:     SPLIT_HANDLER 0, 1, 1
scrolled_late:  SPLIT_HANDLER 1, 1, 1

ON_IRQ split_irq

.segment "MMC3_ALIGNED"
.align 64
.proc split_irq
    pha
    txa
    pha
    tya
    pha
    sta MMC3_IRQ_DISABLE
    lda staged + Step::latch            ; the counter is 0, so it takes this at the next clock
    sta MMC3_IRQ_LATCH
    sta MMC3_IRQ_ENABLE
    lda mmc3_mode
    sta MMC3_BANK_SELECT
    WAIT_UNLESS_PAL
    jmp (staged + Step::handler_low)
.endproc

.proc split_late
    ldx #LINE_WAIT
wait:
    dex
    bne wait
    WAIT_UNLESS_PAL
    jmp split_late_writes
.endproc
ASSERT_SAME_PAGE split_irq, * - 1

.code
split_late_writes:
    lda staged + Step::bank_0
    ldx staged + Step::mask
    sta MMC3_MIRRORING
    stx PPUMASK

.proc split_return
    .if ::MMC3_SPRITE_ZONE
        lda staged + Step::bank_1
        and #1
        tax
        SHOW_SIDE
    .endif
    lda mmc3_select
    sta MMC3_BANK_SELECT
    ldx staged + Step::latch
    inx
    .assert LATCH_NEVER = $FF, error
    beq last
    ldx next_row
    jsr stage
restore:
    pla
    tay
    pla
    tax
    pla
    rti
last:
    sta MMC3_IRQ_DISABLE
    beq restore
.endproc

C_NAMES split_line, split_flags, split_scroll_x, split_scroll_y, split_nametable
C_NAMES split_bank_0, split_bank_1, split_mirroring, split_mask
C_ZEROPAGE split_count
