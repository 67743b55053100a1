/* The scrolling camera and its status bar, as camera.inc describes them. */
#ifndef MMC3_CAMERA_H
#define MMC3_CAMERA_H

#include <mmc3/world.h>

#define CAMERA_NO_BAR 0
#define CAMERA_BAR 1
#define CAMERA_MAX_SPEED 4
#define CAMERA_VRAM_UNITS 71
#define CAMERA_BAR_AT(column, row) (0x2380u + (column) + 32u * ((row) & 1) + 0x200u * ((row) & 2))
#define CAMERA_BAR_PALETTES_AT(column, row) (0x23F8u + (column) / 4 + 0x200u * ((row) & 2))

extern signed char camera_dx, camera_dy;
#pragma zpsym("camera_dx")
#pragma zpsym("camera_dy")
extern unsigned char camera_top, camera_bottom, camera_slack_x, camera_slack_y, camera_banks[2];

void __fastcall__ camera_start(int x, int y, unsigned char bar);
void camera_stop(void);
void __fastcall__ camera_move(signed char right, signed char down);
void __fastcall__ camera_follow(int x, int y);
void __fastcall__ camera_track(unsigned char entity);
void __fastcall__ camera_bar_fill(unsigned char tile, unsigned char palette);
void __fastcall__ camera_bar_draw(const struct mmc3_background* background);

#endif
