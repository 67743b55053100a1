// Splits, against a model of the whole picture, while the main thread gives the IRQ all the jitter
// it can.
#include <fmt/core.h>

#include "tests/asm/bench.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kSplitScroll = 0x80;
constexpr int kSplitBanks = 0x40;
constexpr int kSplitMirroring = 0x02;
constexpr int kSplitMask = 0x01;
constexpr int kMaskSpritesOnly = 0x14;

struct Band {
    int line = 0;
    int flags = 0;
    int scroll_x = 0;
    int scroll_y = 0;
    int nametable = 0;
    std::array<int, 2> banks{};
    int mirroring = 0;
    int mask = kMaskAll;
};

Band random_band(Dice& dice, int line, bool txsrom) {
    const auto bank = [&] {
        return dice.between(0, 7) * 2 + (txsrom ? dice.between(0, 1) * 0x80 : 0);
    };
    return {line,
            dice.between(0, 255) & 0xC3,
            dice.between(0, 255),
            dice.between(0, 239),
            dice.between(0, 3),
            {bank(), bank()},
            dice.between(0, 1),
            dice.one_in(4) ? kMaskSpritesOnly : kMaskAll};
}

void set_bands(Bench& bench, const std::vector<Band>& bands) {
    const Band& top = bands[0];
    bench.set("scroll_x", top.scroll_x);
    bench.set("scroll_y", top.scroll_y);
    bench.set("scroll_nametable", top.nametable);
    bench.set_word("background_banks", top.banks[0] | top.banks[1] << 8);
    bench.set("mirroring", top.mirroring);
    bench.set("ppu_mask", top.mask);
    bench.set("split_count", static_cast<int>(bands.size()) - 1);
    for (int split = 0; split + 1 < std::ssize(bands); ++split) {
        const Band& band = bands[split + 1];
        bench.set("split_line", split, band.line);
        bench.set("split_flags", split, band.flags);
        bench.set("split_scroll_x", split, band.scroll_x);
        bench.set("split_scroll_y", split, band.scroll_y);
        bench.set("split_nametable", split, band.nametable);
        bench.set("split_bank_0", split, band.banks[0]);
        bench.set("split_bank_1", split, band.banks[1]);
        bench.set("split_mirroring", split, band.mirroring);
        bench.set("split_mask", split, band.mask);
    }
}

// The settings of each line. Mirroring and PPUMASK come a line late in a split that changes R1.
std::vector<Band> settings_by_line(const std::vector<Band>& bands) {
    std::vector<Band> lines;
    Band now = bands[0];
    const Band* late = nullptr;
    const auto take_late = [&](const Band& band) {
        if ((band.flags & kSplitMirroring) != 0) now.mirroring = band.mirroring;
        if ((band.flags & kSplitMask) != 0) now.mask = band.mask;
    };
    for (std::size_t next = 1; lines.size() < 240;) {
        if (late != nullptr) take_late(*std::exchange(late, nullptr));
        if (next < bands.size() && bands[next].line == std::ssize(lines)) {
            const Band& band = bands[next++];
            if ((band.flags & kSplitScroll) != 0) {
                now.scroll_x = band.scroll_x;
                now.scroll_y = band.scroll_y;
                now.nametable = band.nametable;
            }
            if ((band.flags & kSplitBanks) != 0) {
                if (band.banks[1] != now.banks[1]) late = &band;
                now.banks = band.banks;
            }
            if (late == nullptr) take_late(band);
        }
        lines.push_back(now);
        if (++now.scroll_y == 240) {
            now.scroll_y = 0;
            now.nametable ^= 2;
        }
    }
    return lines;
}

// With all attributes 0, and colour N of the first palette being N.
std::vector<std::uint16_t> expected_picture(const core::Console& console,
                                            const std::vector<Band>& bands, bool txsrom) {
    const std::uint8_t* nametables = console.memory(core::Memory::kNametables).data();
    const std::uint8_t* chr = console.rom().chr.data();
    std::vector<std::uint16_t> picture(256 * 240);
    std::uint16_t* pixel = picture.data();
    for (const Band& line : settings_by_line(bands)) {
        const int* banks = line.banks.data();
        for (int x = line.scroll_x; x < line.scroll_x + 256; ++x, ++pixel) {
            if (line.mask == kMaskSpritesOnly) continue;
            const int table = line.nametable ^ x >> 8;
            const int page = txsrom ? banks[table >> 1] >> 7 : table >> line.mirroring & 1;
            const int tile = nametables[page * 0x400 + line.scroll_y / 8 * 32 + x % 256 / 8];
            const std::uint8_t* row =
                chr + (banks[tile >> 7] & 0x7F) * 0x400 + tile % 128 * 16 + line.scroll_y % 8;
            *pixel = (row[0] >> (7 - x % 8) & 1) | (row[8] >> (7 - x % 8) & 1) << 1;
        }
    }
    return picture;
}

std::string first_difference(std::span<const std::uint16_t> picture,
                             const std::vector<std::uint16_t>& expected) {
    if (std::equal(picture.begin(), picture.end(), expected.begin())) return {};
    const auto at =
        std::mismatch(picture.begin(), picture.end(), expected.begin()).first - picture.begin();
    return fmt::format("line {}, x {}", at / 256, at % 256);
}

// Random tiles, and blank sprites over the whole screen, so that the IRQ counter sees their
// fetches.
void check_splits(const Build& build, const core::Options& options, unsigned seed,
                  int tables_to_try) {
    constexpr int kBlankBank = 20;
    const bool txsrom = build.name == std::string("tlsrom");
    Dice dice(seed);
    Tables tables(build.sprite_height);
    const int blank = tables.add_frame(grid_frame(3, 1, build.sprite_height, kBlankBank));
    Bench bench(build, tables, options);
    for (int offset = 0; offset < 0x800; ++offset) {
        const int byte = offset % 0x400 < 0x3C0 ? dice.between(0, 255) : 0;
        bench.console().poke_memory(core::Memory::kNametables, offset, byte);
    }
    for (int colour = 0; colour < 4; ++colour) bench.set("palette_buffer", colour, colour);
    bench.set("palette_dirty", 1);
    for (int count = 0; count < 20; ++count)
        bench.spawn(blank, dice.between(0, 255), dice.between(0, 239));

    for (int round = 0; round < tables_to_try; ++round) {
        std::vector<Band> bands{random_band(dice, 0, txsrom)};
        int line = dice.one_in(3) ? 3 : dice.between(3, 100);
        for (; line < 240 && std::ssize(bands) <= build.max_splits;
             line += dice.one_in(2) ? 4 : dice.between(4, 70)) {
            bands.push_back(random_band(dice, line, txsrom));
        }
        if (options.region ==
            core::Region::kPal) {  // its hblank is too short for R1; see the manual
            for (Band& band : bands) band.banks[1] = bands[0].banks[1];
        }
        if (dice.one_in(4)) bands.back().line = 239;
        set_bands(bench, bands);
        bench.call("entities_draw_cheap");
        bench.call("frame_end");
        const auto expected = expected_picture(bench.console(), bands, txsrom);
        std::string described;
        for (const Band& band : bands)
            described += fmt::format(" {}:{:02X}", band.line, band.flags);
        INFO(build.name << ", seed " << seed << ", round " << round << ", lines and flags"
                        << described);
        bench.jump("busy_until_told");
        for (int frame = 0; frame < 4; ++frame) {  // all but the first are lag frames
            bench.console().run_frame();
            const std::string wrong = first_difference(bench.console().picture(), expected);
            INFO("wrong from " << wrong);
            REQUIRE(wrong.empty());
        }
        bench.set("told", 1);
        bench.run_to("main");
    }
}

}  // namespace

TEST_CASE("splits are exact to the pixel on both revisions, in every region and sprite size") {
    const Build build = GENERATE(kTsrom, kTkrom, kTlsrom, kZone8);
    const auto region = GENERATE(core::Region::kNtsc, core::Region::kPal, core::Region::kDendy);
    const auto revision = GENERATE(core::Mmc3Revision::kNew, core::Mmc3Revision::kOld);
    const unsigned seed = static_cast<unsigned>(region) * 2 + static_cast<unsigned>(revision);
    INFO("region " << static_cast<int>(region));
    check_splits(build, {.region = region, .mmc3_revision = revision, .power_on_seed = seed}, seed,
                 8);
}

TEST_CASE("splits are exact for many random tables", "[.sweep]") {
    const Build build = GENERATE(from_range(kBuilds), kZone8, kZone16);
    const auto region = GENERATE(core::Region::kNtsc, core::Region::kPal, core::Region::kDendy);
    INFO("region " << static_cast<int>(region));
    for (unsigned seed = 0; seed < 8; ++seed) {
        check_splits(build, {.region = region, .power_on_seed = seed}, 100 + seed, 25);
    }
}

TEST_CASE("a split that is out of order or too close is left out") {
    struct IrqLines : core::Observer {
        std::vector<int> lines;
        void on_counter_clock(const core::CounterClock& clock) override {
            if (clock.after.irq_asserted && !clock.before.irq_asserted)
                lines.push_back(clock.at.line + 2);
        }
    } irqs;
    Bench bench(kTsrom);
    int split = 0;
    for (const int line : {2, 50, 53, 20, 54, 240, 100, 100})
        bench.set("split_line", split++, line);
    bench.set("split_count", 200);
    bench.call("screen_on");
    bench.call("frame_end");
    bench.console().observe(&irqs);
    bench.console().run_frame();
    CHECK(irqs.lines == std::vector{50, 54, 100});
}

}  // namespace mmc3kit::testing
