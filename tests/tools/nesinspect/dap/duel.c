/* One blow a frame, for the debug adapter's tests. They find lines by the words after an @. */
#include <mmc3.h>

enum Mood { CALM, ANGRY = 5 };

struct Foe {
    signed char speed;
    int hp;
    enum Mood mood;
};

struct Foe foes[2] = {{-3, 1000, CALM}, {4, 2000, ANGRY}};
unsigned turns;

static int damage_of(unsigned char strength) {
    int damage = strength * 10; /* @damage */
    return damage + 1;          /* @return */
}

static void strike(struct Foe* foe, unsigned char strength) {
    int lost = damage_of(strength); /* @strike */
    foe->hp -= lost;                /* @hurt */
}

void main(void) {
    for (;;) {
        ++turns;             /* @turn */
        strike(&foes[1], 3); /* @call */
        frame_end();         /* @end */
    }
}
