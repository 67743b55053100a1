#include "pipeline/write/map_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kMapPageBytes = kMapPageSide * kMapPageSide;
constexpr int kPrgBankKib = 8;
constexpr int kPagesOfAPrgBank = kPrgBankKib * kKiB / kMapPageBytes;
constexpr int kFixedPrgBanks = 2;
constexpr int kSwitchedPrgBanks = 62;
constexpr std::size_t kMostPointNames = 255;
constexpr std::array<Point, 8> kWallNeighbours{
    {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};

bool is_on_map(const Map& map, int column, int row) {
    return Rect{0, 0, map.columns, map.rows}.contains(column, row);
}

std::uint8_t cell_byte(const Map& map, int column, int row) {
    return is_on_map(map, column, row) ? map.cells[row * map.columns + column] : map.padding;
}

std::uint8_t wall_byte(const Map& map, int column, int row) {
    const auto blocks = [&](Point step) {
        return !is_on_map(map, column + step.x, row + step.y) ||
               (map.at(column + step.x, row + step.y).flags & kWallFlag) != 0;
    };
    if (blocks({})) return 0xFF;
    std::uint8_t bits = 0;
    for (std::size_t i = 0; i < kWallNeighbours.size(); ++i)
        bits |= blocks(kWallNeighbours[i]) ? 1 << i : 0;
    return bits;
}

std::vector<std::size_t> add_bands(std::vector<MapBand>& bands, const Map& map,
                                   std::uint8_t (*byte_at)(const Map&, int, int)) {
    std::vector<std::size_t> places;
    for (int top = 0; top < map.rows; top += kMapPageSide) {
        Bytes bytes;
        for (int left = 0; left < map.columns; left += kMapPageSide) {
            for (int i = 0; i < kMapPageBytes; ++i)
                bytes.push_back(byte_at(map, left + i % kMapPageSide, top + i / kMapPageSide));
        }
        places.push_back(std::ranges::find(bands, bytes, &MapBand::bytes) - bands.begin());
        if (places.back() == bands.size()) bands.push_back({std::move(bytes)});
    }
    return places;
}

std::optional<int> bank_of_segment(const std::string& segment) {
    const auto number =
        segment.starts_with("BANK") ? parse_number(segment.substr(4)) : std::nullopt;
    if (!number) return std::nullopt;
    return static_cast<int>(std::min<std::uint64_t>(*number, kSwitchedPrgBanks + 1));
}

/// Hands out the pages of the odd banks, which run at $A000.
class PrgPages {
public:
    void place(const Map& map, MapData& data) {
        const std::size_t table_bytes = 6 * map.metatiles.size() + 5 * map.points.size() + 1 + 16;
        const int table_pages = divide_up(static_cast<int>(table_bytes), kMapPageBytes);
        const int band_pages = divide_up(map.columns, kMapPageSide);
        const int pages = table_pages + band_pages * static_cast<int>(data.bands.size());
        // Bank 1 is mapped from the start, so a game may want what a large map would take of it.
        const std::optional<int> first = !map.segment.empty() ? bank_of_segment(map.segment)
                                         : used_[1] + pages <= kPagesOfAPrgBank ? 1
                                                                                : 3;
        if (first && *first % 2 == 0) {
            throw InputError(fmt::format(
                "map {}: segment {} runs at $8000, and a map is read at $A000; name an odd bank",
                quote(map.name), map.segment));
        }
        const auto take = [&](int count) {
            if (!first) return map.segment;
            for (int bank = *first; bank < kSwitchedPrgBanks; bank += 2) {
                if (used_[bank] + count > kPagesOfAPrgBank) continue;
                used_[bank] += count;
                data.last_bank = std::max(data.last_bank, bank);
                return fmt::format("BANK{}", bank);
            }
            throw Failure(fmt::format(
                "map {} needs {} KiB of PRG ROM, and the odd banks from {} to {} have not that "
                "much left; name a lower `segment`, or make the maps smaller",
                quote(map.name), divide_up(pages * kMapPageBytes, kKiB), *first,
                kSwitchedPrgBanks - 1));
        };
        for (MapBand& band : data.bands) band.segment = take(band_pages);
        data.table_segment = take(table_pages);
    }

private:
    std::array<int, kSwitchedPrgBanks> used_{};
};

}  // namespace

int MapData::prg_kib() const {
    return kPrgBankKib * static_cast<int>(std::bit_ceil<unsigned>(last_bank + 1 + kFixedPrgBanks));
}

std::vector<MapData> map_data(const Layout& layout) {
    if (const std::size_t names = point_names(layout).size(); names > kMostPointNames) {
        throw Failure(fmt::format(
            "the maps' points have {} different names, {} more than the {} that a pack may have; "
            "give objects of one kind the same name",
            names, names - kMostPointNames, kMostPointNames));
    }
    std::vector<MapData> all(layout.maps.size());
    PrgPages pages;
    // Those that name their bank choose first.
    for (const bool named : {true, false}) {
        for (std::size_t i = 0; i < all.size(); ++i) {
            const Map& map = layout.maps[i];
            if (map.segment.empty() == named) continue;
            all[i].walls = add_bands(all[i].bands, map, wall_byte);
            all[i].cells = add_bands(all[i].bands, map, cell_byte);
            pages.place(map, all[i]);
        }
    }
    return all;
}

std::vector<std::string> point_names(const Layout& layout) {
    std::set<std::string> names;
    for (const Map& map : layout.maps) {
        for (const MapPoint& point : map.points) names.insert(point.name);
    }
    return {names.begin(), names.end()};
}

void tell_of_map_banks(const Layout& layout, Notes& notes) {
    const std::vector<MapData> all = map_data(layout);
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (all[i].last_bank < 0) continue;
        std::vector<std::string> segments{all[i].table_segment};
        for (const MapBand& band : all[i].bands) {
            if (std::ranges::count(segments, band.segment) == 0) segments.push_back(band.segment);
        }
        std::ranges::sort(segments, {}, bank_of_segment);
        notes.assume(layout.maps[i].name,
                     fmt::format("lies in {}, so the ROM needs a PRG_KB of {} or more",
                                 join(segments, ", "), all[i].prg_kib()));
    }
}

}  // namespace mmc3kit::pipeline
