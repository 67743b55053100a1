// What the cells of a sheet are to each other: frames along rows or down columns, or different
// things.
#pragma once

#include "pipeline/slice/sheet.hpp"

namespace mmc3kit::pipeline {

/// Sets the plan's order, and the evidence for it. The image is its region, with the key cleared.
void infer_order(const Image& image, SheetPlan& plan);

}  // namespace mmc3kit::pipeline
