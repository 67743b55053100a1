; Links the whole runtime and idles, so that a test can call any routine (see bench.hpp).

.include "mmc3.inc"

.forceimport actor_hold, scene_load, background_use, vram_reserve, split_line, far_call, pads_read
.forceimport random, entities_animate, entities_move, entity_direction, entity_spawn_evicting
.forceimport palette_set_fade, entities_draw_cheap, entities_draw_fair, collision_build, metasprite_draw
.forceimport text_print_number, save_read
.if MMC3_SPRITE_ZONE
.forceimport zone_hold
.endif

.zeropage
evicted:        .res 1
nmi_hook_calls: .res 1
nmi_switches:   .res 1                  ; not 0: the NMI hook maps another bank and puts it back
faults:         .res 1
rounds:         .res 1
expected_pad:   .res 1
told:           .res 1

.code
.proc main
    jmp main
.endproc

ON_EVICT count_eviction
count_eviction:
    inc evicted
    rts

ON_NMI nmi_hook
.proc nmi_hook
    inc nmi_hook_calls
    lda nmi_switches
    beq done
    lda prg_bank_a000
    pha
    lda #0
    jsr prg_set_a000
    pla
    jsr prg_set_a000
done:
    rts
.endproc

.include "jitter.inc"

; Switches both PRG windows without pause, and counts the times that the wrong bank is found there.
.proc switch_for_ever
    BANKS = ::MMC3_PRG_KB / 8 - 2
    .repeat 2, window
        jsr random
        and #BANKS + 1
        cmp #BANKS
        bcs :+
        .if window
            jsr prg_set_a000
        .else
            jsr prg_set_8000
        .endif
        cmp $8000 + window * $2000
        beq :+
        inc faults
    :
    .endrepeat
    inc rounds
    jmp switch_for_ever
.endproc

; Counts the readings that are not `expected_pad`.
.proc read_pads_for_ever
    jsr play_fastest_sample
again:
    jsr pads_read
    lda pad_held
    cmp expected_pad
    beq :+
    inc faults
:   inc rounds
    jmp again
.endproc

; Each bank starts with its number, then has a routine that adds the numbers found in both windows to
; X and Y and keeps A and carry.
.repeat MMC3_PRG_KB / 8 - 2, bank
    .segment .sprintf("BANK%d", bank)
    .byte bank
.ident(.sprintf("in_bank_%d", bank)):
    php
    pha
    txa
    clc
    adc $8000
    tax
    tya
    clc
    adc $A000
    tay
    pla
    plp
    rts
.endrepeat

.if MMC3_BATTERY
.segment "SAVE"
saved:  .res 4
.endif

.if MMC3_PRG_KB = 512
.segment "BANK40"
nested:
    FAR_CALL in_bank_60
    FAR_CALL in_bank_61
    jmp in_bank_40

.code
call_nested:
    FAR_CALL nested
    rts
call_upper:
    FAR_CALL in_bank_33
    rts
call_fixed:
    FAR_CALL random
    rts
.endif

; Every tile of a bank differs from every other: its rows are the bank, the tile and fixed stripes.
.segment "CHR"
.repeat 16, bank
    .repeat 64, tile
        .byte bank * 17, tile * 4 + 1, $C3, tile ^ $AA, bank + $90, $81, tile + bank * 8, $7E
        .byte $F0, bank * 9, tile * 3, $0F, $55, tile + $40, $99, bank ^ tile
    .endrepeat
.endrepeat
