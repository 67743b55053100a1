// Which of too many things to keep, so that the others lose least by being replaced with them.
#pragma once

#include <functional>
#include <vector>

namespace mmc3kit::pipeline {

/// What is lost if the first thing is shown as the second: 0 for itself, and infinite if it may
/// not.
using ReplacementCost = std::function<float(int, int)>;

/// For each of `count` things, the kept one that stands for it. The first `pinned` are always kept,
/// and at most `room` more. There must be room for one at least.
std::vector<int> choose_keepers(int count, int pinned, int room, const ReplacementCost& cost);

}  // namespace mmc3kit::pipeline
