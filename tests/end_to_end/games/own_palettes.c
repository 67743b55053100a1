/* Ends with the actors b, d, e and f on screen, after a and c have had their turn. */
#include <assert.h>
#include <mmc3.h>

#include "banks.h"

static unsigned char first, second;

void main(void) {
    scene_load(&scene_start);
    first = entity_spawn(anim_a_idle, 1, 30, 60);
    second = entity_spawn(anim_c_idle, 1, 180, 60);
    entity_spawn(anim_d_idle, 1, 120, 60);
    assert(entity_spawn(anim_e_idle, 1, 150, 60) == ENTITY_NONE);
    assert(entity_refusal == REFUSED_NO_PALETTE);
    entity_spawn(anim_b_idle, 1, 60, 60);
    screen_on();
    for (;;) {
        if (frame_count == 8) {
            entity_despawn(first);
            entity_spawn(anim_e_idle, 1, 150, 60);
            entity_play(second, anim_f_idle);
        }
        entities_draw_fair();
        frame_end();
    }
}
