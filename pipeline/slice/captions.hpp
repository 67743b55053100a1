// Finds the words that artists write on a sheet, beside or between its frames.
#pragma once

#include <vector>

#include "pipeline/slice/blobs.hpp"

namespace mmc3kit::pipeline {

/// The boxes of the words. None on a picture that is mostly flat shapes, as a font or an effect is.
std::vector<Rect> find_captions(const std::vector<Blob>& blobs);

}  // namespace mmc3kit::pipeline
