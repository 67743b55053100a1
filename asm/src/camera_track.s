; Following an entity. It is apart from camera.s because it links the pool.

.include "view.inc"

MOVABLE_CODE
.proc camera_track
    txa
    pha
    jsr world_locate
    jsr camera_follow
    pla
    tax
    cpx #MMC3_PINNED_ENTITIES
    bcs done
    lda #0
    sec
    sbc camera_dx
    jsr entity_add_x
    lda #0
    sec
    sbc camera_dy
    jmp entity_add_y
done:
    rts
.endproc

.if MMC3_C
C_ENTITY_FUNCTION camera_track
.endif
