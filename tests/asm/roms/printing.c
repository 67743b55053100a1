/* Text and save records from C. */
#include <mmc3/save.h>
#include <mmc3/text.h>

#include "expect.h"

struct {
    unsigned score;
    unsigned char level;
} progress = {1234, 5};
SAVE_RECORD(progress_save, progress, 3, 8);

extern const struct mmc3_save_record assembly_save;

static void try_saving(void) {
    EXPECT(save_read(&progress_save) == SAVE_EMPTY && progress.score == 1234);
    EXPECT(save_write(&progress_save));
    progress.score = progress.level = 0;
    EXPECT(save_read(&progress_save) == SAVE_READ && save_version == 3);
    EXPECT(progress.score == 1234 && progress.level == 5);
    save_erase(&progress_save);
    EXPECT(save_read(&progress_save) == SAVE_EMPTY);
    EXPECT(assembly_save.size == 2 && assembly_save.room == 300 && assembly_save.version == 7);
    EXPECT(assembly_save.copies == progress_save.copies + 28);
    EXPECT(save_write(&assembly_save) && save_read(&assembly_save) == SAVE_READ);
}

/* bindings_test.cpp reads the nametable afterwards. */
static void try_text(void) {
    text_font_listed('A', "zyx");
    EXPECT(text_print(NAMETABLE_AT(0, 0, 1), "xz\ny"));
    text_font_ascii(' ', 64);
    screen_on();
    frame_end();
    EXPECT(text_print(NAMETABLE_AT(0, 2, 1), "go"));
    EXPECT(text_print_number(NAMETABLE_AT(0, 4, 1), 1234, 5 + TEXT_ZEROS));
    EXPECT(text_print_long(NAMETABLE_AT(0, 9, 1), 7654321, 8));
    while (vram_put(NAMETABLE_AT(0, 0, 0), 0)) {}
    EXPECT(!text_print(NAMETABLE_AT(0, 2, 1), "no") && !text_print_number(0x2000, 1, 0));
}

void main(void) {
    try_saving();
    try_text();
    finished = 1;
}
