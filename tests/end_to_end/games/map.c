/* Shows the map round the second point called "gate", once its marks have proved right. */
#include <assert.h>
#include <mmc3/camera.h>

#include "banks.h"

void main(void) {
    world_use(&map_town);
    assert(world_point(POINT_GATE, 0));
    assert(world_x == MAP_TOWN_GATE_X && world_y == MAP_TOWN_GATE_Y);
    assert(world_flags(world_x, world_y) == FLAG_WALL);
    assert(world_point(POINT_GATE, 1));
    assert(world_flags(world_x, world_y) == FLAG_WATER);
    camera_start(world_x, world_y, CAMERA_NO_BAR);
    screen_on();
    for (;;) {
        camera_move(0, 0);
        frame_end();
    }
}
