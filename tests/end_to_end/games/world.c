/* Uses each function of the camera and the map once, and ends with the camera at (149, 90). */
#include <assert.h>
#include <mmc3/camera.h>

#include "banks.h"

#pragma code-name("BANK1") /* which the map takes the place of while it is read */

void main(void) {
    background_use(&background_bar, 0);
    world_use(&map_yard);
    assert(world_width == 640 && world_height == 480);
    assert(!world_point(POINT_START, 1));
    assert(world_point(POINT_START, 0) && world_x == 280 && world_y == 216);
    camera_start(world_x, world_y, CAMERA_BAR);
    camera_bar_fill(1, 3);
    camera_bar_draw(&background_bar);
    assert(camera_x == 152 && camera_y == 80 && camera_top == 32 && camera_bottom == 240);

    assert(world_flags(260, 210) == WORLD_WALL && world_flags(280, 216) == 0);
    assert(world_walls(280, 216) == WALL_LEFT);
    world_to_screen();
    entity_spawn_pinned(0, anim_hero_idle, 1, world_x, world_y);
    screen_on();
    frame_end();

    camera_move(-9, 2);
    assert(camera_dx == -4 && camera_dy == 2);
    frame_end();
    camera_follow(0, 400);
    assert(camera_dx == -4 && camera_dy == 4);
    frame_end();
    camera_move(4, 0);
    frame_end();

    /* The hero has stayed on the screen at (128, 136), so it is 4 pixels from the wall. */
    world_reach_x = 3;
    assert(world_slide(0, -5, 5) == WORLD_STOPPED_X);
    entity_add_x(0, 2);
    camera_track(0);
    world_locate(0);
    assert(world_x == 277 && world_y == 227);
    for (;;) frame_end();
}
