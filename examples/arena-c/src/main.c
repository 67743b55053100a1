/* Gnome Guard: the title, the order of work in a frame, and the best score. */
#include <mmc3/save.h>

#include "game.h"

/* A job may start on the last of the budget, so this much is set aside. What is left of it goes to
 * the crowd, whose turns are short. */
#define LONGEST_JOB 2500

unsigned score, best;
SAVE_RECORD(best_save, best, 1, 16);

static void fade_out(void) {
    unsigned char step;
    for (step = 4; step != 20; ++step) {
        palette_set_fade(step / 4);
        frame_end();
    }
    entities_clear();
    camera_stop();
    palette_set_fade(0);
}

static void show_title(void) {
    background_use(&background_title, 0);
    background_draw(&background_title, 0);
    text_print(NAMETABLE_AT(0, 11, 25), "BEST");
    text_print_number(NAMETABLE_AT(0, 16, 25), best, 5 + TEXT_ZEROS);
    music_play(song_title);
    screen_on();
    do {
        text_print(NAMETABLE_AT(0, 10, 22), (frame_count & 32) ? "            " : "PRESS  START");
        random(); /* so that the moment of the press decides the game */
        frame_end();
        pads_read();
    } while (!(pad_pressed[0] & PAD_START));
}

/* One frame in which the garden stands still. */
void idle(void) {
    camera_move(0, 0);
    bar_update();
    entities_draw_cheap();
    frame_end();
    pads_read();
}

static void pause(void) {
    music_pause();
    bar_say(13, "PAUSED");
    do {
        idle();
    } while (!(pad_pressed[0] & PAD_START));
    bar_clear_message();
    music_resume();
}

static void start_game(void) {
    score = 0;
    scene_load(&scene_garden);
    background_use(&background_font, 0);
    world_use(&map_garden);
    world_point(POINT_START, 0);
    camera_start(world_x, world_y, CAMERA_BAR);
    crowd_use_walls(6);
    crowd_top = camera_top;
    crowd_mortal = FLEETING;
    crowd_leash = 16;    /* stragglers soon come in on the other side */
    collision_reach = 8; /* no hitbox reaches further from its pivot */
    budget_reserve = 8900; /* NMI, the pads, the gnome, and the crowd's longest turn */

    gnome_start();
    weapons_start();
    pests_start();
    bar_start();
    music_play(song_garden);
    screen_on();
    frame_end();
}

static void play_frame(void) {
    /* What must be done in every frame. */
    gnome_walk();
    camera_track(GNOME);
    entities_move(camera_dx, camera_dy);
    weapons_move();
    slots_animate();
    entities_draw_cheap();

    /* What can wait, most urgent first. Each stops when the frame's budget is used up. */
    if (budget_left >= LONGEST_JOB / 2) gnome_touch();
    budget_left -= LONGEST_JOB;
    if (budget_left >= 0) weapons_strike();
    bar_update();
    pests_come_and_go();
    budget_left += LONGEST_JOB;
    if (budget_left >= 0) crowd_chase(PEST, entity_x[GNOME], entity_y[GNOME]);
    frame_end();
}

static void end_game(void) {
    unsigned char wait;
    entity_set_flags(GNOME, 0);
    entity_play(GNOME, anim_gnome_fallen);
    if (score > best) {
        best = score;
        save_write(&best_save);
        music_play(song_won);
        bar_say(5, "GAME OVER.  A NEW BEST!");
    } else {
        music_play(song_lost);
        bar_say(11, "GAME  OVER");
    }
    for (wait = 0; wait != 240; ++wait) {
        idle();
    }
}

void main(void) {
    save_read(&best_save);
    for (;;) {
        show_title();
        fade_out();
        start_game();
        while (hearts != 0) {
            pads_read();
            if (gauge == GAUGE_CELLS) {
                gnome_choose_gift();
            } else if (pad_pressed[0] & PAD_START) {
                pause();
            } else {
                play_frame();
            }
        }
        end_game();
        fade_out();
    }
}
