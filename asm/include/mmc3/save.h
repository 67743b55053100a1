/* Records in battery RAM that survive a power cut, as save.inc describes them. */
#ifndef MMC3_SAVE_H
#define MMC3_SAVE_H

#include <mmc3.h>

#if !MMC3_BATTERY
#error "saving needs a board with a battery, such as TKROM"
#endif

#define SAVE_HEADER_SIZE 6
#define SAVE_READ 0
#define SAVE_EMPTY 1
#define SAVE_NEWER 2

struct mmc3_save_record {
    unsigned char* copies;
    void* data;
    unsigned size, room;
    unsigned char version;
};

/* `SAVE_RECORD(best_save, best, 1, 32);` defines best_save, which saves the variable `best`. If the
 * variable is larger than the room, the compiler finds an array's size invalid on that line. */
#define SAVE_RECORD(record, variable, version, room)                                   \
    typedef char record##_must_fit_its_room[(room) + 1 - (int)sizeof(variable)];      \
    BATTERY_RAM_BEGIN unsigned char record##_copies[2 * (SAVE_HEADER_SIZE + (room))];  \
    BATTERY_RAM_END const struct mmc3_save_record record = {                           \
        record##_copies, &(variable), sizeof(variable), room, version}

extern unsigned char save_version;

unsigned char __fastcall__ save_read(const struct mmc3_save_record* record); /* returns SAVE_ */
unsigned char __fastcall__ save_write(const struct mmc3_save_record* record);
void __fastcall__ save_erase(const struct mmc3_save_record* record);

#endif
