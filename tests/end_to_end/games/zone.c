/* Four banks fill the slots, and a boss takes the place of the last down to line 100. */
#include <mmc3.h>
#include <mmc3/zone.h>

#include "a.h"
#include "b.h"
#include "banks.h"
#include "boss.h"
#include "c.h"

void main(void) {
    unsigned char walker, boss;

    palette_set_sprites(sprite_palettes);
    entity_spawn_pinned(0, anim_thing_idle, 1, 30, 100);
    entity_spawn(a_anim_thing_idle, 1, 60, 50);
    entity_spawn(b_anim_thing_idle, 1, 90, 150);
    walker = entity_spawn(c_anim_thing_idle, 1, 120, 109);
    entity_spawn(c_anim_thing_idle, 1, 200, 50); /* never seen, and yet not starved */
    zone_hold_actor(&boss_actor_thing);
    boss = entity_spawn(boss_anim_thing_idle, 2, 150, 93);

    split_line[0] = 100;
    split_flags[0] = SPLIT_ZONE_END;
    split_count = 1;
    screen_on();
    for (;;) {
        if (frame_count > 30) { /* both pass through the edge, again and again */
            entity_y[walker] = 70 + (frame_count & 63);
            entity_y[boss] = 130 - (frame_count & 63);
        }
        entities_draw_fair();
        frame_end();
    }
}
