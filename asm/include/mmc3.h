/* The runtime, for cc65. The files in mmc3/ describe each routine and variable under the same name.
 *
 * A function that can refuse returns 1 if it did the work and 0 if not, or an entity and ENTITY_NONE.
 * The game defines `void main(void)`, which starts with the screen off and NMI running. */
#ifndef MMC3_H
#define MMC3_H

#include <mmc3/config.h>
#include <mmc3/segments.h>
#include <mmc3_tables.h>

/* ---- frame.inc */

#define REGION_NTSC 0
#define REGION_PAL 1
#define REGION_DENDY 2

extern volatile unsigned frame_count;
extern volatile unsigned char lag_count;
extern unsigned char region;
#pragma zpsym("frame_count")
#pragma zpsym("lag_count")
#pragma zpsym("region")

void frame_end(void);

/* A hook's macro is the head of its function, and a game has at most one of each:
 *
 *     ON_NMI() { ++ticks; }
 *
 * ON_NMI and ON_IRQ save and restore cc65's registers, and have MMC3_C_HOOK_STACK bytes of stack
 * each. The IRQ is acknowledged and switched off before its function runs. */
#define MMC3_C_HOOK(hook, parameters)                         \
    extern const char mmc3_link_##hook;                       \
    const char* const mmc3_linked_##hook = &mmc3_link_##hook; \
    void __fastcall__ mmc3_c_##hook parameters
#define ON_RESET() MMC3_C_HOOK(on_reset, (void))
#define ON_NMI() MMC3_C_HOOK(on_nmi, (void))
#define ON_IRQ() MMC3_C_HOOK(on_irq, (void))

/* ---- banks.inc. mmc3/segments.h puts functions and tables into banks. */

extern unsigned char prg_bank_8000, prg_bank_a000, mmc3_select, mmc3_mode;
#pragma zpsym("prg_bank_8000")
#pragma zpsym("prg_bank_a000")
#pragma zpsym("mmc3_select")
#pragma zpsym("mmc3_mode")

/* The bank that holds a function or a table, as the linker has placed it. */
#define BANK_OF(symbol) (__asm__("lda #<.bank(%v)", symbol), __asm__("ldx #0"), __A__)
#define MAP_BANK_OF(symbol) prg_map(BANK_OF(symbol))

/* Calls a `void routine(void)` in any bank, from any bank. For arguments, see BANK_BEGIN. */
#define FAR_CALL(routine) mmc3_far_call(routine, BANK_OF(routine))
void __fastcall__ mmc3_far_call(void (*routine)(void), unsigned char bank);

void __fastcall__ prg_map(unsigned char bank);
void __fastcall__ prg_set_8000(unsigned char bank);
void __fastcall__ prg_set_a000(unsigned char bank);
void __fastcall__ mmc3_write(unsigned char bank_register, unsigned char value);

/* ---- video.inc */

#define MASK_GREY 0x01
#define MASK_BACKGROUND_LEFT 0x02
#define MASK_SPRITES_LEFT 0x04
#define MASK_BACKGROUND 0x08
#define MASK_SPRITES 0x10
#define MASK_ALL 0x1E
#define MIRROR_VERTICAL 0
#define MIRROR_HORIZONTAL 1
#define TXSROM_PAGE_1 0x80
#define VRAM_BUDGET 84
#define VRAM_RUN_COST 5
#define VRAM_DOWN 0x8000u
#define NAMETABLE_AT(table, column, row) (0x2000u + (table) * 0x400u + (row) * 32u + (column))

extern unsigned char scroll_x, scroll_y, scroll_nametable, ppu_mask, mirroring, background_banks[2];
extern unsigned char palette_buffer[32], palette_dirty, palette_fade;
#pragma zpsym("scroll_x")
#pragma zpsym("scroll_y")
#pragma zpsym("scroll_nametable")
#pragma zpsym("ppu_mask")
#pragma zpsym("mirroring")
#pragma zpsym("background_banks")
#pragma zpsym("palette_dirty")
#pragma zpsym("palette_fade")

void screen_on(void);
void screen_off(void);
void __fastcall__ palette_set_background(const unsigned char* palettes);
void __fastcall__ palette_set_sprites(const unsigned char* palettes);
void __fastcall__ palette_set_fade(unsigned char steps);
void __fastcall__ background_use(const struct mmc3_background* background, unsigned char bank_register);
void __fastcall__ background_draw(const struct mmc3_background* background, unsigned char nametable);
void __fastcall__ nametable_fill(unsigned char nametable, unsigned char tile, unsigned char attribute);
/* Returns where the run's bytes go, or NULL if it is refused. */
unsigned char* __fastcall__ vram_reserve(unsigned address, unsigned char length);
unsigned char __fastcall__ vram_put(unsigned address, unsigned char value);
unsigned char __fastcall__ vram_copy(unsigned address, const void* bytes, unsigned char length);

/* ---- splits.inc */

#define SPLIT_SCROLL 0x80
#define SPLIT_BANKS 0x40
#define SPLIT_MIRRORING 0x02
#define SPLIT_MASK 0x01

extern unsigned char split_count;
#pragma zpsym("split_count")
extern unsigned char split_line[], split_flags[], split_scroll_x[], split_scroll_y[], split_nametable[];
extern unsigned char split_bank_0[], split_bank_1[], split_mirroring[], split_mask[];

/* ---- slots.inc */

#define SLOT_COUNT 4

extern unsigned char slot_bank[SLOT_COUNT], slot_users[SLOT_COUNT], slot_holds[SLOT_COUNT];

unsigned char __fastcall__ slot_hold(const struct mmc3_frame* frame);
void __fastcall__ slot_release(const struct mmc3_frame* frame);
unsigned char __fastcall__ actor_hold(const struct mmc3_actor* actor);
void __fastcall__ actor_release(const struct mmc3_actor* actor);
void __fastcall__ scene_load(const struct mmc3_scene* scene);
void slots_reset(void);
void slots_animate(void);

/* ---- palettes.inc */

#define SPRITE_PALETTE_COUNT 4
#define SPRITE_PALETTE_NONE 0xFF

extern unsigned char sprite_palette_users[SPRITE_PALETTE_COUNT], sprite_palette_holds[SPRITE_PALETTE_COUNT];

/* Returns the palette, or SPRITE_PALETTE_NONE. */
unsigned char __fastcall__ sprite_palette_hold(const unsigned char* colours);
void __fastcall__ sprite_palette_release(const unsigned char* colours);

/* ---- sprites.inc */

#define SPRITE_PALETTE 0x03
#define SPRITE_BEHIND 0x20
#define SPRITE_FLIP_H 0x40
#define SPRITE_FLIP_V 0x80

extern unsigned char oam_buffer[256], oam_used;
#pragma zpsym("oam_used")

unsigned char __fastcall__ metasprite_draw(const struct mmc3_frame* frame, int x, int y, unsigned char flags);

/* ---- entities.inc */

#define ENTITY_NONE 0xFF
#define ENTITY_HIDDEN 0x04
#define REFUSED_POOL_FULL 1
#define REFUSED_NO_SLOT 2
#define REFUSED_NO_PALETTE 3

#define ON_EVICT(entity) MMC3_C_HOOK(on_evict, (unsigned char entity))

extern unsigned char entity_type[], entity_x[], entity_y[], entity_group[], entity_flags[], entity_timer[];
extern signed char entity_x_high[], entity_y_high[], entity_vx[], entity_vy[];
extern unsigned char entity_frame_low[], entity_frame_high[];
extern unsigned char entity_refusal; /* REFUSED_: why a spawn last gave ENTITY_NONE */
extern unsigned char entity_count, entity_end, entity_step_limit;
#pragma zpsym("entity_count")
#pragma zpsym("entity_end")
#pragma zpsym("entity_step_limit")

unsigned char __fastcall__ entity_spawn(const struct mmc3_frame* animation, unsigned char type, int x, int y);
unsigned char __fastcall__ entity_spawn_evicting(const struct mmc3_frame* animation, unsigned char type,
                                                 int x, int y);
unsigned char __fastcall__ entity_spawn_pinned(unsigned char entity, const struct mmc3_frame* animation,
                                               unsigned char type, int x, int y);
void __fastcall__ entity_despawn(unsigned char entity);
void entities_clear(void);
unsigned char __fastcall__ entity_play(unsigned char entity, const struct mmc3_frame* animation);
void __fastcall__ entity_set_flags(unsigned char entity, unsigned char flags);
void __fastcall__ entity_refresh(unsigned char entity);
void entities_animate(void);
void __fastcall__ entities_move(signed char camera_right, signed char camera_down);
void __fastcall__ entity_add_x(unsigned char entity, signed char pixels);
void __fastcall__ entity_add_y(unsigned char entity, signed char pixels);
unsigned char __fastcall__ entity_direction(unsigned char entity, unsigned char x, unsigned char y);
void __fastcall__ entity_set_heading(unsigned char entity, unsigned char direction, unsigned char speed);
void entities_draw_cheap(void);
void entities_draw_fair(void);
void entities_draw_plain(void);

/* ---- collision.inc */

#define COLLISION_NONE 0xFF

extern unsigned char collision_neighbor[], collision_reach, collision_width, collision_height;
extern int collision_x, collision_y;
#pragma zpsym("collision_reach")
#pragma zpsym("collision_x")
#pragma zpsym("collision_y")
#pragma zpsym("collision_width")
#pragma zpsym("collision_height")

void collision_build(void);
void __fastcall__ collision_box_of(unsigned char entity);
unsigned char __fastcall__ collision_first(unsigned char groups);
unsigned char collision_next(void);
unsigned char __fastcall__ collision_test(unsigned char entity); /* 1 if it overlaps the box */

/* ---- input.inc */

#define PAD_A 0x80
#define PAD_B 0x40
#define PAD_SELECT 0x20
#define PAD_START 0x10
#define PAD_UP 0x08
#define PAD_DOWN 0x04
#define PAD_LEFT 0x02
#define PAD_RIGHT 0x01

extern unsigned char pad_held[2], pad_pressed[2];
#pragma zpsym("pad_held")
#pragma zpsym("pad_pressed")

void pads_read(void);
unsigned char random(void);
void __fastcall__ random_seed(unsigned seed);

/* ---- sound.inc. Songs and effects come from a tracker, or from the macros of song.inc. */

#define SOUND_QUEUE_SIZE 4
#define SOUND_BANK_OF(symbol) (sound_bank = BANK_OF(symbol) + 1)

extern volatile unsigned char music_playing;
extern unsigned char sound_bank;

void __fastcall__ music_play(const void* song);
void music_stop(void);
void music_pause(void);
void music_resume(void);
unsigned char __fastcall__ effect_play(const void* effect);

#endif
