; The camera's picture. Each IRQ comes two lines early, at dot 260, and the handler counts cycles to the
; end of the next line, so that the write that shows falls in dots 257-320.
;
;     line    with a status bar                   line   without
;      0      the bar's upper half, from NMI        0    blank
;     16      its lower half
;     32      blank, while the banks change         7    still blank, while the banks change
;     33      the view                              8    the view
;     34-239  the ring's first row, if it shows   232    blank
;
; Splits cannot do this, because the ring's first row can come a line after the view's first.

.include "view.inc"

LATCH_NEVER = $FF
HALF_BAR    = BAR_LINES / 2
LOWER_BAR   = $0780                     ; CAMERA_BAR_AT(0, 2), at its tiles' first line
PLAIN_LINES = 16 * (PLAIN_RING - 1)

; Which IRQ comes next.
STEP_LAST      = 0
STEP_VIEW      = $40
STEP_LOWER_BAR = $80

.zeropage
step:           .res 1

.bss
camera_banks:   .res 2
; Of the last finished frame.
view_high:      .res 1                  ; for PPUADDR; the ring's first row has the same
view_low:       .res 1
view_scroll_x:  .res 1
view_scroll_y:  .res 1
view_banks:     .res 2
last_latch:     .res 1                  ; the lines from the view's first to the last step
blank_mask:     .res 1

.code
.proc camera_plan
    lda camera_banks
    sta view_banks
    lda camera_banks + 1
    sta view_banks + 1
    lda camera_x + 1
    and #1
    asl a
    asl a
    sta view_high

    lda ring_top
    .repeat 4
        asl a
    .endrepeat
    sta view_scroll_y
    lda camera_y
    adc camera_top
    and #15
    ora view_scroll_y
    tax
    lda #PLAIN_LINES
    ldy ring_rows
    cpy #PLAIN_RING
    bcs planned
    inx                                 ; the view's first line is blank
    cpx #16 * BAR_RING
    bcc :+
    ldx #0
:   txa
    eor #$FF
    sec
    adc #16 * BAR_RING
    cmp #240 - BAR_LINES - 1
    bcc planned
    lda #LATCH_NEVER
planned:
    sta last_latch
    stx view_scroll_y

    txa
    and #$38
    asl a
    asl a
    sta view_low
    lda camera_x
    sta view_scroll_x
    lsr a
    lsr a
    lsr a
    ora view_low
    sta view_low
    rts
.endproc

; This follows NMI's last VRAM access, since those can clock the counter.
ON_PICTURE camera_arm
.proc camera_arm
    sta MMC3_IRQ_DISABLE
    ldy ring_rows
    beq done
    lda mmc3_shown_mask
    and #MASK_RENDERING
    beq done
    lda mmc3_shown_mask
    and #<~MASK_RENDERING
    ora #MASK_SPRITES                   ; one of the two stays on, or the counter would stop
    sta blank_mask
    ldx #PLAIN_TOP - 2
    cpy #PLAIN_RING
    ldy #STEP_VIEW
    bcs :+
    eor #MASK_RENDERING
    ldx #HALF_BAR - 1
    ldy #STEP_LOWER_BAR
:   sta PPUMASK
    stx MMC3_IRQ_LATCH
    sta MMC3_IRQ_RELOAD
    sta MMC3_IRQ_ENABLE
    sty step
done:
    rts
.endproc

; Takes 5 * X + 26 cycles with the JSR, or 7 fewer on PAL, whose lines are that much shorter. A branch
; that crossed a page would add to that, so the loop lies where none can.
.pushseg
.segment "MMC3_ALIGNED"
.align 16
.proc wait
    lda region
    lsr a
    bcs round
    nop
    nop
    nop
    nop
round:
    dex
    bne round
    rts
.endproc
ASSERT_SAME_PAGE wait, * - 1
.popseg

ON_IRQ camera_irq
; The comments count cycles from here. A write that ends at 103, or a whole line later, is in time.
.proc camera_irq
    pha
    txa
    pha
    sta MMC3_IRQ_DISABLE
    bit step                            ; 15
    bvs view
    bmi lower_bar
    lda ring_rows
    cmp #PLAIN_RING
    bcs bottom                          ; 27
    ldx #4
ring_start:
    lda view_high
    sta PPUADDR
    jsr wait                            ; 83
    lda view_low
    and #31
    nop
    nop
    nop
    nop
    nop
    sta PPUADDR                         ; 103
    jmp return

bottom:
    ldx #8
    jsr wait                            ; 96
    lda blank_mask
    sta PPUMASK                         ; 104
    jmp return

lower_bar:
    lda #HALF_BAR - 1                   ; the counter is 0, so it takes this at the next clock
    sta MMC3_IRQ_LATCH
    sta MMC3_IRQ_ENABLE
    lsr step
    lda #>LOWER_BAR
    sta PPUADDR                         ; 41
    ldx #5
    jsr wait                            ; 94
    bit region
    lda #<LOWER_BAR
    sta PPUADDR                         ; 103
return:
    pla
    tax
    pla
    rti

view:
    ldx last_latch
    stx MMC3_IRQ_LATCH
    dex
    beq :+                              ; a line later is too soon for another IRQ
    sta MMC3_IRQ_ENABLE
:   lda #STEP_LAST
    sta step                            ; 39, or 36
    ldx #6
    jsr wait                            ; 97
    lda blank_mask
    sta PPUMASK                         ; 105

    ldx mmc3_mode
    stx MMC3_BANK_SELECT
    lda view_banks
    sta MMC3_BANK_DATA
    inx
    stx MMC3_BANK_SELECT
    lda view_banks + 1
    sta MMC3_BANK_DATA
    lda view_high
    sta PPUADDR
    lda view_scroll_y
    sta PPUSCROLL
    lda view_scroll_x
    sta PPUSCROLL
    lda mmc3_select
    sta MMC3_BANK_SELECT                ; 165
    ldx #3
    jsr wait                            ; 208
    nop
    lda view_low
    sta PPUADDR                         ; 218
    lda mmc3_shown_mask
    sta PPUMASK
    ldx last_latch
    dex
    bne return                          ; 232
    ldx #8
    jmp ring_start
.endproc

.assert MMC3_MAPPER = 4 || camera_irq = 0, lderror, "the camera needs nametables side by side, which mapper 118 cannot give it. Use BOARD TLROM, TSROM or TKROM"
.assert mmc3_irq_end - mmc3_irq = 3, lderror, "the camera has an IRQ handler of its own, so a game that uses it can have neither splits nor ON_IRQ"

C_NAMES camera_banks
