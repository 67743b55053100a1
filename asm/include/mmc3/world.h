/* A map's points, flags and walls, as world.inc describes them. */
#ifndef MMC3_WORLD_H
#define MMC3_WORLD_H

#include <mmc3.h>

#define WORLD_WALL 0x80
#define WORLD_STOPPED_X 0x01
#define WORLD_STOPPED_Y 0x02
#define WALL_RIGHT 0x01
#define WALL_LEFT 0x02
#define WALL_DOWN 0x04
#define WALL_UP 0x08
#define WALL_DOWN_RIGHT 0x10
#define WALL_DOWN_LEFT 0x20
#define WALL_UP_RIGHT 0x40
#define WALL_UP_LEFT 0x80

extern int world_width, world_height, world_x, world_y, camera_x, camera_y;
#pragma zpsym("world_width")
#pragma zpsym("world_height")
#pragma zpsym("world_x")
#pragma zpsym("world_y")
#pragma zpsym("camera_x")
#pragma zpsym("camera_y")
extern unsigned char world_reach_x, world_reach_y;

void __fastcall__ world_use(const struct mmc3_map* map);

/* These four leave their result in world_x and world_y. */
void __fastcall__ world_locate(unsigned char entity);
void world_to_screen(void);
void world_from_screen(void);
unsigned char __fastcall__ world_point(unsigned char name, unsigned char which);

unsigned char __fastcall__ world_flags(int x, int y);
unsigned char __fastcall__ world_walls(int x, int y);
unsigned char __fastcall__ world_slide(unsigned char entity, signed char right, signed char down);

#endif
