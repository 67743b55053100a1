// Tells the user how an image was cut, and which setting settles a guess.
#pragma once

#include "pipeline/slice/sheet.hpp"

namespace mmc3kit::pipeline {

void tell_plan(const SheetPlan& plan, Notes& notes);

}  // namespace mmc3kit::pipeline
