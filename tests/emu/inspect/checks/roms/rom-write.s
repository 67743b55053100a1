; case variable_in_ram: quiet
; case variable_in_code: warning "stored to lives"
; case counted_down: warning "lives"
; case array: warning "scores+2"
; case through_a_pointer: warning "scores+1"
; case on_uxrom: warning "lives"
; case at_a_register: warning "first_byte"
; case patches_itself: warning "patched+1"
; case register_by_a_label: quiet
; case register_by_a_mirror: quiet
; case bank_table: quiet
; case bank_table_without_conflicts: quiet
; case never_read_on_mmc1: warning "stored to scores+2"
; case mmc1_register_by_a_label: quiet
.include "kit.inc"

.if .defined(never_read_on_mmc1) || .defined(mmc1_register_by_a_label)
    MAPPER = 1
    CHR_ROM_KB = 8
    NO_MAPPER_SETUP = 1
before_warmup:
    store $8000, $80
    .repeat 4, register
        lda #$0E * (register = 0)
        .repeat 5
            sta $8000 + register * $2000
            lsr
        .endrepeat
    .endrepeat
    rts
.endif

.if .defined(on_uxrom) || .defined(patches_itself) || .defined(bank_table) || .defined(bank_table_without_conflicts)
    MAPPER = 2
    SUBMAPPER = 1
    CHR_ROM_KB = 8
    NO_MAPPER_SETUP = 1
.endif

.zeropage
pointer: .res 2

.segment "BANK0"
first_byte: .byte 0

; On an MMC3 these reach the IRQ's latch and reload, which do no harm here.
.segment "BANK6"
    .res 2
.ifdef variable_in_ram
    .bss
    lives: .res 1
.else
    lives: .byte 3
.endif
.segment "BANK6"
scores: .byte 0, 0, 0, 0

.code
each_frame:
    lda #2
    ldy #2
.ifdef counted_down
    dec lives
.elseif .defined(array) || .defined(never_read_on_mmc1)
    sta scores, y
.elseif .defined(mmc1_register_by_a_label)
    lda #1
    .repeat 4
        sta scores
        lsr
    .endrepeat
    sta scores
.elseif .defined(through_a_pointer)
    store pointer, <scores
    store pointer + 1, >scores
    dey
    sta (pointer), y
.elseif .defined(at_a_register)
    sta first_byte
    cmp first_byte
.elseif .defined(patches_itself)
    sta patched + 1
patched:
    lda #0
.elseif .defined(register_by_a_label)
    sta first_byte
.elseif .defined(register_by_a_mirror)
    select := $9FFE
    sta select
    lda select
.elseif .defined(bank_table)
    lda banks, y
    sta banks, y
.elseif .defined(bank_table_without_conflicts)
    sta banks
.else
    sta lives
    cmp lives
.endif
    rts

banks: .byte 0, 1, 2, 3

.include "game.inc"
