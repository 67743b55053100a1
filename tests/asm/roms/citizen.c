/* What C has besides the bindings: hooks, banks, PRG RAM and the standard library. */
#include <assert.h>
#include <mmc3.h>
#include <mmc3/hardware.h>
#include <stddef.h>
#include <stdlib.h>

#include "expect.h"

#define FAR_BANK 4

extern const unsigned char bare_define_in_assembly;

unsigned char ending; /* set by the test: 1 exits, 2 fails an assert, 3 aborts */
unsigned char exited, evicted_type;
unsigned assert_line;
static unsigned char resets = 10;
static volatile unsigned nmis, irqs;
static long hook_sum;

ENTITY_ARRAY(health);
PRG_RAM_BEGIN
static unsigned char large[3000];
PRG_RAM_END
BATTERY_RAM_BEGIN
static unsigned char kept;
BATTERY_RAM_END
static unsigned char ordinary;

static long __fastcall__ tripled(long value) { return value * 3; }
static long __fastcall__ halved(long value) { return value / 2; }
static long __fastcall__ (*triple)(long) = tripled;
static long __fastcall__ (*halve)(long) = halved;

ON_RESET() { ++resets; }

/* These two use the stack, the long registers and a call through a pointer, as main does. */
ON_NMI() {
    hook_sum = halve(hook_sum + 70001);
    MMC3_IRQ_LATCH = 20 + (nmis & 127);
    MMC3_IRQ_RELOAD = 0;
    MMC3_IRQ_ENABLE = 0;
    ++nmis;
}

ON_IRQ() {
    unsigned char bank = prg_bank_a000;
    prg_map(5);
    prg_set_a000(bank);
    hook_sum = halve(hook_sum + 90001);
    ++irqs;
}

ON_EVICT(entity) { evicted_type = entity_type[entity]; }

BANK_BEGIN(3)
static const unsigned char upper_table[] = {31, 32};
unsigned char upper(unsigned char index) { return upper_table[index]; }
BANK_END

BANK_BEGIN(2)
long lower(int first, long second) { return first + second + prg_bank_8000; }
BANK_END

BANK_BEGIN(FAR_BANK)
static const unsigned char far_table[] = {41, 42};
long nested(unsigned char index) { return lower(-1000, 0x123456) + upper(index) + far_table[index]; }
BANK_END

#pragma code-name(push, "BANK5")
static void note_bank(void) { ordinary = prg_bank_a000; }
#pragma code-name(pop)

static void try_banks(void) {
    EXPECT(nested(1) == 0x123456 - 1000 + 2 + 32 + 42);
    FAR_CALL(note_bank);
    EXPECT(ordinary == 5 && prg_bank_8000 == 0 && prg_bank_a000 == 1);
    EXPECT(BANK_OF(upper_table) == 3 && BANK_OF(nested) == FAR_BANK);
    MAP_BANK_OF(far_table);
    EXPECT(far_table[0] == 41 && nested(0) == 0x123456 - 1000 + 2 + 31 + 41);
    SOUND_BANK_OF(upper_table);
    EXPECT(sound_bank == 4);
}

static void try_memory(void) {
    unsigned char* block = malloc(2000);
    EXPECT((unsigned)health >= 0x6000 && (unsigned)large >= 0x6000);
    EXPECT((unsigned)&kept == 0x7F00 && (unsigned)&ordinary < 0x800);
    EXPECT(block > large + sizeof large - 1 && block > health);
    EXPECT(malloc(4000) == NULL && (unsigned)block + 2004 + _heapmaxavail() <= 0x7F00);
    free(block);
    EXPECT(calloc(4000, 1) == block);
}

#define DOT_IN(bank) {bank, 0, 0, 0, 1, 6, 1, -4, -4, 8, 8, -4, -4, 8, 8}
static const struct mmc3_frame dots[] = {DOT_IN(1), DOT_IN(2), DOT_IN(3), DOT_IN(4), DOT_IN(5)};

static void try_refusals(void) {
    unsigned char i;
    for (i = 0; i != 7; ++i) entity_spawn(dots + (i & 3), 20 + i, 0, 0);
    EXPECT(entity_spawn(dots + 4, 1, 0, 0) == ENTITY_NONE && entity_refusal == REFUSED_NO_SLOT);
    EXPECT(entity_spawn_evicting(dots + 4, 1, 0, 0) == 4 && evicted_type == 23);
    while (entity_spawn_evicting(dots, 1, 0, 0) != ENTITY_NONE) {}
    EXPECT(entity_refusal == REFUSED_POOL_FULL);
}

static void try_interrupts(void) {
    long value = 100000;
    screen_on();
    frame_end();
    while (nmis < 60) {
        EXPECT(triple(value) == value + value + value && upper(1) == 32 && lower(1, 2) == 5);
        ++value;
    }
    EXPECT(irqs >= 55);
}

static void note_exit(void) { exited = 1; }

void main(void) {
    EXPECT(resets == 11);
    EXPECT(bare_define_in_assembly == BARE);
    try_banks();
    try_memory();
    try_refusals();
    try_interrupts();
    atexit(note_exit);
    finished = 1;
    while (ending == 0) frame_end();
    if (ending == 1) exit(0);
    assert_line = __LINE__ + 1;
    assert(ending != 2);
    if (ending == 3) abort();
}
