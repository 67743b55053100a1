/* The pests: their kinds, the waves that bring them, and what they leave behind. */
#include <string.h>

#include "game.h"

#define WAVE_FRAMES (12 * 60)
#define LONG_ROUND 30 /* frames; no more pests come while their turns take this long */
#define WAVE_COUNT (sizeof waves / sizeof waves[0])

static const struct kind {
    const struct mmc3_frame* animation;
    unsigned char health, speed; /* speed is in sixteenths of a pixel a frame */
} kinds[KINDS_END] = {
    {0},
    {anim_ant_idle, 2, 6},
    {anim_grub_idle, 3, 4},
    {anim_bee_idle, 2, 8},
    {anim_gnat_idle, 1, 7},
    {anim_toad_idle, 6, 5},
    {anim_beetle_idle, 8, 5},
    {anim_mole_idle, 12, 4},
    {anim_crow_idle, 6, 8},
};

/* How many of each kind a wave keeps in the garden. Three palettes are free, so name at most three.
 * No pest comes while there are as many entities, of all types, as the first column says. */
static const unsigned char waves[][KINDS_END] = {
    /* all ant grub bee gnat toad beetle mole crow */
    { 40,  24,   0,   0,   0,   0,   0,   0,   0},
    { 88,  42,  40,   0,   0,   0,   0,   0,   0},
    {104,   0,  52,  48,   0,   0,   0,   0,   0},
    { 56,   0,   0,   0,   0,  26,  22,   0,   0},
    { 56,   0,   0,   0,   0,  20,   0,  24,   4},
    { 92,  44,   0,   0,  44,   0,   0,   0,   0},
    {112,  38,  36,   0,  34,   0,   0,   0,   0},
    { 56,   0,   0,   0,   0,   0,  20,  14,  14},
};

unsigned char wave; /* from 1; the table repeats, with tougher pests each time */

ENTITY_ARRAY(health);
static unsigned char alive[KINDS_END], wanted[KINDS_END];
static unsigned char fury;            /* how often the table has been played through */
static unsigned char coming, visited; /* the kind and the entity whose turns it is */
static unsigned wave_time;

void pests_start(void) {
    memset(alive, 0, sizeof alive);
    wave = wave_time = 0;
    coming = ANT;
}

static void next_wave(void) {
    memcpy(wanted, waves[wave % WAVE_COUNT], sizeof wanted);
    fury = wave / WAVE_COUNT;
    if (wave != 99) ++wave;
    wave_time = WAVE_FRAMES;
    visited = 0;
    bar_stale |= STALE_WAVE;
    BUDGET_SPEND(1000);
}

/* A pest's entity lives on as what it leaves, which is cheaper than a new one. */
static void turn_into(unsigned char pest, unsigned char type) {
    unsigned char kind, life;
    kind = entity_type[pest];
    --alive[kind];
    entity_type[pest] = type;
    entity_vx[pest] = 0;
    entity_vy[pest] = 0;
    if (type == PUFF) {
        entity_play(pest, anim_puff_idle);
        entity_group[pest] = FLEETING;
        life = crowd_clock + 2;
    } else {
        entity_play(pest, type == BERRY ? anim_berry_idle : anim_heart_idle);
        entity_group[pest] = PICKUP | FLEETING;
        life = crowd_clock + SECONDS(8);
    }
    crowd_expiry[pest] = life;
    BUDGET_SPEND(500);
}

void pest_hurt(unsigned char pest, unsigned char damage) {
    unsigned char luck;
    if (health[pest] > damage) {
        health[pest] -= damage;
        crowd_steer(pest, entity_direction(pest, entity_x[GNOME], entity_y[GNOME]) ^ 16, 16);
        effect_play(effect_tap);
    } else {
        score += entity_type[pest] < TOAD ? 1 : 5;
        bar_stale |= STALE_SCORE;
        luck = random();
        turn_into(pest, luck < 8 ? HEART : luck < 160 ? BERRY : PUFF);
        effect_play(effect_pop);
    }
    BUDGET_SPEND(700);
}

/* A new kind is refused until the last of an old one has left it a slot and a palette. */
static void bring_one(void) {
    unsigned char pest;
    pest = crowd_spawn(kinds[coming].animation, coming, PEST, kinds[coming].speed);
    if (pest != ENTITY_NONE) {
        health[pest] = kinds[coming].health + fury * 2;
        ++alive[coming];
    }
    BUDGET_SPEND(400);
}

void pests_come_and_go(void) {
    unsigned char kind;
    if (wave_time != 0) --wave_time;
    if (budget_left < 0) return;
    if (wave_time == 0) next_wave();

    /* Pests that are no longer wanted leave from the pool's end, since gaps in it slow drawing. */
    if (--visited >= entity_end) visited = entity_end - 1;
    kind = entity_type[visited];
    if (entity_group[visited] == PEST && alive[kind] > wanted[kind]) {
        turn_into(visited, PUFF);
    } else if (alive[coming] >= wanted[coming] || (wave_time & 15) == 0) {
        if (++coming == KINDS_END) coming = ANT;
    } else if (entity_count < wanted[0] && crowd_round < LONG_ROUND) {
        bring_one();
    }
}
