; case within: quiet
; case one_too_far: warning "enemy_x+8 passes the end of enemy_x, which has 8 bytes, into lives"
; case counts_up_too_far: warning "into lives"
; case wild_index: warning "into enemy_y"
; case incremented: warning "into lives"
; case queue_grows: warning "into lives"
; case from_one_before: warning "into lives"
; case from_one_before_within: quiet
; case in_zero_page: warning "into after_digits"
; case in_a_macro: warning "into lives"
; case through_a_pointer: warning "into lives"
; case pointer_steps_out: warning "into lives"
; case pointer_to_each: quiet
; case clears_the_page: quiet
; case clears_several: quiet
; case clears_a_last_page: quiet
; case copies_up_to_a_label: quiet
; case block_of_fields: quiet
; case scope_of_fields: quiet
; case pair_of_pads: quiet
; case record_by_its_offset: quiet
.include "kit.inc"

.zeropage
pointer:      .res 2
pad_1:        .res 1
pad_2:        .res 1
digits:       .res 4
after_digits: .res 1
used:         .res 1

.bss
spare:   .res 5
enemy_x: .res 8
lives:   .res 1
enemy_y:
    .res 8
player:
player_x: .res 3
player_y: .res 3
player_end:
level:   .res 1
.proc boss
left: .res 3
top:  .res 3
.endproc
long_table: .res 300
last_flag:  .res 1

.macro point_at address
    store pointer, <(address)
    store pointer + 1, >(address)
.endmacro

.macro fill array, last, value
    .local again
    lda #value
    ldx #last
again:
    sta array, x
    dex
    bpl again
.endmacro

.code
; Stores Y bytes from the pointer on.
count_down:
    tya
    dey
    sta (pointer), y
    bne count_down
    rts

; The same for X bytes, moving the pointer.
step_up:
    ldy #0
    txa
    sta (pointer), y
    inc pointer
    dex
    bne step_up
    rts

each_frame:
    store lives, 3
.ifdef within
    fill enemy_x, 7, 0
.elseif .defined(one_too_far)
    ldx #8
    lda #0
:   sta enemy_x, x
    dex
    bpl :-
.elseif .defined(counts_up_too_far)
    ldy #0
:   tya
    sta enemy_x, y
    iny
    cpy #10
    bne :-
.elseif .defined(wild_index)
    ldx #12
    sta enemy_x, x
.elseif .defined(incremented)
    ldx #8
    inc enemy_x, x
.elseif .defined(queue_grows)
    ldx used
    cpx #9
    beq :+
    lda #7
    sta enemy_x, x
    inc used
:
.elseif .defined(from_one_before) || .defined(from_one_before_within)
    ldx #8 + .defined(from_one_before)
:   txa
    sta enemy_x - 1, x
    dex
    bne :-
.elseif .defined(in_zero_page)
    ldy #4
    ldx #9
    stx digits, y
.elseif .defined(in_a_macro)
    fill enemy_y, 7, 1
    fill enemy_x, 8, 1
.elseif .defined(through_a_pointer)
    point_at enemy_x
    ldy #9
    jsr count_down
.elseif .defined(pointer_steps_out) || .defined(pointer_to_each)
    point_at enemy_x
    ldx #8 + .defined(pointer_steps_out)
    jsr step_up
    point_at lives
    ldx #1
    jsr step_up
.elseif .defined(clears_the_page)
    lda #0
    tax
:   sta spare, x
    inx
    bne :-
.elseif .defined(clears_a_last_page)
    store last_flag, 1
    point_at last_flag & $FF00
    lda #0
    tay
:   sta (pointer), y
    iny
    cpy #<(last_flag + 1)
    bne :-
.elseif .defined(clears_several)
    fill enemy_x, 16, 0
.elseif .defined(copies_up_to_a_label)
    ldx #player_end - player_x - 1
:   lda each_frame, x
    sta player_x, x
    dex
    bpl :-
.elseif .defined(block_of_fields)
    ldx #4
    sta player, x
.elseif .defined(scope_of_fields)
    ldx #4
    sta boss, x
.elseif .defined(pair_of_pads)
    ldx #1
    sta pad_1, x
.elseif .defined(record_by_its_offset)
    ldx #player_y - player_x
    jsr move
    .repeat 3
        store lives, 3
    .endrepeat
    rts
move:
    inc player_x + 1, x
.endif
    rts

.include "game.inc"
