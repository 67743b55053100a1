#include "pipeline/read/sheets/description.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "pipeline/layout/image.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

AsepriteTag unroll_tag(const ListedTag& listed) {
    const bool endless =
        listed.passes == 0 ||
        (listed.passes > 1 && std::int64_t{listed.passes} * listed.length() > kMaxRepeatedFrames);
    AsepriteTag tag{listed.name, {}, endless};
    bool backwards = listed.reverse;
    const int passes = !endless ? listed.passes : listed.ping_pong ? 2 : 1;
    for (int pass = 0; pass < passes; ++pass) {
        // The frame at which a ping-pong turns is shown once.
        for (int i = listed.ping_pong && pass > 0 ? 1 : 0; i < listed.length(); ++i) {
            tag.frames.push_back(backwards ? listed.to - i : listed.from + i);
        }
        backwards = backwards != listed.ping_pong;
    }
    if (endless && listed.ping_pong && listed.length() > 1) tag.frames.pop_back();
    return tag;
}

std::string from_windows_1252(std::string_view text) {
    static const std::vector<std::string_view> kFrom80 =
        split_words("€ ? ‚ ƒ „ … † ‡ ˆ ‰ Š ‹ Œ ? Ž ? ? ‘ ’ “ ” • – — ˜ ™ š › œ ? ž Ÿ");
    std::string utf8;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        if (byte < 0x80) {
            utf8 += c;
        } else if (byte < 0xA0) {
            utf8 += kFrom80[byte - 0x80];
        } else {
            utf8 += {static_cast<char>(0xC0 | byte >> 6), static_cast<char>(byte & 0xBF)};
        }
    }
    return utf8;
}

}  // namespace

int ticks_of(int milliseconds) { return std::clamp((milliseconds * 60 + 500) / 1000, 1, 255); }

std::vector<AsepriteTag> unroll_tags(const std::vector<ListedTag>& tags) {
    std::vector<AsepriteTag> unrolled;
    std::size_t frames = 0;
    for (const ListedTag& tag : tags) {
        frames += unrolled.emplace_back(unroll_tag(tag)).frames.size();
        if (frames > kMaxSheetFrames) {
            throw InputError(fmt::format("has over {} frames in its tags", kMaxSheetFrames));
        }
    }
    return unrolled;
}

bool settle_frame_size(AsepriteFrame& frame) {
    const Size upright = frame.upright_size();
    frame.size = {std::max({1, frame.size.width, frame.offset.x + upright.width}),
                  std::max({1, frame.size.height, frame.offset.y + upright.height})};
    return std::max(frame.size.width, frame.size.height) <= kMaxImageSide;
}

std::string text_start(ByteView bytes) {
    std::string start;
    std::copy_if(bytes.begin(), bytes.begin() + std::min(bytes.size(), 64 * kKiB),
                 std::back_inserter(start), [](std::uint8_t byte) { return byte != 0; });
    return start;
}

std::string description_text(ByteView bytes, std::string_view file_name, bool& legacy) {
    if (bytes.size() > kMaxSheetJsonBytes) {
        throw InputError(fmt::format("{}: is over the {} MiB that a sheet's description may have",
                                     file_name, kMaxSheetJsonBytes / kMiB));
    }
    std::string text = decode_text(bytes, file_name);
    legacy = valid_utf8(text) != text;
    return legacy ? from_windows_1252(text) : text;
}

}  // namespace mmc3kit::pipeline
