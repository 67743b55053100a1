/* The status bar. Printing is slow, so it shows one change in a frame. */
#include "game.h"

unsigned char bar_stale;

/* Prints a row of `room` cells, of which `count` are `full` and the rest `empty`. */
static unsigned char print_cells(unsigned address, unsigned char count, unsigned char room, char full,
                                 char empty) {
    static char cells[10];
    unsigned char i;
    for (i = 0; i != room; ++i) cells[i] = empty;
    for (i = 0; i != count; ++i) cells[i] = full;
    return vram_copy(address, cells, room);
}

void bar_start(void) {
    camera_bar_fill(' ', 0);
    text_print(CAMERA_BAR_AT(13, 1), "WAVE  SCORE");
    text_print(CAMERA_BAR_AT(2, 2), "%                 BEST");
    text_print_number(CAMERA_BAR_AT(25, 2), best, 5 + TEXT_ZEROS);
    bar_stale = STALE_HEARTS | STALE_GAUGE | STALE_WAVE | STALE_SCORE;
}

/* A print is refused while the camera needs the VRAM queue. The bit then stays set. */
void bar_update(void) {
    if (bar_stale == 0 || budget_left < 0) return;
    if (bar_stale & STALE_HEARTS) {
        if (print_cells(CAMERA_BAR_AT(2, 1), hearts, heart_room, '#', '$')) bar_stale ^= STALE_HEARTS;
    } else if (bar_stale & STALE_GAUGE) {
        if (print_cells(CAMERA_BAR_AT(3, 2), gauge, GAUGE_CELLS, '[', ']')) bar_stale ^= STALE_GAUGE;
    } else if (bar_stale & STALE_WAVE) {
        if (text_print_number(CAMERA_BAR_AT(14, 2), wave, 2 + TEXT_ZEROS)) bar_stale ^= STALE_WAVE;
    } else {
        if (text_print_number(CAMERA_BAR_AT(25, 1), score, 5 + TEXT_ZEROS)) bar_stale ^= STALE_SCORE;
    }
    BUDGET_SPEND(2000);
}

/* Messages go in the last row, and the game waits until they are there. */
void bar_say(unsigned char column, const char* text) {
    unsigned char printed;
    do {
        camera_move(0, 0); /* which gives back the room in the queue that it does not need */
        printed = text_print(CAMERA_BAR_AT(0, 3) + column, text);
        idle();
    } while (!printed);
}

void bar_clear_message(void) {
    bar_say(2, "              ");
    bar_say(16, "              ");
}
