/* Crowds, as crowd.inc describes them. */
#ifndef MMC3_CROWD_H
#define MMC3_CROWD_H

#include <mmc3/budget.h>

#define CROWD_TICK 8
#define CROWD_COAST 0xFF
#define REFUSED_NO_PLACE 4
#define REFUSED_NO_TIME 5

extern unsigned char crowd_speed[], crowd_expiry[], crowd_clock, crowd_nearest, crowd_leash, crowd_round;
extern unsigned char crowd_flying, crowd_facing, crowd_mortal;
extern unsigned char crowd_margin, crowd_top, crowd_sides, crowd_slack;
extern void __fastcall__ (*crowd_on_turn)(unsigned char member);
extern unsigned char crowd_direction, crowd_pace, crowd_distance, crowd_attacker;
#pragma zpsym("crowd_on_turn")
#pragma zpsym("crowd_direction")
#pragma zpsym("crowd_pace")
#pragma zpsym("crowd_distance")
#pragma zpsym("crowd_attacker")

void __fastcall__ crowd_chase(unsigned char groups, unsigned char x, unsigned char y);
void __fastcall__ crowd_steer(unsigned char entity, unsigned char direction, unsigned char speed);
void __fastcall__ crowd_use_walls(unsigned char radius);

/* Returns 1, with the point in spawn_x and spawn_y, or 0. */
unsigned char __fastcall__ crowd_place(unsigned char sides);
extern int spawn_x, spawn_y;
#pragma zpsym("spawn_x")
#pragma zpsym("spawn_y")

unsigned char __fastcall__ crowd_spawn(const struct mmc3_frame* animation, unsigned char type,
                                       unsigned char group, unsigned char speed);

/* Each returns a target, or ENTITY_NONE. */
unsigned char __fastcall__ crowd_first(unsigned char targets);
unsigned char __fastcall__ crowd_hits(unsigned char attackers, unsigned char targets);
unsigned char crowd_next(void);

#endif
