#include "tests/asm/test_map.hpp"

#include <algorithm>
#include <stdexcept>

namespace mmc3kit::testing {
namespace {

// Fills banks 1, 3, 5, ..., but for the first page of each, where a driver has bytes of its own.
class OddBanks {
public:
    struct Place {
        int bank = 0;
        int address = 0;
    };

    Place add(const std::vector<int>& bytes) {
        next_.address = (next_.address + 0xFF) & 0xFF00;
        if (next_.address + std::ssize(bytes) > kEnd) next_ = {next_.bank + 2, kFirst};
        const Place place = next_;
        parts_.emplace_back(place, bytes);
        next_.address += static_cast<int>(bytes.size());
        return place;
    }

    void copy_to(core::Rom& rom) const {
        if ((next_.bank + 3) * kBankBytes > std::ssize(rom.prg)) {
            throw std::invalid_argument("the map is too large for this driver");
        }
        for (const auto& [place, bytes] : parts_) {
            const int offset = place.bank * kBankBytes + place.address % kBankBytes;
            std::ranges::transform(bytes, rom.prg.begin() + offset,
                                   [](int byte) { return static_cast<std::uint8_t>(byte); });
        }
    }

private:
    static constexpr int kBankBytes = 0x2000;
    static constexpr int kFirst = 0xA100;
    static constexpr int kEnd = 0xC000;

    Place next_{1, kFirst};
    std::vector<std::pair<Place, std::vector<int>>> parts_;
};

// Returns the addresses of the list of pages and of the list of banks.
std::vector<int> add_plane(OddBanks& banks, Tables& tables, const TestMap& map,
                           const std::function<int(int, int)>& byte_at) {
    std::vector<int> pages;
    std::vector<int> numbers;
    for (int top = 0; top < map.rows; top += 16) {
        std::vector<int> band;
        for (int left = 0; left < map.columns; left += 16) {
            for (int cell = 0; cell < 256; ++cell)
                band.push_back(byte_at(left + cell % 16, top + cell / 16));
        }
        const OddBanks::Place place = banks.add(band);
        pages.push_back(place.address >> 8);
        numbers.push_back(place.bank);
    }
    return {tables.add_bytes(pages), tables.add_bytes(numbers)};
}

int add_map(OddBanks& banks, Tables& tables, const TestMap& map) {
    std::vector<int> addresses = add_plane(
        banks, tables, map, [&](int column, int row) { return map.walls_around(column, row); });
    for (const int address : add_plane(banks, tables, map, [&](int column, int row) {
             return map.holds(column, row) ? map.cells[row * map.columns + column] : 0;
         })) {
        addresses.push_back(address);
    }

    std::vector<int> bytes(200);  // so that the lists cross pages, which is their slowest
    std::vector<int> offsets;
    const auto begin_list = [&] { offsets.push_back(static_cast<int>(bytes.size())); };
    for (int corner = 0; corner < 4; ++corner) {
        begin_list();
        for (const TestMetatile& metatile : map.metatiles)
            bytes.push_back(metatile.tiles.at(corner));
    }
    begin_list();
    for (const TestMetatile& metatile : map.metatiles) bytes.push_back(metatile.palette * 0x55);
    begin_list();
    for (const TestMetatile& metatile : map.metatiles) bytes.push_back(metatile.flags);
    begin_list();
    for (const auto& [name, x, y] : map.points)
        bytes.insert(bytes.end(), {name, x & 0xFF, x >> 8, y & 0xFF, y >> 8});
    bytes.push_back(0);
    begin_list();
    for (int entry = 0; entry < 16; ++entry) bytes.push_back(TestMap::colour(entry));
    const OddBanks::Place lists = banks.add(bytes);
    for (const int offset : offsets) addresses.push_back(lists.address + offset);

    const int record = tables.add_words({map.columns * 16, map.rows * 16});
    tables.add_bytes({(map.columns + 15) / 16, (map.rows + 15) / 16});
    tables.add_words(addresses);
    tables.add_bytes({lists.bank, map.first_palette, map.bank, map.bank_count});
    return record;
}

}  // namespace

int TestMap::walls_around(int column, int row) const {
    constexpr std::array<std::pair<int, int>, 8> kNeighbours{
        {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};
    if (is_wall(column, row)) return 0xFF;
    int walls = 0;
    int bit = 1;
    for (const auto& [right, down] : kNeighbours) {
        if (is_wall(column + right, row + down)) walls |= bit;
        bit <<= 1;
    }
    return walls;
}

TestMap random_map(Dice& dice, int columns, int rows, int one_wall_in) {
    TestMap map;
    map.columns = columns;
    map.rows = rows;
    map.metatiles.resize(256);
    for (TestMetatile& metatile : map.metatiles) {
        for (int& tile : metatile.tiles) tile = dice.between(0, 255);
        metatile.palette = dice.between(0, 3);
        metatile.flags = dice.between(0, 0x7F) | (dice.one_in(one_wall_in) ? kWallFlag : 0);
    }
    for (int cell = 0; cell < columns * rows; ++cell) map.cells.push_back(dice.between(0, 255));
    return map;
}

Bench bench_with_map(const Build& build, Tables tables, const TestMap& map,
                     const core::Options& options,
                     const std::function<void(core::Rom&)>& change_rom) {
    OddBanks banks;
    const int record = add_map(banks, tables, map);
    Bench bench(build, tables, options, [&](core::Rom& rom) {
        banks.copy_to(rom);
        if (change_rom) change_rom(rom);
    });
    bench.call("world_use", address_in_ay(record));
    return bench;
}

}  // namespace mmc3kit::testing
