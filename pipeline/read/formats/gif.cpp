// GIF, still or animated. giflib reads the records; frames are put together here as browsers do.
#include <fmt/format.h>
#include <gif_lib.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "pipeline/read/formats/format.hpp"

namespace mmc3kit::pipeline {
namespace {

/// Steps through the images of a GIF, and keeps what the extensions before each have said.
class GifStream {
public:
    explicit GifStream(ByteView bytes) : rest_(bytes) {
        int error = 0;
        gif_.reset(DGifOpen(this, on_read, &error));
        if (!gif_) refuse(error);
    }
    GifStream(const GifStream&) = delete;
    GifStream& operator=(const GifStream&) = delete;

    Size screen() const { return {gif_->SWidth, gif_->SHeight}; }
    Rect area() const {
        const GifImageDesc& image = gif_->Image;
        return {image.Left, image.Top, image.Width, image.Height};
    }
    const GraphicsControlBlock& control() const { return control_; }
    /// How often the animation is played again; 0 is for ever.
    int replays() const { return replays_; }

    /// The colour of the screen, for a GIF without transparency.
    Rgba ground() const {
        const ColorMapObject* map = gif_->SColorMap;
        return map != nullptr ? colour_in(*map, gif_->SBackGroundColor) : Rgba{};
    }
    bool lacks_end_mark() const { return rest_.empty() && !ended_; }

    /// False at the end. The image must then be skipped or read.
    bool next_image() {
        control_ = {DISPOSAL_UNSPECIFIED, false, 0, NO_TRANSPARENT_COLOR};
        if (rest_.empty()) return false;
        while (true) {
            GifRecordType type = UNDEFINED_RECORD_TYPE;
            check(DGifGetRecordType(gif_.get(), &type));
            ended_ = type == TERMINATE_RECORD_TYPE;
            if (ended_) return false;
            if (type == IMAGE_DESC_RECORD_TYPE) break;
            read_extension();
        }
        check(DGifGetImageHeader(gif_.get()));
        return true;
    }

    void skip_image() {
        GifByteType* block = nullptr;
        do {
            check(DGifGetCodeNext(gif_.get(), &block));
        } while (block != nullptr);
    }

    /// Calls `put(x, y, colour, index)` for each pixel that is not transparent.
    template <class Put>
    void read_image(Put put) {
        const Rect rect = area();
        if (rect.empty()) return skip_image();
        const ColorMapObject* map = gif_->Image.ColorMap ? gif_->Image.ColorMap : gif_->SColorMap;
        if (map == nullptr) refuse(D_GIF_ERR_NO_COLOR_MAP);
        using Passes = std::vector<std::pair<int, int>>;  // the first row, and the step
        const Passes passes =
            gif_->Image.Interlace ? Passes{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : Passes{{0, 1}};
        Bytes line(rect.width);
        for (const auto& [first, step] : passes) {
            for (int y = first; y < rect.height; y += step) {
                check(DGifGetLine(gif_.get(), line.data(), rect.width));
                for (int x = 0; x < rect.width; ++x) {
                    if (line[x] == control_.TransparentColor) continue;

                    put(rect.x + x, rect.y + y, colour_in(*map, line[x]), line[x]);
                }
            }
        }
    }

private:
    struct Close {
        void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
    };

    static Rgba colour_in(const ColorMapObject& map, int index) {
        const GifColorType colour = index < map.ColorCount ? map.Colors[index] : GifColorType{};
        return {colour.Red, colour.Green, colour.Blue, 255};
    }

    void read_extension() {
        int code = 0;
        GifByteType* block = nullptr;  // its first byte is its length
        check(DGifGetExtension(gif_.get(), &code, &block));
        if (block != nullptr && code == GRAPHICS_EXT_FUNC_CODE) {
            DGifExtensionToGCB(block[0], block + 1, &control_);
        }
        const bool looping = block != nullptr && code == APPLICATION_EXT_FUNC_CODE &&
                             as_text({block + 1, block[0]}) == "NETSCAPE2.0";
        while (block != nullptr) {
            if (looping && block[0] == 3 && block[1] == 1) replays_ = block[2] | block[3] << 8;
            check(DGifGetExtensionNext(gif_.get(), &block));
        }
    }

    static int on_read(GifFileType* gif, GifByteType* into, int wanted) {
        auto& self = *static_cast<GifStream*>(gif->UserData);
        const std::size_t count = std::min<std::size_t>(wanted, self.rest_.size());
        self.cut_off_ = self.cut_off_ || std::cmp_less(count, wanted);
        std::copy_n(self.rest_.begin(), count, into);
        self.rest_ = self.rest_.subspan(count);
        return static_cast<int>(count);
    }

    void check(int status) const {
        if (status != GIF_OK) refuse(gif_->Error);
    }
    [[noreturn]] void refuse(int error) const {
        if (cut_off_) throw InputError("is a GIF that is cut off; copy or export it again");
        const char* reason = GifErrorString(error);
        throw InputError(fmt::format("is a GIF that is damaged ({}); export it again",
                                     reason != nullptr ? reason : "bad image data"));
    }

    ByteView rest_;
    bool cut_off_ = false;
    bool ended_ = false;
    GraphicsControlBlock control_{};
    int replays_ = 0;
    std::unique_ptr<GifFileType, Close> gif_;
};

/// Starts the frame at `top` as its forerunner left the canvas.
template <class Pixel>
void carry_canvas(Raster<Pixel>& frames, Size canvas, int from_top, int top, const Rect& cleared) {
    if (frames.pixels.empty() || from_top < 0) return;
    for (int y = 0; y < canvas.height; ++y) {
        for (int x = 0; x < canvas.width; ++x) {
            if (!cleared.contains(x, y)) frames.at(x, top + y) = frames.at(x, from_top + y);
        }
    }
}

Source decode_gif(const Decoding& decoding) {
    const Bytes& bytes = decoding.file.bytes;
    if (!as_text(bytes).starts_with("GIF8")) refuse_content(bytes, "a GIF");
    GifStream survey(bytes);
    Size canvas = survey.screen();
    int frames = 0;
    bool transparent = false;
    for (; frames <= kMaxSheetFrames && survey.next_image(); ++frames) {
        // Some writers give a screen that is smaller than their images.
        canvas = {std::max(canvas.width, survey.area().right()),
                  std::max(canvas.height, survey.area().bottom())};
        transparent = transparent || survey.control().TransparentColor != NO_TRANSPARENT_COLOR;
        survey.skip_image();
    }
    if (frames == 0 || canvas.width == 0 || canvas.height == 0) {
        throw InputError("is a GIF without a picture; export it again");
    }

    Source source = decoding.blank_source(canvas, frames, true);
    if (!transparent) std::ranges::fill(source.image.pixels, survey.ground());
    if (survey.lacks_end_mark()) {
        decoding.notes.warn(source.path,
                            "lacks its end mark, and may have lost frames; export it again");
    }
    GifStream gif(bytes);
    int kept_top = -1;  // of the last frame that was not undone
    Rect cleared;
    for (int frame = 0; frame < frames && gif.next_image(); ++frame) {
        const int top = frame * canvas.height;
        carry_canvas(source.image, canvas, kept_top, top, cleared);
        carry_canvas(source.indices, canvas, kept_top, top, cleared);
        gif.read_image([&](int x, int y, Rgba colour, std::uint8_t index) {
            source.image.at(x, top + y) = colour;
            if (!source.indices.pixels.empty()) source.indices.at(x, top + y) = index;
        });
        const GraphicsControlBlock& control = gif.control();
        if (control.DisposalMode != DISPOSE_PREVIOUS) {
            kept_top = top;
            cleared = control.DisposalMode == DISPOSE_BACKGROUND ? gif.area() : Rect{};
        }
        // Viewers take a delay of 0 or 1 as none given.
        if (source.sheet && control.DelayTime > 1) {
            source.sheet->frames[frame].ticks = ticks_of(10 * control.DelayTime);
        }
    }
    if (source.sheet && survey.replays() > 0) {
        source.sheet->tags = unroll_tags({{.to = frames - 1, .passes = survey.replays() + 1}});
    }
    return source;
}

}  // namespace

SourceFormat gif_format() {
    return {.extensions = {".gif"}, .decode = decode_gif, .often_previews = true};
}

}  // namespace mmc3kit::pipeline
