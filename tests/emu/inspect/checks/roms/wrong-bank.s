; case mapped_first: quiet
; case call: error "think, which is in bank 0, but bank 2"
; case jump: error "jumps to think"
; case call_in_a_macro: error "think"
; case call_by_an_alias: error "bank 0"
; case call_on_uxrom: error "play_music there (banks are counted in 8 KiB)"
; case same_code_in_both: quiet
; case same_name_in_both: quiet
; case through_a_pointer: warning "think"
; case through_a_pushed_address: warning "think"
; case through_split_tables: warning "think"
; case pointer_to_each_bank: quiet
; case into_padding: error "holds nothing" +cpu-crash
; case table_read: warning "reads speeds"
; case table_in_each_bank: quiet
; case two_tables_at_one_address: warning "reads heights"
; case callee_leaves_its_bank: error "; switch_away+2 switched it"
; case switch_under_itself: quiet
; case stale_shadow: error "NMI handler returns"
; case fresh_shadow: quiet
; case handler_takes_the_data: warning "speeds"
; case handler_switches_for_main: quiet
.include "kit.inc"

.ifdef call_on_uxrom
    MAPPER = 2
    SUBMAPPER = 1
    CHR_ROM_KB = 8
    NO_MAPPER_SETUP = 1
.endif

.zeropage
shadow:  .res 1
pointer: .res 2

; R6 stays selected, so a switch is one write.
.macro map bank
    store BANK_DATA, bank
.endmacro

.macro call_routine routine
    nop
    jsr routine
.endmacro

.segment "BANK0"
think:
    lda #1
    rts
shared_part:
    inx
    rts
.proc level_1
start:
    lda #1
    rts
.endproc
hop:
    map 2
    .byte $02
long_job:
    spin_lines 250
    spin_lines 50
    rts
outer:
    jsr switch_away
    inx
    rts
heights: .byte 1, 2
speeds:  .byte 3, 4
unused:  .res 32, 0

.segment "BANK2"
play_music:
    lda #2
    rts
shared_copy:
    inx
    rts
.proc level_2
start:
    lda #2
    rts
.endproc
    map 2
    .res heights - hop - 5, $60
other_heights: .byte 5, 6, 7, 8

.code
switch_away:
    map 2
    rts

setup:
.ifndef call_on_uxrom
    store BANK_SELECT, 6
.endif
    rts

each_frame:
.ifdef call_on_uxrom
    store $C000, 1
.else
    map 2
.endif
.ifdef mapped_first
    jsr play_music
    map 0
    jsr think
.elseif .defined(call) || .defined(call_on_uxrom)
    jsr think
.elseif .defined(jump)
    jmp think
.elseif .defined(call_in_a_macro)
    call_routine play_music
    call_routine think
.elseif .defined(call_by_an_alias)
    update = think
    jsr update
.elseif .defined(same_code_in_both)
    jsr shared_part
.elseif .defined(same_name_in_both)
    jsr level_1::start
.elseif .defined(through_a_pointer) || .defined(pointer_to_each_bank)
    lda routines
    sta pointer
    lda routines + 1
    sta pointer + 1
    jmp (pointer)
routines:
    .addr think
    .ifdef pointer_to_each_bank
        .addr play_music
    .endif
.elseif .defined(through_a_pushed_address)
    lda #>(think - 1)
    pha
    lda #<(think - 1)
    pha
.elseif .defined(through_split_tables)
    lda high_bytes
    pha
    lda low_bytes
    pha
    rts
low_bytes:  .lobytes think - 1
high_bytes: .hibytes think - 1
.elseif .defined(into_padding)
    map 0
    jsr $9000
.elseif .defined(table_read)
    ldx #1
    lda speeds, x
.elseif .defined(table_in_each_bank)
    ldx #1
    lda heights, x
.elseif .defined(two_tables_at_one_address)
    ldx #1
    lda other_heights, x
    lda heights, x
.elseif .defined(callee_leaves_its_bank)
    map 0
    jsr outer
.elseif .defined(switch_under_itself)
    map 0
    jsr hop
.elseif .defined(stale_shadow) || .defined(fresh_shadow)
    store shadow, 2 * .defined(stale_shadow)
    map 0
    jsr long_job
.elseif .defined(handler_takes_the_data)
    map 0
    spin_lines 250
    spin_lines 50
    lda speeds
.elseif .defined(handler_switches_for_main)
    map 0
    lda frames
@wait:
    cmp frames
    beq @wait
    lda other_heights
.endif
    rts

in_nmi:
.if .defined(stale_shadow) || .defined(fresh_shadow)
    map 2
    jsr play_music
    lda shadow
    sta BANK_DATA
.elseif .defined(handler_takes_the_data) || .defined(handler_switches_for_main)
    map 2
.endif
    rts

.ifdef into_padding
; The first zero of the padding comes here, and goes back to the caller.
irq_handler:
    pla
    pla
    pla
    rts
.endif

.include "game.inc"
