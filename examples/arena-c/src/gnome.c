/* The gnome: walking, being hurt, picking things up, and the gifts that berries earn. */
#include <string.h>

#include "game.h"

#define MAX_HEARTS 9
#define SAFE_FRAMES 120
#define PAD_ANY_WAY (PAD_UP | PAD_DOWN | PAD_LEFT | PAD_RIGHT)

unsigned char rank[GIFTS], hearts, heart_room, gauge;

static const char* const gift_names[GIFTS] = {
    "FAST SLING", "ONE DAISY", "HARD HITS", "QUICK BOOTS", "BIG BASKET", "MORE HEART",
};

static unsigned char level, berries; /* a cell of the gauge takes more berries at each level */
static unsigned char safe_time;      /* frames for which he cannot be hurt */
static unsigned char stride;         /* eighths of a pixel that are still to be walked */
static unsigned char walking, turn;

void gnome_start(void) {
    memset(rank, 0, sizeof rank);
    hearts = heart_room = MAX_HEARTS - MAX_RANK;
    gauge = level = berries = safe_time = walking = 0;
    entity_spawn_pinned(GNOME, anim_gnome_stand, HERO, world_x - camera_x, world_y - camera_y);
}

void gnome_walk(void) {
    unsigned char way;
    signed char step, right, down;

    way = pad_held[0] & PAD_ANY_WAY;
    if (!way != !walking) {
        walking = way;
        entity_play(GNOME, way ? anim_gnome_walk : anim_gnome_stand);
        BUDGET_SPEND(200);
    }
    stride += 9 + rank[BOOTS];
    step = stride >> 3;
    stride &= 7;
    right = down = 0;
    if (way & PAD_RIGHT) right = step;
    if (way & PAD_LEFT) right = -step;
    if (way & PAD_DOWN) down = step;
    if (way & PAD_UP) down = -step;
    world_slide(GNOME, right, down);

    if (safe_time != 0) {
        --safe_time; /* he blinks */
        if ((safe_time & 3) == 3) entity_set_flags(GNOME, safe_time & ENTITY_HIDDEN);
    }
}

static void pick_up(unsigned char pickup) {
    if (entity_type[pickup] == HEART) {
        if (hearts != heart_room) ++hearts;
        effect_play(effect_heart);
    } else {
        berries += 4;
        if (berries > level && gauge != GAUGE_CELLS) {
            berries = 0;
            ++gauge;
        }
        score += 5;
        effect_play(effect_berry);
    }
    bar_stale |= STALE_HEARTS | STALE_GAUGE | STALE_SCORE;
    entity_despawn(pickup);
    BUDGET_SPEND(400);
}

static void fill_basket(void) {
    unsigned char reach, pickup;
    reach = 14 + rank[BASKET] * 4;
    collision_x = entity_x[GNOME] - reach;
    collision_y = entity_y[GNOME] - reach;
    collision_width = collision_height = reach * 2;
    BUDGET_SPEND(250);
    for (pickup = crowd_first(PICKUP); pickup != ENTITY_NONE; pickup = crowd_next()) pick_up(pickup);
}

/* Searches are slow, so he looks for pests in every fourth frame, and for pickups in every eighth. */
void gnome_touch(void) {
    unsigned char pest;
    if ((++turn & 7) == 2) fill_basket();
    if ((turn & 3) != 0 || safe_time != 0) return;

    collision_box_of(GNOME);
    pest = crowd_first(PEST);
    if (pest == ENTITY_NONE) return;
    --hearts;
    safe_time = SAFE_FRAMES;
    bar_stale |= STALE_HEARTS;
    effect_play(effect_hurt);
    pest_hurt(pest, 255);
}

/* Returns a gift that can still grow and is not `other`, or else VIGOUR, which always heals. */
static unsigned char draw_gift(unsigned char other) {
    unsigned char gift, tries;
    gift = random() % GIFTS;
    for (tries = 0; tries != GIFTS; ++tries) {
        if (++gift == GIFTS) gift = 0;
        if (gift != other && rank[gift] != MAX_RANK) return gift;
    }
    return VIGOUR;
}

void gnome_choose_gift(void) {
    unsigned char gift_b, gift;
    gift_b = rank[DAISIES] == 0 ? DAISIES : draw_gift(GIFTS);
    gift = draw_gift(gift_b);
    effect_play(effect_level);
    bar_say(2, "B:             A:");
    bar_say(4, gift_names[gift_b]);
    bar_say(19, gift_names[gift]);
    do {
        idle();
    } while (!(pad_pressed[0] & (PAD_A | PAD_B)));
    if (pad_pressed[0] & PAD_B) gift = gift_b;

    if (rank[gift] != MAX_RANK) ++rank[gift];
    if (gift == VIGOUR) hearts = heart_room = MAX_HEARTS - MAX_RANK + rank[VIGOUR];
    if (level != 200) ++level;
    gauge = 0;
    bar_stale |= STALE_HEARTS | STALE_GAUGE;
    bar_clear_message();
}
