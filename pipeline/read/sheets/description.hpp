// What a JSON or XML file says of the frames in the images beside it, just as it is listed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "pipeline/read/aseprite.hpp"

namespace mmc3kit::pipeline {

inline constexpr int kMaxSheetTags = 4096;
/// A tag whose repeats would be longer loops instead.
inline constexpr int kMaxRepeatedFrames = 1024;

struct ListedTag {
    std::string name;
    int from = 0;
    int to = 0;
    bool reverse = false;
    bool ping_pong = false;
    int passes = 0;  ///< 0 is for ever. There and back is two.

    int length() const { return to - from + 1; }
};

struct SheetPage {
    std::string image;
    std::vector<AsepriteFrame> frames;
};

struct SheetDescription {
    std::vector<SheetPage> pages;
    std::vector<ListedTag> tags;
    std::vector<std::string> layers;  ///< If it lists them.
    bool from_editor = false;    ///< Its frames are a timeline; otherwise they are named pictures.
    bool numbered_page = false;  ///< The number that ends its name counts the pages of one atlas.
};

/// A duration as video frames, 1 to 255.
int ticks_of(int milliseconds);

/// Each tag's frames in playing order. Throws InputError past kMaxSheetFrames in all.
std::vector<AsepriteTag> unroll_tags(const std::vector<ListedTag>& tags);

/// Grows `frame.size` to hold its picture, which inner padding can make larger than its sprite.
/// False if it is then larger than an image may be.
bool settle_frame_size(AsepriteFrame& frame);

/// The start of a text file without the zero bytes of UTF-16, in which to look for its kind.
std::string text_start(ByteView bytes);

/// UTF-8 with "\n" line ends. Text that is in no Unicode encoding is taken as Windows-1252, which
/// sets `legacy`. Throws InputError past kMaxSheetJsonBytes and for binary data.
std::string description_text(ByteView bytes, std::string_view file_name, bool& legacy);

}  // namespace mmc3kit::pipeline
