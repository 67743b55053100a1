; case read_once: warning "a button is lost"
; case branch_for_each_button: warning "decides a branch"
; case second_pad: warning "$4017"
; case read_twice_and_not_compared: warning "a button is lost"
; case vram_read: warning "a byte is lost"
; case no_sample: quiet
; case until_two_agree: quiet
; case else_last_frames: quiet
; case branches_until_two_agree: quiet
; case best_of_three: quiet
; case never_used: quiet
; case right_is_masked: quiet
; case in_step_with_oam_dma: quiet
.include "kit.inc"

.ifdef second_pad
    PAD = $4017
.else
    PAD = PAD1
.endif

.zeropage
buttons: .res 1
earlier: .res 1
held:    .res 1
moves:   .res 1
.code

setup:
.ifndef no_sample
    .ifdef best_of_three
        store $4010, $4D  ; slow enough to spoil only one of the three
    .else
        store $4010, $4F  ; looped, at the highest rate
    .endif
    store $4012, 0
    store $4013, $FF
    store APUSTATUS, $10
.endif
.ifdef vram_read
    set_ppu_address $2400
    ldx #0
:   stx PPUDATA
    inx
    bne :-
    ldy #8
again:
    set_ppu_address $2400
    lda PPUDATA
:   lda PPUDATA
    sta $0300, x
    inx
    bne :-
    dey
    bne again
.endif
    rts

read_pad:
    store PAD1, 1
    sta buttons
    store PAD1, 0
.if .defined(branch_for_each_button) || .defined(branches_until_two_agree)
:   lda PAD
    and #1
    clc
    beq :+
    sec
:   rol buttons
    bcc :--
.else
:   lda PAD
    lsr a
    rol buttons
    bcc :-
.endif
    rts

.ifdef in_step_with_oam_dma
; Every read falls on a cycle on which no sample fetch can halt the CPU.
in_nmi:
    store OAMDMA, >OAM
    ldx #1
    stx a:buttons
    stx PAD1
    dex
    stx PAD1
    bit buttons
:   lda PAD1
    lsr a
    rol buttons
    bcc :-
    .assert >:- = >*, error, "a taken branch across a page costs a cycle more"
    rts
.endif

; The pad is read at many moments, so that a short run meets a fetch.
each_frame:
.if .defined(vram_read)
    rts
.elseif .defined(until_two_agree) || .defined(branches_until_two_agree)
    jsr read_pad
again:
    lda buttons
    sta earlier
    jsr read_pad
    lda buttons
    cmp earlier
    bne again
.elseif .defined(else_last_frames)
    jsr read_pad
    lda buttons
    sta earlier
    jsr read_pad
    lda buttons
    eor earlier
    beq :+
    lda held
    sta buttons
:
.elseif .defined(best_of_three)
    jsr read_pad
    lda buttons
    sta earlier
    jsr read_pad
    lda buttons
    cmp earlier
    beq :+
    jsr read_pad
:
.elseif .defined(read_twice_and_not_compared)
    jsr read_pad
    jsr read_pad
.elseif !.defined(in_step_with_oam_dma)
    jsr read_pad
.endif
    lda buttons
    sta held
.ifndef never_used
    .ifdef right_is_masked
        and #$F0
    .else
        and #$01
    .endif
    beq :+
    inc moves
:
.endif
.ifndef best_of_three
    spin_lines 30
.endif
    jmp each_frame

.include "game.inc"
