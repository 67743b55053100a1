/* Text and numbers from a font, as text.inc describes them. An address is that of NAMETABLE_AT. */
#ifndef MMC3_TEXT_H
#define MMC3_TEXT_H

#include <mmc3.h>

#define TEXT_NEWLINE 10
#define TEXT_ZEROS 0x80

void __fastcall__ text_font_ascii(unsigned char first_tile, unsigned char tiles);
void __fastcall__ text_font_listed(unsigned char first_tile, const char* characters);
unsigned char __fastcall__ text_print(unsigned address, const char* text);
unsigned char __fastcall__ text_print_number(unsigned address, unsigned number, unsigned char width);
unsigned char __fastcall__ text_print_long(unsigned address, unsigned long number, unsigned char width);

#endif
