// Gets the sprites of an editor back from its exported sheet. Aseprite's tags keep each sprite's
// own frame numbers, whatever was exported: one tag, no empty frames, each layer apart, or several
// sprites. Only the frames' names, such as "hero (Sword) #walk 3.aseprite", tell which it was.
#pragma once

#include <string>
#include <vector>

#include "pipeline/notes.hpp"
#include "pipeline/read/sheets/description.hpp"

namespace mmc3kit::pipeline {

/// The parts of the sheet that make one frame, from the bottom up.
using FrameLayers = std::vector<AsepriteFrame>;

struct Timeline {
    std::string title;
    std::vector<FrameLayers> frames;  ///< A frame that was left out as empty has an empty `rect`.
    std::vector<AsepriteTag> tags;
};

/// One for each sprite in the page. Guesses go to `notes` under `subject`. Throws InputError,
/// without the file's name, for tags that fit the frames in no way.
std::vector<Timeline> find_timelines(const SheetDescription& description, const SheetPage& page,
                                     const std::string& subject, Notes& notes);

/// The frames as they are listed, without tags.
Timeline listed_timeline(const SheetPage& page);

/// One after the other.
Timeline join_timelines(std::vector<Timeline> timelines);

}  // namespace mmc3kit::pipeline
