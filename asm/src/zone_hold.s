; Holds that load banks into the zone's slots.

.include "zone_state.inc"

.assert MMC3_SPRITE_ZONE, lderror, "the zone needs DEFINES MMC3_SPRITE_ZONE, or -D MMC3_SPRITE_ZONE=1 for the whole runtime"

.macro HOLD_IN_ZONE hold
    .if ::MMC3_SPRITE_ZONE
        inc slots_load_zone
        jsr hold
        dec slots_load_zone
    .endif
    rts
.endmacro

.code
.proc zone_hold
    HOLD_IN_ZONE slot_hold
.endproc

.proc zone_hold_actor
    HOLD_IN_ZONE actor_hold
.endproc

.if MMC3_C
C_FUNCTION zone_hold
    C_POINTER_TO_AY
    jsr zone_hold
    C_RETURN_DONE
C_FUNCTION zone_hold_actor
    C_POINTER_TO_AY
    jsr zone_hold_actor
    C_RETURN_DONE
.endif
