// Whether numbered pictures are the frames of one thing, or different things.
#pragma once

#include <vector>

#include "pipeline/slice/sheet.hpp"

namespace mmc3kit::pipeline {

enum class Series { kFrames, kDoubtfulFrames, kDoubtfulThings, kThings };

/// For two single pictures or more, in the order of their numbers.
Series judge_series(const std::vector<const SheetPlan*>& pictures);

}  // namespace mmc3kit::pipeline
