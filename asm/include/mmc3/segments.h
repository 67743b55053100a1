/* Where C's functions and variables go. Each _BEGIN has its _END, and neither takes a semicolon. */
#ifndef MMC3_SEGMENTS_H
#define MMC3_SEGMENTS_H

/* The functions and constant tables in between lie in a switched bank. A call to one of the
 * functions, from any bank, maps its bank and afterwards the one that was there. Other files must see
 * its prototype between the same two lines. A call through a pointer maps nothing.
 *
 *     BANK_BEGIN(2)
 *     unsigned char boss_think(unsigned char entity) { ... }
 *     BANK_END
 */
#define BANK_BEGIN(number) MMC3_BANK_NUMBERED(number)
#define BANK_END _Pragma("wrapped-call(pop)") _Pragma("rodata-name(pop)") _Pragma("code-name(pop)")

/* The variables in between lie in PRG RAM. They have no initialiser, and are 0 after reset. */
#define PRG_RAM_BEGIN _Pragma("bss-name(push, \"PRGRAM\")")
#define PRG_RAM_END _Pragma("bss-name(pop)")

/* The same for battery RAM, which reset leaves as it is. */
#define BATTERY_RAM_BEGIN _Pragma("bss-name(push, \"SAVE\")")
#define BATTERY_RAM_END _Pragma("bss-name(pop)")

/* `ENTITY_ARRAY(health);` defines a byte for each entity, in the RAM that holds the pool. */
#if MMC3_PRG_RAM
#define ENTITY_ARRAY(array) \
    PRG_RAM_BEGIN unsigned char array[MMC3_MAX_ENTITIES]; PRG_RAM_END extern unsigned char array[]
#else
#define ENTITY_ARRAY(array) unsigned char array[MMC3_MAX_ENTITIES]
#endif

/* The steps of BANK_BEGIN, which let its number be a macro. */
#define MMC3_PRAGMA(text) _Pragma(#text)
#define MMC3_BANK_NUMBERED(number) MMC3_BANK_NAMED(BANK##number, number)
#define MMC3_BANK_NAMED(segment, number)     \
    MMC3_PRAGMA(code-name(push, #segment))   \
    MMC3_PRAGMA(rodata-name(push, #segment)) \
    MMC3_PRAGMA(wrapped-call(push, mmc3_far_wrapper, number))
void mmc3_far_wrapper(void);

#endif
