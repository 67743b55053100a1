; Crowds: chasing, keeping apart, walls, spawning off screen and hits. docs/crowds.md tells how they
; fit. mmc3.inc leaves this file out, because many games have routines of their own with these names.
;
; Entities take turns, a few in each frame. At its turn, one whose entity_group is not 0 is filed in a
; grid of 16x16-pixel cells, where searches find it. One in a chasing group, a member, is steered too.
; Pinned entities have no turns. All of this pays from the budget of budget.inc.

.ifndef MMC3_CROWD_INC
MMC3_CROWD_INC = 1

.include "mmc3/budget.inc"

; ---- Turns

; Gives the next entities their turns: an eighth of the pool, or fewer if the budget runs out, but
; always one. Call it once a frame, after the other work that can wait.
; In: A = the groups that chase, X, Y = the point that they chase, on screen.
; Cycles: 130; 50 an entry in no group, 230 one that is only filed, and 570 a member, with 160 more for
; each way that it finds taken, which is about one a turn in a dense crowd.
.global crowd_chase

; Read only: how many calls the last round of turns took, or this one if it has taken more. That is 8
; when there is time, and should stay below MMC3_CROWD_FRAMES.
.global crowd_round

; For each member, sixteenths of a pixel a frame: at most 63, and 48 under a camera that moves by 4.
.global crowd_speed

; Read only: the member that was nearest the point in the last round, or $FF. It may have
; died since, so look at its entity_group.
.global crowd_nearest

; Each of these holds group bits, and is 0 after reset.
.global crowd_flying                    ; members that pass through walls and through each other
.global crowd_facing                    ; members whose art faces right, and is flipped to face the point
.global crowd_mortal                    ; entities that are despawned at crowd_expiry, or beyond the leash

; A mortal entity ends at its first turn after crowd_clock has reached its crowd_expiry. Set that to
; crowd_clock plus at most 127. The clock counts once in CROWD_TICK calls of crowd_chase.
.global crowd_expiry, crowd_clock
CROWD_TICK = 8

; A member more than this many pixels outside 256x256 is brought back on the opposite side, as by
; crowd_place, which changes spawn_x and spawn_y. 48 after reset; 255 leaves all where they are.
.global crowd_leash

; 16 bits: 0, or a routine that is called at each member's turn with the member in A and X. It may
; change crowd_direction and crowd_pace, and call the runtime, except for crowd_chase.
.globalzp crowd_on_turn
.globalzp crowd_direction               ; to the point, as entity_direction counts
.globalzp crowd_pace                    ; its crowd_speed; CROWD_COAST keeps its velocity instead
.globalzp crowd_distance                ; to the point, in pixels, within 12%; at most 255
CROWD_COAST = $FF

; Sends an entity another way until its next turn, as far as the walls allow: the way to knock back a
; member. In: X = entity, A = direction, Y = speed. Keeps X. Cycles: 150, and the walls'.
.global crowd_steer

; ---- Walls

; From now on, members that do not fly keep out of the walls of world_use's map, and slide along them.
; That holds if only this file's routines set their velocity, and entities_move runs at most once a
; frame. One that has had no turn for MMC3_CROWD_FRAMES stands still. They go at most 32 pixels in that
; time, so their speed is at most 32, or 16 with 32 frames.
; In: A = half the side of the square round a member's pivot that stays clear, 1-8; or 0 for no walls.
; Cycles, in each turn and each crowd_steer: 330, and 500 more for one that meets a wall or leaves the
; eight metatiles around it.
.global crowd_use_walls

; ---- Spawning

; Picks a point just off screen, clear of walls and within the map.
; In: A = the sides to choose from, as PAD_LEFT, PAD_RIGHT, PAD_UP and PAD_DOWN; 0 is all four.
; Out: spawn_x, spawn_y; or carry set if the point that it tried was not clear. Cycles: 250.
.global crowd_place
.global crowd_margin                    ; how far off screen; 8 after reset
.global crowd_top                       ; the first line below a status bar; 0 after reset

; Spawns an entity at a point from crowd_place. It stands there until its first turn.
; In: AY = animation, spawn_type, spawn_group, spawn_speed, crowd_sides.
; Out: as entity_spawn, with two more reasons to refuse. Cycles: 350 more than that.
.global crowd_spawn
.global spawn_group, spawn_speed
.global crowd_sides                     ; for crowd_place
REFUSED_NO_PLACE = 4
REFUSED_NO_TIME  = 5                    ; no budget is left, or crowd_round is MMC3_CROWD_FRAMES or more

; ---- Hits. One search runs at a time. It ends early once the budget is used up. Anything may be called
; during it but crowd_chase and the routines of collision.inc.

; An entity is filed where it will be in half of MMC3_CROWD_FRAMES, and is found while it is within this
; many pixels of there. 8 after reset, which allows for a speed of 16, or of 8 with 32 frames. Together
; with collision_reach, it is at most 64.
.global crowd_slack

; Finds the filed entities that share a group bit with A and whose hitboxes overlap the box of
; collision.inc. Hitboxes may reach collision_reach from their pivots.
; Out: X = an entity, or carry set when there are no more.
; Cycles: 200, 130 a column of cells, 54 an entity in those cells, and 250 for one within reach.
.global crowd_first

; The same for the hitbox of each attacker in a quarter of the pool. The next call for these attackers
; goes on from there, so call it in every frame. Attackers that have been despawned hit nothing more.
; In: A = the attackers' groups, Y = the targets'. Out: X = a target, and crowd_attacker; or carry set.
; Cycles: 17 an entry, and for each attacker 200 more than crowd_first.
.global crowd_hits
.globalzp crowd_attacker

; The next result of either. Out: as they.
.global crowd_next

.endif
