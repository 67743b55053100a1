// Gives an actor's frames their size, and says where a point of the source lands in them.
#pragma once

#include <vector>

#include "pipeline/fit/inks.hpp"

namespace mmc3kit::pipeline {

/// Takes a point of the source's canvas to one in a frame.
struct Projection {
    double scale_x = 1;
    double scale_y = 1;
    double x = 0;  ///< Where the canvas's corner lands.
    double y = 0;

    /// The point of this frame that shows what `point` shows under `other`.
    Point same_as(Point point, const Projection& other) const;
};

/// The home frame is where the actor usually stands. A picture that does not fit in it has its own.
struct Framing {
    Size home;
    std::vector<Point> places;  ///< Of each picture's top left, in the home frame.
    Projection to_home;
    /// To the frame that holds every pose at once, in which a manifest's numbers count.
    Projection to_common;
    bool scaled = false;                ///< All frames have lost pixels.
    std::vector<std::size_t> reduced;   ///< The frames that have.
    std::vector<std::size_t> squeezed;  ///< Those of them that were far larger than the rest.
};

/// As wide and as tall as any of the pictures.
Size canvas_of(const std::vector<InkPicture>& pictures);

/// Leaves the pictures as they are. Those of different sizes stand side by side on one floor.
Framing frame_as_drawn(const std::vector<InkPicture>& pictures);

/// Brings the typical picture within `size`, and all within `max_size`. They lose their clear
/// border before any pixel. `lengths` counts the frames of each animation.
Framing frame_within(InkedArt& art, const std::vector<int>& lengths, Size size, Size max_size);

inline bool fits_within(Size size, Size limit) {
    return size.width <= limit.width && size.height <= limit.height;
}

}  // namespace mmc3kit::pipeline
