/* The frame's budget, as budget.inc describes it. */
#ifndef MMC3_BUDGET_H
#define MMC3_BUDGET_H

#include <mmc3.h>

#define BUDGET_RESERVE 7000

extern int budget_left;
extern unsigned budget_reserve;
#pragma zpsym("budget_left")

#define BUDGET_SPEND(cycles) (budget_left -= (cycles))

#endif
