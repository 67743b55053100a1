; The camera's place: starting, moving and following. A routine that serves both axes takes X = 0 or 2.

.include "view.inc"

BAR_SCROLL_Y = 16 * BAR_RING

.zeropage
camera_dx:      .res 1
moved:          .res 1                  ; not 0 once it has been asked to in this frame
camera_dy:      .res 1

.bss
camera_slack_x: .res 1
camera_top:     .res 1
camera_slack_y: .res 1
camera_bottom:  .res 1
middle:         .res 3                  ; of the view, on the screen
held_units:     .res 1
least:          .res 4                  ; camera_x and camera_y at the map's edges
most:           .res 4

.code
ON_COMMIT camera_commit
.proc camera_commit
    lda ring_rows
    beq done
    lda moved
    beq :+
    lda #CAMERA_VRAM_UNITS
:   sta held_units
    sta mmc3_vram_units
    lda ring_units                      ; the new frame pays for this vblank and for its IRQs
    .repeat 4
        lsr a
    .endrepeat
    eor #$FF
    clc
    adc mmc3_budget + 1
    sta mmc3_budget + 1
    CHARGE 768
    lda #0
    sta moved
    sta ring_units
    jmp camera_plan
done:
    rts
.endproc

MOVABLE_CODE
.proc camera_stop
    jsr screen_off                      ; first, since the last picture's IRQs read ring_rows
    lda #0
    sta ring_rows
    ldx #3
clear:
    sta camera_x,x
    dex
    bpl clear
    sta camera_dx
    sta camera_dy
    sta moved
    sta held_units
    sta mmc3_vram_units
    sta scroll_x
    sta scroll_y
    sta scroll_nametable
    rts
.endproc

.proc camera_start
    size = mmc3_scratch                 ; 16 bits: of the view
    pha
    jsr camera_stop
    .assert MIRROR_VERTICAL = 0, error
    sta mirroring
    lda #BAR_SCROLL_Y
    sta scroll_y
    ldx world_record + Map::bank
    stx camera_banks
    lda world_record + Map::bank_count
    lsr a
    beq :+
    inx
    inx
:   stx camera_banks + 1

    ldx #0
    stx size
    inx
    stx size + 1
    dex
    txa
    jsr place_axis
    ldx #PLAIN_RING
    ldy #PLAIN_TOP
    pla
    beq :+
    ldx #BAR_RING
    ldy #BAR_LINES
:   sty camera_top
    txa
    pha
    dex
    txa
    .repeat 4
        asl a
    .endrepeat
    sta size
    adc camera_top
    sta camera_bottom
    dec size + 1
    tya
    ldx #2
    jsr place_axis

    lda #<-VIEW_MARGIN
    ldy #$FF
    ldx #0
    jsr cell_at
    sta view_column
    lda camera_top
    ldy #0
    ldx #2
    jsr cell_at
    sta view_row
    pla
    sta ring_rows
    jmp ring_fill

; In: AY = an offset from the camera. Out: A = the row or column there.
cell_at:
    clc
    adc camera_x,x
    sta size
    tya
    adc camera_x + 1,x
    sta size + 1
    ldy #<size
    jmp world_cell_of
.endproc

; Finds an axis's limits, and puts the camera at the point. A map that is smaller than the view stays in
; its middle. In: A = where the view starts on the screen, X, and the view's size in the scratch.
.proc place_axis
    size  = mmc3_scratch
    start = mmc3_scratch + 2
    sta start
    lda size + 1
    lsr a
    lda size
    ror a
    adc start
    sta middle,x
    lda world_x,x
    sec
    sbc middle,x
    sta camera_x,x
    lda world_x + 1,x
    sbc #0
    sta camera_x + 1,x

    lda #0
    sta least,x
    sta least + 1,x
    lda world_width,x
    sec
    sbc size
    tay
    lda world_width + 1,x
    sbc size + 1
    bcs large
    sta least + 1,x                     ; $FF
    tya
    sec
    ror a
    sta least,x
    tay
    lda #$FF
large:
    sta most + 1,x
    tya
    sec
    sbc start
    sta most,x
    bcs :+
    dec most + 1,x
:   lda least,x
    sec
    sbc start
    sta least,x
    bcs keep_inside
    dec least + 1,x
.endproc                                ; falls through

.proc keep_inside
    lda camera_x,x
    cmp least,x
    lda camera_x + 1,x
    sbc least + 1,x
    bpl :+
    lda least,x
    ldy least + 1,x
    jmp stop
:   lda most,x
    cmp camera_x,x
    lda most + 1,x
    sbc camera_x + 1,x
    bpl done
    lda most,x
    ldy most + 1,x
stop:
    sta camera_x,x
    sty camera_x + 1,x
done:
    rts
.endproc

.proc camera_follow
    ldx #2
    jsr way_to_point
    pha
    ldx #0
    jsr way_to_point
    tax
    pla
    tay
    txa
.endproc                                ; falls through

.proc camera_move
    sta camera_dx
    sty camera_dy
    lda ring_rows
    beq stay
    ldx moved
    sta moved
    bne stay
    lda mmc3_vram_units
    sec
    sbc held_units
    cmp #VRAM_BUDGET - CAMERA_VRAM_UNITS + 1
    bcs stay
    sta mmc3_vram_units
    jsr move_axis
    ldx #2
    jsr move_axis
    jmp ring_follow
stay:
    lda #0
    sta camera_dx
    sta camera_dy
    rts
.endproc

; In: X, and the move that is wanted in camera_dx or camera_dy. Out: there, the move that was made.
.proc move_axis
    ldy camera_x,x
    lda camera_dx,x
    beq done
    sty camera_dx,x
    bmi back
    cmp #CAMERA_MAX_SPEED
    bcc add
    lda #CAMERA_MAX_SPEED
    bne add
back:
    dec camera_x + 1,x
    cmp #<-CAMERA_MAX_SPEED
    bcs add
    lda #<-CAMERA_MAX_SPEED
add:
    clc
    adc camera_x,x
    sta camera_x,x
    bcc :+
    inc camera_x + 1,x
:   jsr keep_inside
    lda camera_x,x
    sec
    sbc camera_dx,x
    sta camera_dx,x
done:
    rts
.endproc

; Out: A = how far the point lies beyond the slack, in signed pixels as far as a byte can say.
.proc way_to_point
    low = mmc3_scratch
    lda world_x,x
    sec
    sbc camera_x,x
    sta low
    lda world_x + 1,x
    sbc camera_x + 1,x
    bmi far_back                        ; off the screen
    bne far_on
    lda low
    sec
    sbc middle,x
    bcc back
    sbc camera_slack_x,x
    bcc none
    bmi far_on
    rts
back:
    adc camera_slack_x,x
    bcs none
    bpl far_back
    rts
none:
    lda #0
    rts
far_back:
    lda #<-CAMERA_MAX_SPEED
    rts
far_on:
    lda #CAMERA_MAX_SPEED
    rts
.endproc

C_NAMES camera_stop, camera_top, camera_bottom, camera_slack_x, camera_slack_y
C_ZEROPAGE camera_dx, camera_dy
.if MMC3_C
C_FUNCTION camera_start
    pha
    jsr popax
    jsr c_take_world_point
    pla
    jmp camera_start
C_FUNCTION camera_move
    pha
    jsr popa
    tax
    pla
    tay
    txa
    jmp camera_move
C_FUNCTION camera_follow
    jsr c_take_world_point
    jmp camera_follow
.endif
