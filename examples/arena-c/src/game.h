/* What the files of Gnome Guard share. */
#ifndef GAME_H
#define GAME_H

#include <mmc3/camera.h>
#include <mmc3/crowd.h>
#include <mmc3/text.h>

#include "banks.h" /* chrpack makes this from art/ */
#include "music.h" /* and this from music.txt */

#define GNOME 0 /* the pinned entity */

/* Values of entity_type. A pest's type is its row in the table of pests.c. */
enum { ANT = 1, GRUB, BEE, GNAT, TOAD, BEETLE, MOLE, CROW, KINDS_END,
       HERO = KINDS_END, PEBBLE, DAISY, BERRY, HEART, PUFF };

/* Bits of entity_group. */
#define PEST 0x01
#define WEAPON 0x02
#define PICKUP 0x04
#define FLEETING 0x08 /* ends at its crowd_expiry, or far off screen */

#define SECONDS(n) ((n) * 60 / CROWD_TICK)

/* main.c */
extern unsigned score, best;
void idle(void);

/* gnome.c */
#define MAX_RANK 4
#define GAUGE_CELLS 8
enum { SLING, DAISIES, MUSCLE, BOOTS, BASKET, VIGOUR, GIFTS };
extern unsigned char rank[GIFTS], hearts, heart_room, gauge;
void gnome_start(void);
void gnome_walk(void);
void gnome_touch(void);
void gnome_choose_gift(void);

/* weapons.c */
void weapons_start(void);
void weapons_move(void);
void weapons_strike(void);

/* pests.c */
extern unsigned char wave;
void pests_start(void);
void pests_come_and_go(void);
void pest_hurt(unsigned char pest, unsigned char damage);

/* bar.c. Set a bit of bar_stale when what it names has changed. */
#define STALE_HEARTS 0x01
#define STALE_GAUGE 0x02
#define STALE_WAVE 0x04
#define STALE_SCORE 0x08
extern unsigned char bar_stale;
void bar_start(void);
void bar_update(void);
void bar_say(unsigned char column, const char* text);
void bar_clear_message(void);

#endif
