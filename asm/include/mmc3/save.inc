; Records in battery RAM that survive a power cut at any moment: a later save_read gives what was there
; before the write or what it wrote, and never a mixture. docs/saving.md has an example and the bytes.
; mmc3.inc leaves this file out, because many games have routines of their own with these names.

.ifndef MMC3_SAVE_INC
MMC3_SAVE_INC = 1

.include "mmc3.inc"

SAVE_HEADER_SIZE = 6                    ; bytes before the data, in each of the two copies

.struct SaveRecord
    copies  .addr
    data    .addr
    size    .word
    room    .word
    version .byte
.endstruct

; Declares a record that saves the `size` bytes at `data`. `version`, 0-255, is the game's own number
; for their meaning. `room` is the most bytes that any version will have; it sets where things lie in
; battery RAM, so it must not change once players have saves, and nor may the order of records.
.macro SAVE_RECORD name, data, size, version, room
    .local copies
    .assert MMC3_BATTERY, error, "SAVE_RECORD needs a board with a battery, such as TKROM"
    .assert (size) >= 1 && (size) <= (room), error, "SAVE_RECORD: the size must be from 1 to the room"
    .pushseg
    .segment "SAVE"
copies: .res 2 * (SAVE_HEADER_SIZE + (room))
    .rodata
name:
    .addr copies, data
    .word size, room
    .byte version
    .popseg
.endmacro

SAVE_READ  = 0
SAVE_EMPTY = 1                          ; nothing was saved, or both copies are damaged
SAVE_NEWER = 2                          ; a later version of the game saved it

; Copies what was saved to the record's data. Where an earlier version saved fewer bytes, the rest of
; the data stays as it is. In: AY = record. Out: A = SAVE_; unless that is SAVE_READ, carry is set and
; the data unchanged.
.global save_read
.global save_version                    ; read only: the version that save_read last found

; In: AY = record. Out: carry set if a later version's save is there, which is left alone.
.global save_write

; Makes the record empty, whichever version saved it. In: AY = record.
.global save_erase

.endif
