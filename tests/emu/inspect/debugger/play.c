/* A game in C for the debugger to step through. The tests find its lines by the words after @. */
#include <mmc3.h>

int total;
unsigned char turns;
unsigned char nmis;
unsigned char sink;

void through_trampoline(void);

static int scaled(int value, unsigned char by) {
    int result = value * by; /* @multiply */
    result += turns;         /* @add */
    return result;           /* @return */
}

BANK_BEGIN(2)
void in_bank_two(unsigned char value) {
    total += scaled(value, 3); /* @two */
}
BANK_END

BANK_BEGIN(4)
void in_bank_four(void) {
    sink = 4;           /* @four */
    in_bank_two(turns); /* @four-calls */
    sink = 5;           /* @four-after */
}
BANK_END

void behind_trampoline(void) {
    sink = 6; /* @behind */
}

static void last_call(void) {
    sink = 7; /* @last */
}

static void ends_in_a_call(void) {
    sink = 8;    /* @before-tail */
    last_call(); /* @tail */
}

static unsigned char count_down(unsigned char n) {
    if (n == 0) return 0;         /* @base */
    return count_down(n - 1) + 1; /* @recurse */
}

ON_NMI() {
    ++nmis; /* @hook */
}

void main(void) {
    for (;;) {
        ++turns;              /* @turn */
        in_bank_four();       /* @far */
        through_trampoline(); /* @trampoline */
        ends_in_a_call();     /* @tail-caller */
        sink = count_down(3); /* @recursion */
        frame_end();          /* @wait */
        sink = 9;             /* @woken */
    }
}
