// Finds the runs that a sequence repeats, so that each is stored once.
#pragma once

#include <cstddef>
#include <vector>

namespace mmc3kit::music {

struct Phrase {
    std::size_t length = 0;
    std::vector<std::size_t> starts;  ///< two or more
};

/// No two of the runs overlap. `bytes` is about what each symbol takes.
std::vector<Phrase> find_phrases(const std::vector<int>& symbols, const std::vector<int>& bytes);

}  // namespace mmc3kit::music
