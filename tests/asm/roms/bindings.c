/* Calls each C binding with arguments that all differ, and notes the first line that goes wrong. */
#include <mmc3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "expect.h"

#define DOT_IN(bank) {bank, 0, 0, 0, 1, 6, 1, -4, -4, 8, 8, -4, -4, 8, 8}
static const struct mmc3_frame dots[] = {DOT_IN(1), DOT_IN(2), DOT_IN(3), DOT_IN(4), DOT_IN(5)};

static const unsigned char palettes[16] = {0x0F, 0x11, 0x12, 0x13};
static const unsigned char map[] = {7, 8, 9, 10};
static const struct mmc3_background background = {6, 1, 2, 2, palettes, map, map};
static const struct mmc3_scene scene = {{0, 0, 0, dots}, palettes};
static const struct mmc3_actor actor = {0, 1, {dots + 1}};

/* The fixed banks are full of the runtime. These two run before any bank is switched. */
#pragma code-name(push, "BANK1")
static void try_slots(void) {
    scene_load(&scene);
    EXPECT(slot_bank[3] == 1 && palette_buffer[17] == 0x11);
    EXPECT(actor_hold(&actor) && slot_bank[0] == 2);
    EXPECT(slot_hold(dots + 2) && slot_hold(dots + 3) && !slot_hold(dots + 4));
    slot_release(dots + 3);
    EXPECT(entity_spawn(dots + 3, 1, 0, 0) == 1);
    EXPECT(entity_spawn(dots + 4, 1, 0, 0) == ENTITY_NONE);
    EXPECT(entity_spawn_evicting(dots + 4, 9, 0, 0) == 1 && entity_type[1] == 9);
    actor_release(&actor);
    EXPECT(slot_users[0] == 0);
    slots_animate();
    EXPECT(metasprite_draw(dots, 100, 50, SPRITE_FLIP_H) && !metasprite_draw(dots + 1, 0, 0, 0));
    EXPECT(oam_used == 1 && oam_buffer[0] == 45 && oam_buffer[2] == 0x41 && oam_buffer[3] == 96);
    slots_reset();
    EXPECT(sprite_palette_hold(palettes + 1) == 3 && sprite_palette_users[3] == 1);
    sprite_palette_release(palettes + 1);
    EXPECT(sprite_palette_holds[3] == 0);
}

static void try_entities(void) {
    EXPECT(entity_spawn_pinned(0, dots, 3, -2, 260) == 0);
    EXPECT(entity_x_high[0] == -1 && entity_x[0] == 254 && entity_y_high[0] == 1 && entity_y[0] == 4);
    EXPECT(entity_spawn(dots, 4, 100, 50) == 1 && entity_spawn(dots, 5, 104, 54) == 2);
    EXPECT(entity_play(2, dots + 1) && !entity_play(3, dots));
    entity_set_flags(2, SPRITE_FLIP_V);
    EXPECT(entity_flags[2] == SPRITE_FLIP_V);
    EXPECT(entity_direction(1, 100, 200) == 8);
    entity_set_heading(1, 16, 32);
    entities_move(1, -3);
    entity_add_x(1, 5);
    entity_add_y(1, -1);
    EXPECT(entity_x[1] == 102 && entity_y[1] == 52);
    entity_refresh(1);
    entities_animate();

    entity_group[2] = 4;
    collision_build();
    collision_box_of(1);
    EXPECT(collision_x == 98 && collision_test(2) && !collision_test(0));
    EXPECT(collision_first(4) == 2 && collision_next() == ENTITY_NONE);
    entities_draw_plain();
    entities_draw_cheap();
    entities_draw_fair();
    EXPECT(oam_used == 6);
    entity_despawn(1);
    EXPECT(entity_count == 2);
    entities_clear();
}
#pragma code-name(pop)

/* bindings_test.cpp looks at the PPU and the mapper afterwards. */
static void try_hardware(void) {
    static unsigned char first;

    nametable_fill(1, 0x33, 0x44);
    background_use(&background, 1);
    background_draw(&background, 1);
    palette_set_background(palettes);
    palette_set_sprites(palettes);
    palette_set_fade(1);
    EXPECT(vram_put(NAMETABLE_AT(0, 3, 2), 0x55) && vram_copy(NAMETABLE_AT(0, 4, 2), map, 4));
    *vram_reserve(NAMETABLE_AT(0, 9, 2), 1) = 0x66;
    EXPECT(!vram_reserve(NAMETABLE_AT(0, 0, 0), VRAM_BUDGET));
    EXPECT(!vram_copy(NAMETABLE_AT(0, 0, 0), map, VRAM_BUDGET));
    screen_on();
    frame_end();
    screen_off();

    prg_set_8000(2);
    prg_set_a000(5);
    EXPECT(prg_bank_8000 == 2 && prg_bank_a000 == 5);
    prg_map(3);
    mmc3_write(6, 4);
    random_seed(0x1234);
    first = random();
    random_seed(0x1234);
    EXPECT(random() == first && random() != first);
    pads_read();
    EXPECT(pad_pressed[1] == PAD_B);
}

/* This board has no PRG RAM. */
static void try_heap(void) {
    char* text = malloc(8);
    EXPECT((unsigned)text > (unsigned)&finished && (unsigned)text + 12 + _heapmaxavail() == 0x800);
    EXPECT(sprintf(text, "%d", -123) == 4 && strcmp(text, "-123") == 0);
}

void main(void) {
    try_heap();
    try_slots();
    try_entities();
    try_hardware();
    finished = 1;
}
