#include <stdarg.h>

#include "game.h"

static int twin = 22;
static unsigned char calls;
int sink;

static int __fastcall__ fast_char(int is_1000, long minus_70000, signed char minus_5) {
    SAYS(minus_70000);
    return is_1000 + minus_5;
}

static long fast_long(unsigned char is_200, long minus_80000) { return minus_80000 + is_200; }

static int __cdecl__ stacked(int minus_300, char is_9) {
    SAYS(minus_300);
    return minus_300 + is_9;
}

static int old_style(is_7, is_600)
unsigned is_7;
int is_600;
{
    return is_7 + is_600;
}

static int variadic(int is_3, char is_4, ...) {
    int is_500 = 500;
    int next;
    va_list rest;
    va_start(rest, is_4);
    next = va_arg(rest, int);
    SAYS(is_3);
    SAYS(next);
    return is_500 + next;
}

static int inner_registers(register int is_111, register Foe* p) {
    register int is_222 = 222;
    SAYS(p->hp);
    SAYS(is_111 + is_222);
    return is_111 + p->x;
}

static void outer_registers(void) {
    register int is_333 = 333;
    register signed char minus_44 = -44;
    int is_55 = 55;
    register long is_99999 = 99999L; /* for which the bank has no room */
    sink = is_333 + inner_registers(111, foes + 1) + minus_44;
    SAYS(is_333 + minus_44 + is_55 + is_99999);
}

static void blocks(unsigned char a) {
    int value = 1;
    char buffer[4];
    int list[3] = {7, 8, 9};
    static int kept = -40;
    static const char table[] = {3, 1, 4};
    enum { NEAR_BY = 17 } distance = NEAR_BY;
    buffer[2] = 66;
    while (a) {
        long value = -100000L - a;
        static signed char kept;
        int is_12 = 12;
        --kept;
        SAYS(value);
        SAYS(kept);
        if (a == 2) {
            char is_13 = 13, minus;
            Foe copy;
            minus = is_13;
            copy.hp = -minus;
            SAYS(copy.hp);
            ++calls;
            --a;
            continue;
        } else {
            int is_14 = 14;
            sink = is_14 + is_12;
        }
        SAYS(a);
        --a;
    }
    {
        signed char minus_15 = -15;
        SAYS(minus_15);
    }
    SAYS(value);
    SAYS(kept);
    SAYS(buffer[2] + list[2] + table[2]);
    SAYS(distance == NEAR_BY);
    SAYS(twin);
}

/* The optimiser lets these blocks share their last instructions. */
static void alike(unsigned char which) {
    switch (which) {
        case 0: {
            int is_20 = 20;
            sink = is_20;
            ++calls;
        } break;
        case 1: {
            int is_21 = 21;
            sink = is_21;
            ++calls;
        } break;
    }
    if (which) {
        int is_22 = 22;
        sink += is_22;
        ++calls;
    } else {
        int is_23 = 23;
        sink += is_23;
        ++calls;
    }
}

static int early(unsigned char leave) {
    int is_30 = 30;
    {
        int is_31 = 31;
        if (leave == 1) return is_31;
        if (leave == 2) goto out;
        wait_for_nmi();
    }
out:
    return is_30;
}

#pragma static-locals(push, off)
static int countdown(int n) {
    int twice = 2 * n;
    if (n > 0) countdown(n - 1);
    SAYS(twice);
    return twice;
}
#pragma static-locals(pop)

static void tail(void) { fast_long(200, -80000L); }

void check_locals(void) {
    int is_1 = 1;
    sink = is_1 + fast_char(1000, -70000L, -5) + stacked(-300, 9) + old_style(7, 600);
    variadic(3, 4, -6, 0L);
    outer_registers();
    blocks(3);
    alike(0);
    alike(1);
    early(0);
    early(1);
    early(2);
    countdown(2);
    tail();
}
