/* The weapons work by themselves: a sling that aims at the nearest pest, and daisies that circle. */
#include "game.h"

/* A circle of 32 steps. The first quarter is repeated, so that [step + 8] is the cosine. */
static const unsigned char sine[40] = {
    0, 5,  11,  16,  20,  23,  26,  27,  28,  27,  26,  23,  20,  16,  11,  5,
    0, -5, -11, -16, -20, -23, -26, -27, -28, -27, -26, -23, -20, -16, -11, -5,
    0, 5,  11,  16,  20,  23,  26,  27,
};
static const unsigned char daisy_spacing[MAX_RANK + 1] = {0, 0, 8, 3, 0}; /* steps, less 8 */
static const unsigned char reload_frames[MAX_RANK + 1] = {28, 22, 17, 13, 10};

static unsigned char daisies[MAX_RANK], daisy_count, spin, reload;

void weapons_start(void) {
    daisy_count = reload = 0;
}

static void add_daisy(void) {
    unsigned char daisy;
    daisy = entity_spawn(anim_daisy_idle, DAISY, entity_x[GNOME], entity_y[GNOME]);
    if (daisy == ENTITY_NONE) return;
    entity_group[daisy] = WEAPON;
    daisies[daisy_count] = daisy;
    ++daisy_count;
}

/* The hedge round the garden keeps the gnome, and so the daisies, away from the screen's edges. */
void weapons_move(void) {
    unsigned char i, daisy, step, place;
    if (reload != 0) --reload;
    step = ++spin;
    step >>= 1;
    for (i = 0; i != daisy_count; ++i) {
        daisy = daisies[i];
        step &= 31;
        place = sine[step]; /* one operation a line keeps cc65 in 8 bits */
        place += entity_y[GNOME];
        entity_y[daisy] = place;
        step += 8;
        place = sine[step];
        place += entity_x[GNOME];
        entity_x[daisy] = place;
        step += daisy_spacing[daisy_count];
        BUDGET_SPEND(200);
    }
}

static void sling_pebble(void) {
    unsigned char pebble, away;
    if (crowd_nearest == ENTITY_NONE || entity_group[crowd_nearest] != PEST) return;
    pebble = entity_spawn(anim_pebble_idle, PEBBLE, entity_x[GNOME], entity_y[GNOME]);
    if (pebble == ENTITY_NONE) return;
    away = entity_direction(crowd_nearest, entity_x[GNOME], entity_y[GNOME]);
    entity_set_heading(pebble, away ^ 16, 44);
    entity_group[pebble] = WEAPON | FLEETING;
    crowd_expiry[pebble] = crowd_clock + SECONDS(1) / 2 + 2;
    reload = reload_frames[rank[SLING]];
    BUDGET_SPEND(800);
}

void weapons_strike(void) {
    unsigned char pest;
    for (pest = crowd_hits(WEAPON, PEST); pest != ENTITY_NONE; pest = crowd_next()) {
        if (entity_type[crowd_attacker] == PEBBLE) entity_despawn(crowd_attacker);
        pest_hurt(pest, rank[MUSCLE] + 2);
    }
    if (reload != 0 || budget_left < 0) return;
    if (daisy_count != rank[DAISIES]) {
        add_daisy();
    } else {
        sling_pebble();
    }
}
