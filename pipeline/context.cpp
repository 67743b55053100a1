#include "pipeline/context.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace mmc3kit::pipeline {

void Losses::add(const SourceFrame& frame, Point pixel, const std::string& what) {
    if (!strict_) return;
    const Point at{frame.rect.x + pixel.x - frame.offset.x,
                   frame.rect.y + pixel.y - frame.offset.y};
    faults_.add(fmt::format("{}: {}: {}; --strict allows no loss", printable(frame.source->path),
                            frame.source->pixel_text(at), what));
}

}  // namespace mmc3kit::pipeline
