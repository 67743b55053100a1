.include "mmc3/save.inc"

.export _assembly_save

SAVE_RECORD _assembly_save, two_bytes, 2, 7, 300

.bss
two_bytes: .res 2
