.export _bare_define_in_assembly

.rodata
_bare_define_in_assembly:
    .byte BARE
