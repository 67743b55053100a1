/* Mistakes in C on the runtime, and their correct twins. The buttons held, as a number, choose one.
 * memory_checks_test.cpp lists them in the same order. */
#include <mmc3.h>
#include <mmc3/budget.h>
#include <mmc3/segments.h>
#include <mmc3/text.h>
#include <string.h>

#include "banks.h"

struct enemy {
    unsigned char x, y, life;
};

unsigned char row[32], bytes[8], lives, small, next_row;
unsigned words[4], score, large;
struct enemy enemies[4];
unsigned char guard[64];
unsigned char* pointer;
const unsigned char limits[4] = {1, 2, 3, 4};
unsigned char speeds[4] = {1, 2, 3, 4}, level = 1, credits = 3; /* start-up copies these as one */

BANK_BEGIN(2)
void in_bank_2(void) { ++lives; }
BANK_END

#pragma code-name(push, "BANK4")
void in_bank_4(void) { --lives; }
#pragma code-name(pop)

static void nothing(void) {}

static void large_local(void) {
    unsigned char buffer[128];
    memset(buffer, 0x55, sizeof buffer);
}
static void small_local(void) {
    unsigned char buffer[64];
    memset(buffer, 0x55, sizeof buffer);
}
static unsigned sum_to(unsigned n) { return n == 0 ? 0 : n + sum_to(n - 1); }
static void recursion(void) { score = sum_to(30); }

static void byte_index(void) { small = 8, bytes[small] = 7; }
static void word_array(void) { small = 4, words[small] = 0x707; }
static void struct_array(void) { small = 4, enemies[small].life = 7; }
#pragma optimize(push, off)
static void unoptimised(void) { large = 8, bytes[large] = 7; }
static void unoptimised_within(void) {
    large = 7, bytes[large] = 7;
    pointer = &lives, *pointer = bytes[large];
}
#pragma optimize(pop)
static void long_memset(void) { memset(bytes, 7, sizeof bytes + 1); }
static void long_memcpy(void) { memcpy(bytes, "123456789", 9); }
static void long_strcpy(void) { lives = 3, strcpy((char*)bytes, "12345678"); }
static void fill(unsigned char* to, unsigned char count) {
    while (count--) *to++ = 7;
}
static void long_fill(void) { fill(bytes, 9); }
static void all_within(void) {
    small = 3, words[small] = 1, enemies[small].life = 2;
    pointer = &lives, *pointer = words[small];
    memset(bytes, 7, sizeof bytes);
    strcpy((char*)bytes, "1234567");
    fill(bytes, 8), fill(&lives, 1);
}

static void store_to_const(void) {
    *(unsigned char*)&limits[2] = 0;
    mmc3_write(0, 0);
}

static void near_call(void) {
    prg_map(2);
    in_bank_4();
}
static void far_calls(void) {
    in_bank_2();
    FAR_CALL(in_bank_4);
}

static void close_splits(void) {
    split_line[0] = 32, split_line[1] = 35, split_count = 2;
}
static void three_rows(void) {
    vram_copy(0x2100, row, 32), vram_copy(0x2120, row, 32), small = vram_copy(0x2140, row, 32);
}
static void rows_in_turn(void) {
    while (vram_copy(0x2100 + next_row * 32, row, 32)) next_row = (next_row + 1) & 7;
}
static void text_after_rows(void) {
    vram_copy(0x2100, row, 32), vram_copy(0x2120, row, 32);
    small = text_print(0x2140, "TOO LONG TO FIT");
}
static void draw_unloaded(void) { small = metasprite_draw(anim_hero_idle, 100, 100, 0); }
static void fill_the_pool(void) { entity_spawn(anim_hero_idle, 1, 100, 100); }
static void hold_all_slots(void) {
    if (entity_count != 0) return;
    actor_hold(&actor_bat), actor_hold(&actor_slime);
    actor_hold(&actor_ghost), actor_hold(&actor_skull);
    next_row = entity_spawn(anim_bat_idle, 1, 100, 100);
}
static void spawn_without_room(void) {
    hold_all_slots();
    small = entity_spawn(anim_hero_idle, 1, 100, 100);
}
static void hold_without_room(void) {
    hold_all_slots();
    small = actor_hold(&actor_hero);
}
static void play_without_room(void) {
    hold_all_slots();
    small = entity_play(next_row, anim_hero_idle);
}
static void hold_and_release(void) {
    small = actor_hold(&actor_hero);
    actor_release(&actor_hero);
}

static void think(void) {
    for (large = 0; large < 30; ++large) score += large;
}
static void update(void) {
    for (small = 0; small < 20; ++small) think();
}
static void too_slow(void) {
    budget_reserve = 6000;
    update();
}

static void (*const slips[])(void) = {
    nothing,      large_local,    small_local, recursion,          byte_index,   word_array,
    struct_array, unoptimised,    unoptimised_within, long_memset, long_memcpy,  long_strcpy,
    long_fill,    all_within,     store_to_const,     near_call,   far_calls,    close_splits,
    three_rows,   rows_in_turn,   text_after_rows,    draw_unloaded, fill_the_pool,
    spawn_without_room, hold_without_room, play_without_room, hold_and_release, too_slow};

void main(void) {
    static unsigned char chosen;
    background_use(&background_crypt, 0);
    background_draw(&background_crypt, 0);
    screen_on();
    for (;;) {
        pads_read();
        chosen = pad_held[0];
        slips[chosen]();
        frame_end();
    }
}
