#include "pipeline/nes/nes_colours.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/error.hpp"

namespace mmc3kit::pipeline {
namespace {

// Tables of 6-bit values reach files scaled to 252 or to 255.
constexpr int kTableTolerance = 3;

struct TableMatch {
    std::vector<int> numbers;
    int total_gap = 0;
};

std::optional<TableMatch> match_table(const ColourTable& table, std::span<const Rgba> colours) {
    TableMatch match;
    for (const Rgba colour : colours) {
        // Pure black and white mean the same whatever the table.
        int best = colour.r < 128 ? kNesBlack : kNesWhite;
        int best_gap = channel_gap(colour, colour.r < 128 ? Rgba{} : Rgba{255, 255, 255});
        for (int number = 0; number < kNesColourCount; ++number) {
            const int gap = channel_gap(colour, table.rgb[number]);
            if (gap >= best_gap) continue;
            best = number;
            best_gap = gap;
        }
        if (best_gap > kTableTolerance) return std::nullopt;
        match.numbers.push_back(canonical_colour(best));
        match.total_gap += best_gap;
    }
    return match;
}

}  // namespace

ColourTable parse_colour_table(ByteView bytes, std::string_view file_name) {
    constexpr std::size_t kSize = 3 * kNesColourCount;
    if (bytes.size() != kSize && bytes.size() != 4 * kSize && bytes.size() != 8 * kSize) {
        throw InputError(fmt::format(
            "{}: has {} bytes, but a table of the NES's colours has 192, or 1536 with emphasis",
            file_name, bytes.size()));
    }
    ColourTable table{std::string(file_name)};
    for (int i = 0; i < kNesColourCount; ++i) {
        table.rgb[i] = {bytes[3 * i], bytes[3 * i + 1], bytes[3 * i + 2], 255};
    }
    return table;
}

int canonical_colour(int colour) {
    if (colour % 16 >= 0x0E || colour == 0x0D || colour == 0x1D) return kNesBlack;
    return colour == 0x20 ? kNesWhite : colour;
}

const std::vector<int>& usable_colours() {
    static const std::vector<int> kUsable = [] {
        std::vector<int> colours;
        for (int colour = 0; colour < kNesColourCount; ++colour) {
            if (canonical_colour(colour) == colour) colours.push_back(colour);
        }
        return colours;
    }();
    return kUsable;
}

NesColours::NesColours(ColourTable table) : table_(std::move(table)) {
    std::transform(table_.rgb.begin(), table_.rgb.end(), lab_.begin(), to_lab);
    for (int a = 0; a < kNesColourCount; ++a) {
        for (int b = 0; b < kNesColourCount; ++b) between_[a][b] = distance(lab_[a], lab_[b]);
    }
}

int NesColours::nearest(const Lab& colour) const {
    const std::vector<int>& usable = usable_colours();
    return *std::min_element(usable.begin(), usable.end(), [&](int a, int b) {
        return distance(colour, lab_[a]) < distance(colour, lab_[b]);
    });
}

std::optional<std::vector<int>> NesColours::recognise(std::span<const Rgba> colours) const {
    std::optional<TableMatch> best = match_table(table_, colours);
    for (const ColourTable& table : usual_colour_tables()) {
        if (best && best->total_gap == 0) break;
        auto match = match_table(table, colours);
        if (match && (!best || match->total_gap < best->total_gap)) best = std::move(match);
    }
    if (!best) return std::nullopt;
    return std::move(best->numbers);
}

}  // namespace mmc3kit::pipeline
