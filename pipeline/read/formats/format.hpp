// What the read stage knows of a source format. A format is either a picture, which has `decode`,
// or a description of the frames in a picture beside it, which has `recognises` and `describe`.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/read/sheets/description.hpp"
#include "pipeline/read/sources.hpp"
#include "support/error.hpp"

namespace mmc3kit::pipeline {

/// A file that may be sound, but is too large for a sprite or holds no picture at all.
class UnfitFile : public InputError {
public:
    using InputError::InputError;
};

/// The pixels that the files of one folder may still make.
class PixelBudget {
public:
    /// Call it before allocating. Throws UnfitFile for more than is left, than one image may have,
    /// or than a file of `file_bytes` can plausibly hold.
    void take(std::int64_t pixels, std::size_t file_bytes);

private:
    std::int64_t left_ = kMaxFolderPixels;
};

struct Decoding {
    const ArtFile& file;
    bool want_indices;
    PixelBudget& budget;
    Notes& notes;

    /// A source with room for `frames` clear canvases, one below the other. More than one get a
    /// sheet, whose ticks and tags the format fills in. Throws UnfitFile past the limits.
    Source blank_source(Size canvas, int frames, bool indexed) const;
};

struct SourceFormat {
    std::vector<std::string_view> extensions;  ///< Lower case, with the dot.

    /// Alpha stays as it is stored. Throws InputError, without the file's name.
    Source (*decode)(const Decoding& decoding) = nullptr;

    /// Beside art in an earlier format, an animation in this one is suspected of being a preview.
    bool often_previews = false;

    /// Whether the file is meant as a description, even if it is broken.
    bool (*recognises)(ByteView bytes) = nullptr;
    /// `text` is UTF-8. Throws InputError, which starts with `file_name`.
    SheetDescription (*describe)(std::string_view text, std::string_view file_name) = nullptr;
    /// The description is passed over for an image that the settings say how to cut.
    bool yields_to_settings = false;
};

// Of two files that hold the same art, the one whose format comes first is used.
#define MMC3KIT_SOURCE_FORMATS(FORMAT) \
    FORMAT(png_format)                 \
    FORMAT(aseprite_format)            \
    FORMAT(bmp_format)                 \
    FORMAT(gif_format)                 \
    FORMAT(sheet_json_format)          \
    FORMAT(atlas_xml_format)

#define MMC3KIT_DECLARE_FORMAT(name) SourceFormat name();
MMC3KIT_SOURCE_FORMATS(MMC3KIT_DECLARE_FORMAT)
#undef MMC3KIT_DECLARE_FORMAT

const std::vector<SourceFormat>& source_formats();

/// By the extension; null if it is no source.
const SourceFormat* format_of(std::string_view path);
bool is_picture(std::string_view path);

/// Art, or the description of an atlas, in a format that is not read.
bool is_unread_art(std::string_view path);

/// For a file that does not start as `kind`, such as "a GIF", does. Says what it is instead.
[[noreturn]] void refuse_content(ByteView bytes, std::string_view kind);

/// `path` without the extension of its last name.
std::string_view without_extension(std::string_view path);

}  // namespace mmc3kit::pipeline
