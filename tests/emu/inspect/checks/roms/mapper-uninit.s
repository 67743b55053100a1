; case all_written: quiet
; case prg_read: error "R7"
; case prg_mode: error "PRG mode"
; case data_before_select: error "$8001"
; case background_bank: error "R0"
; case unused_banks: quiet
; case sprite_bank: error "R2"
; case chr_ram_write: warning "R1"
; case one_nametable: quiet
; case four_nametables_alike: quiet
; case nametable_write: warning "$A000"
; case scrolled_into_view: error "$A000" +vram-uninit
; case ram_enable: warning "$A001"
; case txsrom_nametable: warning "R1"
; case txsrom_needs_no_mirroring: quiet
; case uxrom_read: error "PRG bank"
; case uxrom_written: quiet
; case swapped_chr_halves: error "R2"
; case sprite_parked: quiet
; case behind_a_black_palette: quiet
; case read_thrown_away: quiet
; case chr_read: warning "reads PPU $0800"
.include "kit.inc"

.ifdef all_written
setup:
    lda $A000
    lda $C000
    sta $6000
    put_sprite 0, 100, 100, TILE_SOLID
    rts
.endif

.ifdef prg_read
UNSET_REGISTERS = 1 << 7
setup:
    lda $A000
    rts
.endif

.ifdef swapped_chr_halves
UNSET_REGISTERS = 1 << 2
setup:
    store BANK_SELECT, $80
    rts
.endif

.ifdef sprite_parked
UNSET_REGISTERS = 1 << 2
setup:
    put_sprite 0, 100, $F1, TILE_SOLID
    rts
.endif

.ifdef behind_a_black_palette
UNSET_REGISTERS = 1 << 0
setup:
    set_ppu_address $3F00
    lda #$0F
    .repeat 32
        sta PPUDATA
    .endrepeat
    rts
.endif

.if .defined(read_thrown_away) || .defined(chr_read)
UNSET_REGISTERS = 1 << 1
setup:
    set_ppu_address $0800
    lda PPUDATA
    .ifdef chr_read
        lda PPUDATA
    .endif
    rts
.endif

.ifdef prg_mode
before_warmup:
    lda $C000
    rts
.endif

.ifdef data_before_select
before_warmup:
    store BANK_DATA, 0
    rts
.endif

.ifdef background_bank
UNSET_REGISTERS = 1 << 0
.endif

.ifdef unused_banks
UNSET_REGISTERS = %11111110
.endif

.ifdef sprite_bank
UNSET_REGISTERS = 1 << 2
setup:
    put_sprite 0, 100, 100, TILE_SOLID
    rts
.endif

.ifdef chr_ram_write
CHR_ROM_KB = 0
CHR_RAM_SHIFT = 7
UNSET_REGISTERS = 1 << 1
setup:
    set_ppu_address $0800
    store PPUDATA, $FF
    rts
.endif

.ifdef one_nametable
NO_MIRRORING = 1
.endif

.ifdef four_nametables_alike
NO_MIRRORING = 1
setup:
    .repeat 3
        lda #TILE_SOLID
        jsr fill_nametable
    .endrepeat
    rts
.endif

.ifdef nametable_write
NO_MIRRORING = 1
setup:
    lda #TILE_STRIPES
    jmp fill_nametable
.endif

.ifdef scrolled_into_view
NO_MIRRORING = 1
in_nmi:
    store PPUSCROLL, 100
    store PPUSCROLL, 0
    rts
.endif

.ifdef ram_enable
NO_RAM_PROTECT = 1
setup:
    sta $6000
    rts
.endif

.ifdef txsrom_nametable
MAPPER = 118
UNSET_REGISTERS = 1 << 1
setup:
    set_ppu_address $2800
    store PPUDATA, 1
    rts
.endif

.ifdef txsrom_needs_no_mirroring
MAPPER = 118
NO_MIRRORING = 1
in_nmi:
    store PPUSCROLL, 100
    store PPUSCROLL, 0
    rts
.endif

.if .defined(uxrom_read) || .defined(uxrom_written)
MAPPER = 2
CHR_ROM_KB = 0
CHR_RAM_SHIFT = 7
PRG_RAM_SHIFT = 0
NO_MAPPER_SETUP = 1
setup:
    .ifdef uxrom_written
        store bank_one, 1
    .endif
    lda $8000
    rts
bank_one: .byte 1  ; the ROM must agree with what is written over it
.endif

.include "game.inc"
