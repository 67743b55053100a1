; case written_first: quiet
; case read_first: warning "score"
; case incremented: warning "score"
; case written_through_a_mirror: quiet
; case dummy_read: quiet
; case dma_from_unwritten_page: warning "OAM DMA"
; case cartridge_ram: warning "$6000"
; case battery_ram: quiet
; case dma_of_parked_sprites: quiet
; case shift_register: note "to seed random numbers"
; case multiplied_and_added: note "to seed random numbers"
; case all_ram_folded: note "to seed random numbers"
; case copied_to_a_seed: note "to seed random numbers"
; case counted_in_nmi: note "to count frames"
; case awaited_then_counted: note "to count frames"
; case signature: note "warm-boot signature"
; case signature_in_a_table: note "warm-boot signature"
; case position_stepped: warning "score"
; case delay: warning "score"
; case state_compared: warning "score"
; case flag_toggled: warning "score"
; case array_summed: warning "score"
.include "kit.inc"

NO_RAM_CLEAR = 1
.ifdef battery_ram
    BATTERY = 1
.endif

.bss
score: .res 1
state: .res 1
random_state: .res 1
.code

in_nmi:
.if .defined(counted_in_nmi) || .defined(awaited_then_counted)
    inc score
.elseif .defined(position_stepped)
    inc score
    lda score
    sta OAM + 3
    store OAM, 50
.elseif .defined(delay)
    dec score
    bne :+
    nop
:
.endif
    rts

each_frame:
.ifdef counted_in_nmi
    lda score
    and #3
    tax
    lda first_banks, x
.endif
    rts

setup:
.ifdef written_first
    store score, 0
    lda score
.elseif .defined(read_first)
    lda score
.elseif .defined(incremented)
    inc score
.elseif .defined(written_through_a_mirror)
    store score + $800, 0
    lda score
.elseif .defined(dummy_read)
    ldx #0
    sta score, x  ; reads its target first
.elseif .defined(dma_from_unwritten_page)
    store OAMDMA, 7
.elseif .defined(dma_of_parked_sprites)
    lda #$F0
    .repeat 64, sprite
        sta $0700 + 4 * sprite
    .endrepeat
    store OAMDMA, 7
.elseif .defined(shift_register)
    lda score
    asl a
    bcc :+
    eor #$1D
:   sta score
.elseif .defined(multiplied_and_added)
    lda score
    asl a
    asl a
    sec
    adc score
    sta score
.elseif .defined(all_ram_folded)
    lda #0
    tax
:   eor $0400, x
    inx
    bne :-
    sta state
.elseif .defined(copied_to_a_seed)
    lda $07FF
    ora #1
    sta random_state
.elseif .defined(awaited_then_counted)
    lda score
    cmp score
.elseif .defined(signature)
    lda score
    cmp #7
    beq :+
    store score, 0
    store score, 7
:
.elseif .defined(signature_in_a_table)
    ldx #3
:   lda score, x
    cmp colours, x
    bne :+
    dex
    bpl :-
:
.elseif .defined(state_compared)
    lda score
    cmp #3
    beq :+
    store score, 4
:
.elseif .defined(flag_toggled)
    lda score
    eor #1
    sta score
.elseif .defined(array_summed)
    lda #0
    ldx #0
:   clc
    adc score, x
    inx
    cpx #16
    bne :-
    sta $0400
.elseif .defined(cartridge_ram) || .defined(battery_ram)
    lda $6000
.endif
    rts

.include "game.inc"
