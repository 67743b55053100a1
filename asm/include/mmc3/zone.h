/* Sprite slots for a status bar or a boss; see zone.inc. */
#ifndef MMC3_ZONE_H
#define MMC3_ZONE_H

#include <mmc3.h>

#define SPLIT_ZONE_BEGIN 0x08
#define SPLIT_ZONE_END 0x04
#define ENTITY_IN_ZONE 0x08

unsigned char __fastcall__ zone_hold(const struct mmc3_frame* frame);
unsigned char __fastcall__ zone_hold_actor(const struct mmc3_actor* actor);

#endif
