/* The records that chrpack writes into banks.s; docs/tables.md gives the meaning of each field. */
#ifndef MMC3_TABLES_H
#define MMC3_TABLES_H

#define MMC3_TABLE_FORMAT 1
#define BANK_KIND_2K 0x80
#define BANK_KIND_PHASES 0x7F

struct mmc3_frame {
    unsigned char bank, bank_kind, ticks;
    const struct mmc3_frame* next;
    unsigned char count, page, index;
    signed char left, top;
    unsigned char width, height;
    signed char hit_left, hit_top;
    unsigned char hit_width, hit_height;
};

struct mmc3_actor {
    unsigned char animation_count, bank_count;
    const struct mmc3_frame* animations[1]; /* animation_count of them, then a frame for each bank */
};

struct mmc3_scene {
    const struct mmc3_frame* slots[4];
    const unsigned char* palettes;
};

struct mmc3_background {
    unsigned char bank, bank_count, width, height;
    const unsigned char* palettes;
    const unsigned char* map;
    const unsigned char* attributes;
};

struct mmc3_map {
    int width, height;
    unsigned char pages_across, bands;
    const unsigned char *wall_pages, *wall_banks, *cell_pages, *cell_banks;
    const unsigned char* metatiles[6];
    const unsigned char *points, *palettes;
    unsigned char table_bank, first_palette, bank, bank_count;
};

#endif
