; What the pool and the camera pay from, whether or not budget.s fills it.

.include "pool.inc"

.zeropage
mmc3_budget:    .res 2
