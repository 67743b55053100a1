#include "game.h"

int totals[3] = {1000, 2000, 3000};
signed char drift = -3;
unsigned char hearts = 200, beside_hearts = 1;
long debt = -100000L;
unsigned long score = 4000000000UL;
unsigned short width = 65535U;
char letter = 'A', high_letter = (char)0xF0;
int x = -7;
int cube[2][3][2] = {{{1, 2}, {3, 4}, {5, 6}}, {{-1, -2}, {-3, -4}, {-5, -6}}};
int (*row)[2];
int* cursor;
const char* greeting = "Hello";
const char* const words[] = {"one", "two", "three"};
char title[8] = "Garden";
const int limit = -1234;
enum state mood = DEAD;
Foe foes[FOE_COUNT], *boss;
void (*action)(void) = check_locals;
void* anything = &hearts;
struct hidden* handle;
static int twin = 11;
union {
    unsigned word;
    struct {
        unsigned char low, high;
    } bytes;
    signed char first;
} overlay;
struct {
    char tag;
    union {
        int whole;
        signed char half;
    };
} tagged;

_Pragma("rodata-name(push, \"" "FAR" "\")")
const int far_table[] = {-10, 20, -30, 40};
#pragma rodata-name(pop)

#pragma signed-chars(push, on)
char turned = -100;
static long turned_value(void) { return turned; }
#pragma signed-chars(pop)

void says(const char* text, long value) {
    (void)text;
    (void)value;
}

static void fill(void) {
    foes[1].x = 250;
    foes[1].dy = -3;
    foes[1].hp = -300;
    foes[1].kind = 5;
    foes[1].timer = 100;
    foes[1].wide = 300;
    foes[1].state = WALK;
    foes[1].box[1].left = -8;
    foes[1].box[1].right = 8;
    foes[1].next = &foes[2];
    foes[1].name[0] = 'B';
    foes[1].name[1] = 'o';
    foes[1].last = 1;
    foes[2].hp = 77;
    foes[2].state = BACKWARDS;
    boss = &foes[1];
    row = &cube[1][1];
    cursor = &totals[1];
    overlay.word = 0x12FE;
    tagged.whole = -2;
    from_assembly = -9;
    assembly_words[2] = -500;
}

static void check_globals(void) {
    SAYS(totals[1]);
    SAYS(totals[0] + totals[2]);
    SAYS(drift);
    SAYS(hearts);
    SAYS(debt);
    SAYS(score >> 8);
    SAYS(width);
    SAYS(letter);
    SAYS(high_letter);
    says("turned", turned_value());
    SAYS(x);
    SAYS(twin);
    SAYS(limit);
    SAYS(cube[1][2][0]);
    SAYS(cube[0][beside_hearts][1]);
    SAYS((*row)[1]);
    SAYS(*cursor);
    SAYS(cursor[1]);
    SAYS(cursor[-1]);
    SAYS(*(cursor + 1));
    SAYS(*(totals + 2));
    SAYS(cursor - totals);
    SAYS(cursor == totals + 1);
    SAYS(cursor == &totals[1]);
    SAYS(greeting[4]);
    SAYS(words[2][1]);
    SAYS(**words);
    SAYS(mood);
    SAYS(mood == DEAD);
    SAYS(BACKWARDS);
    SAYS(FOE_COUNT);
    SAYS(foes[1].x);
    SAYS(foes[1].dy);
    SAYS(foes[1].hp);
    SAYS(foes[1].kind);
    SAYS(foes[1].timer);
    SAYS(foes[1].wide);
    SAYS(foes[1].last);
    SAYS(foes[1].state);
    SAYS(foes[1].box[1].left);
    SAYS(foes[2].state);
    SAYS(boss->next->hp);
    SAYS(boss->box[1].right);
    SAYS((*boss).hp);
    SAYS((boss + 1)->hp);
    SAYS(boss[1].hp);
    SAYS(boss - foes);
    SAYS(&boss->hp);
    SAYS(&foes[2]);
    SAYS(overlay.bytes.high);
    SAYS(overlay.first);
    SAYS(tagged.whole);
    SAYS(tagged.half);
    SAYS(from_assembly);
    SAYS(assembly_words[2]);
}

unsigned char last_byte = 9;

void with_a_static(void) {
    static unsigned char neighbour = 1;
    ++neighbour;
}

void finished(void) {
    static int turns;
    int is_4321 = 4321;
    for (;;) {
        wait_for_nmi();
        turns -= is_4321 - 4320;
    }
}

void main(void) {
    fill();
    check_globals();
    action();
    finished();
}
