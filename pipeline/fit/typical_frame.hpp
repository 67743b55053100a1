// Which of an actor's frames sets its scale. One lunge or wide attack must not shrink all the rest.
#pragma once

#include <vector>

#include "pipeline/fit/inks.hpp"

namespace mmc3kit::pipeline {

struct TypicalFrame {
    std::size_t picture = 0;  ///< The largest of those that are of about the usual size.
    double step = 1;          ///< Source pixels to a pixel of the result; at least 1.
};

/// `boxes` are the pictures' opaque bounds, of which some must not be empty.
TypicalFrame typical_frame(const std::vector<InkPicture>& pictures, const std::vector<Rect>& boxes,
                           Size limit);

struct Movement {
    Point by;
    double rigid = 1;  ///< The share of the picture's edges that moved just so.
};

/// How `picture` has moved from where `reference` stands, as a whole.
Movement movement(const InkPicture& reference, const Rect& reference_box, const InkPicture& picture,
                  const Rect& box);

}  // namespace mmc3kit::pipeline
