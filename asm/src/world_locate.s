; An entity's place in the world. It is apart from world.s because it links the pool.

.include "internal.inc"
.include "walls.inc"

MOVABLE_CODE
.proc world_locate
    lda entity_x,x
    sta world_x
    lda entity_x_high,x
    sta world_x + 1
    lda entity_y,x
    sta world_y
    lda entity_y_high,x
    sta world_y + 1
    jmp world_from_screen
.endproc

.if MMC3_C
C_ENTITY_FUNCTION world_locate
.endif
