/* Calls each of the crowd's C bindings, and notes the first line that goes wrong. With 8 entities that
 * are not pinned, each call of crowd_chase gives one turn. */
#include <mmc3/crowd.h>

#include "expect.h"

enum { ENEMY = 2, SHOT = 8 };

static const struct mmc3_frame dot = {1, 0, 0, 0, 1, 6, 1, -4, -4, 8, 8, -4, -4, 8, 8};
static unsigned char turned, distance, round;

static void __fastcall__ go_down(unsigned char member) {
    turned = member;
    distance = crowd_distance;
    crowd_direction += 8;
    crowd_pace += 2;
}

static void give_turns(void) {
    budget_left = 20000;
    for (round = 0; round < 8; ++round) crowd_chase(ENEMY, 200, 50);
}

void main(void) {
    EXPECT(budget_reserve == BUDGET_RESERVE && budget_left > 20000);
    crowd_margin = 3;
    EXPECT(crowd_place(PAD_LEFT) && spawn_x == -3);
    crowd_sides = PAD_DOWN;
    EXPECT(crowd_spawn(&dot, 5, ENEMY, 7) == 1);
    EXPECT(entity_type[1] == 5 && entity_group[1] == ENEMY && crowd_speed[1] == 7 && entity_y[1] == 243);
    BUDGET_SPEND(30000);
    EXPECT(crowd_spawn(&dot, 5, ENEMY, 7) == ENTITY_NONE && entity_refusal == REFUSED_NO_TIME);

    entity_x[1] = 100;
    entity_y[1] = 50;
    give_turns();
    EXPECT(entity_vx[1] == 7 && entity_vy[1] == 0 && crowd_clock == 1);
    crowd_on_turn = go_down;
    give_turns();
    EXPECT(turned == 1 && distance == 100 && entity_vx[1] == 0 && entity_vy[1] == 9 && crowd_nearest == 1);
    crowd_steer(1, 16, 11);
    EXPECT(entity_vx[1] == -11);

    EXPECT(entity_spawn(&dot, 6, 104, 54) == 2);
    entity_group[2] = SHOT;
    EXPECT(crowd_hits(SHOT, ENEMY) == 1 && crowd_attacker == 2 && crowd_next() == ENTITY_NONE);
    collision_box_of(2);
    EXPECT(crowd_first(ENEMY) == 1 && crowd_first(1) == ENTITY_NONE);
    finished = 1;
}
