// Mappers 28, 30, 66, 111 and 113, and the variants of the MMC1 and the MMC3 that a header implies.
#include <algorithm>
#include <array>
#include <utility>

#include "tests/common/catch.hpp"
#include "tests/emu/core/program.hpp"

namespace mmc3kit::testing {
namespace {

using Screens = std::array<std::uint8_t, 4>;
constexpr Screens kVerticalScreens{0, 1, 0, 1};
constexpr Screens kHorizontalScreens{0, 0, 1, 1};

constexpr int kVerticalFlag = 1;
constexpr int kBatteryFlag = 2;
constexpr int kScreensFlag = 8;

RomPlan chr_ram_plan(int mapper, int submapper = 0, int flags = 0) {
    return {.mapper = mapper,
            .submapper = submapper,
            .prg_kib = 512,
            .chr_kib = 0,
            .prg_ram_shift = 0,
            .flags = flags};
}

// The 16 KiB banks at $8000 and $C000.
std::pair<int, int> prg_halves(const Bench& bench) {
    return {bench.console.banks().prg[0] / 2, bench.console.banks().prg[2] / 2};
}

void set_action53(Bench& bench, int select, int value) {
    bench.write(0x5000, select);
    bench.write(0x8000, value);
}

void set_mmc1(Bench& bench, int address, int value) {
    for (int bit = 0; bit < 5; ++bit) bench.write(address, value >> bit & 1);
}

// Either board that has flash, addressed as its chip is.
class FlashBench : public Bench {
public:
    explicit FlashBench(int mapper) : Bench(chr_ram_plan(mapper, 0, kBatteryFlag)) {}

    void store(int offset, int value) { write(reach(offset), value); }
    int load(int offset) { return read(reach(offset)); }
    void unlock() {
        store(0x5555, 0xAA);
        store(0x2AAA, 0x55);
    }
    void command(int code) {
        unlock();
        store(0x5555, code);
    }
    void program(int offset, int value) {
        command(0xA0);
        store(offset, value);
    }
    void erase(int offset) {
        command(0x80);
        unlock();
        store(offset, 0x30);
    }

private:
    int reach(int offset) {
        const bool gtrom = console.rom().mapper == 111;
        const int window = gtrom ? 0x8000 : 0x4000;
        write(gtrom ? 0x5000 : 0xC000, offset / window);
        return 0x8000 + offset % window;
    }
};

TEST_CASE("GxROM switches PRG and CHR together, with bus conflicts") {
    Bench bench({.mapper = 66, .prg_kib = 128, .chr_kib = 32});
    bench.write(0xE000, 0x33);  // the ROM holds 3 there
    CHECK(bench.console.banks().prg[0] == 0);
    CHECK(bench.console.banks().chr[0] == 24);

    RomPlan plan{.mapper = 66, .prg_kib = 128, .chr_kib = 32};
    plan.main.write(0xE001, 0xFF);  // its own operand
    Code file = plan.file();
    for (int bank = 0; bank < 3; ++bank) {
        std::copy_n(file.begin() + 16 + 0x1E000, 0x2000,
                    file.begin() + 16 + bank * 0x8000 + 0x6000);
    }
    core::Console console(std::make_shared<const core::Rom>(core::parse_rom(file)));
    console.run_frame();
    CHECK(console.peek(0x8000) == 12);
    CHECK(console.peek_ppu(0x0400) == 25);
}

TEST_CASE("mapper 113 has its latch wherever A8 is high in $4100-$5FFF") {
    Bench bench({.mapper = 113, .prg_kib = 256, .chr_kib = 128});
    bench.write(0x4100, 0b1'1'101'011);
    for (const int elsewhere : {0x4200, 0x5E00, 0x6100, 0x8100}) bench.write(elsewhere, 0);
    CHECK(bench.read(0x8000) == 5 * 4);
    CHECK(bench.console.peek_ppu(0) == 11 * 8);
    CHECK(bench.console.banks().nametables == kVerticalScreens);
    bench.write(0x5FFF, 0b0'0'010'111);
    CHECK(bench.read(0x8000) == 2 * 4);
    CHECK(bench.console.peek_ppu(0) == 7 * 8);
    CHECK(bench.console.banks().nametables == kHorizontalScreens);
}

TEST_CASE("Action 53 joins its outer and inner banks as each mode says") {
    Bench bench(chr_ram_plan(28));
    set_action53(bench, 0x81, 0b1010);
    set_action53(bench, 0x01, 0b0111);
    const auto [mode, low, high] = GENERATE(table<int, int, int>({
        {0x00, 0b10100, 0b10101},
        {0x08, 0b10100, 0b10101},
        {0x0C, 0b10101, 0b10101},
        {0x10, 0b10110, 0b10111},
        {0x18, 0b10100, 0b10111},
        {0x1C, 0b10111, 0b10101},
        {0x24, 0b10110, 0b10111},
        {0x30, 0b11110, 0b11111},
        {0x3C, 0b10111, 0b10101},
    }));
    set_action53(bench, 0x80, mode);
    CAPTURE(mode);
    CHECK(prg_halves(bench) == std::pair{low, high});
    bench.console.press_reset();
    CHECK(prg_halves(bench) == std::pair{low, high});
}

TEST_CASE("Action 53 banks its CHR RAM, and a game's registers pick only a single screen") {
    Bench bench(chr_ram_plan(28));
    set_action53(bench, 0x80, 0x00);
    set_action53(bench, 0x00, 0x13);
    CHECK(bench.console.banks().chr[0] == 24);
    CHECK(bench.console.banks().nametables == Screens{1, 1, 1, 1});
    set_action53(bench, 0x01, 0x00);
    set_action53(bench, 0x81, 0x10);
    CHECK(bench.console.banks().nametables == Screens{0, 0, 0, 0});
    set_action53(bench, 0x80, 0x02);
    set_action53(bench, 0x01, 0x10);
    CHECK(bench.console.banks().nametables == kVerticalScreens);
}

TEST_CASE("Action 53 always powers on with its last bank at $C000") {
    const auto rom = chr_ram_plan(28).rom();
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        CHECK(core::Console(rom, {.power_on_seed = seed}).prg_bank_at(0xC000) == 62);
    }
}

TEST_CASE("the header says where UNROM 512 has its latch, and whether the ROM fights it") {
    // The ROM holds 0 at $8000 and 62 at $C000.
    const auto [submapper, flags, low_bank, high_bank] = GENERATE(table<int, int, int, int>({
        {0, 0, 0, 4},
        {2, 0, 0, 4},
        {0, kBatteryFlag, 5, 5},
        {1, 0, 5, 5},
        {3, 0, 5, 5},
        {4, 0, 5, 5},
    }));
    CAPTURE(submapper, flags);
    Bench bench(chr_ram_plan(30, submapper, flags));
    CHECK(bench.console.rom().flash == (flags != 0));
    CHECK(bench.console.battery_ram().empty());
    bench.write(0xC000, 5);
    CHECK(prg_halves(bench) == std::pair{high_bank, 31});
    bench.write(0x8000, 0);
    CHECK(prg_halves(bench).first == low_bank);
}

TEST_CASE("UNROM 512 has five arrangements of nametables") {
    const auto screens = [](int submapper, int flags, int latch) {
        Bench bench(chr_ram_plan(30, submapper, flags));
        bench.write(0xC000, latch);
        return bench.console.banks().nametables;
    };
    CHECK(screens(1, 0, 0x80) == kHorizontalScreens);
    CHECK(screens(1, kVerticalFlag, 0x80) == kVerticalScreens);
    CHECK(screens(1, kScreensFlag, 0x00) == Screens{0, 0, 0, 0});
    CHECK(screens(1, kScreensFlag, 0x80) == Screens{1, 1, 1, 1});
    CHECK(screens(3, kScreensFlag | kVerticalFlag, 0x00) == kHorizontalScreens);
    CHECK(screens(3, 0, 0x80) == kVerticalScreens);

    // Four screens, and the 4 KiB above them, are the last bank of the CHR RAM.
    Bench bench(chr_ram_plan(30, 1, kScreensFlag | kVerticalFlag));
    for (int page = 0; page < 8; ++page) bench.write_ppu(0x2000 + page * 0x400, 10 + page);
    CHECK(bench.console.peek_ppu(0x0400) == 0);
    bench.write(0xC000, 0x60);
    for (int page = 0; page < 8; ++page) CHECK(bench.console.peek_ppu(page * 0x400) == 10 + page);
}

TEST_CASE("GTROM has two banks of CHR and two of nametables, each with spare RAM") {
    Bench bench(chr_ram_plan(111));
    for (const int set : {0, 1}) {
        bench.write(set == 0 ? 0x5000 : 0x7FFF, set * 0x30);
        for (int page = 0; page < 16; ++page) bench.write_ppu(page * 0x400, 1 + set * 16 + page);
    }
    bench.write(0x5000, 0xE9);
    for (const int elsewhere : {0x4FFF, 0x6000, 0xD000}) bench.write(elsewhere, 0);
    CHECK(bench.read(0x8000) == 9 * 4);
    for (int page = 0; page < 16; ++page) {
        CHECK(bench.console.peek_ppu(page * 0x400) == (page < 8 ? 1 : 17) + page);
    }
    const int shown = bench.console.banks().nametables[1];
    CHECK(bench.console.memory(core::Memory::kNametables)[shown * 0x400] == 17 + 9);

    bench.read(0x5300);  // the bus still holds $53
    CHECK(bench.read(0x8000) == 3 * 4);
}

TEST_CASE("headers that the new boards cannot have are refused") {
    CHECK_THROWS_WITH(RomPlan{.mapper = 111}.rom(), has_text("has CHR ROM"));
    CHECK_THROWS_WITH(chr_ram_plan(30, 5).rom(), has_text("submapper 5 of mapper 30"));
}

TEST_CASE("flash is erased by sectors, and programming only clears bits") {
    FlashBench bench(GENERATE(30, 111));
    bench.store(0x21234, 0);
    CHECK(bench.load(0x21234) == 0x10);
    bench.erase(0x21FFF);
    CHECK(bench.load(0x20FFF) == 0x10);
    CHECK(bench.load(0x21000) == 0xFF);
    CHECK(bench.load(0x22000) == 0x11);
    bench.program(0x21234, 0xF0);
    bench.program(0x21234, 0x3C);
    bench.store(0x21234, 0);
    CHECK(bench.load(0x21234) == 0x30);

    // A stray write calls the command off.
    bench.unlock();
    bench.store(0x0000, 0);
    bench.store(0x5555, 0xA0);
    bench.store(0x21235, 0);
    bench.console.power_cycle();
    CHECK(bench.console.flash()[0x21235] == 0xFF);
    CHECK(bench.console.memory(core::Memory::kPrgRom)[0x21234] == 0x30);
    CHECK(bench.console.rom().prg[0x21234] == 0x10);
}

TEST_CASE("flash tells its type, and can be erased whole") {
    FlashBench bench(GENERATE(30, 111));
    bench.command(0x90);
    CHECK(bench.load(0x8000) == 0xBF);
    CHECK(bench.load(0x8001) == 0xB7);
    bench.store(0, 0xF0);
    CHECK(bench.load(0x8001) == 4);
    bench.command(0x80);
    bench.command(0x10);
    CHECK(std::ranges::count(bench.console.flash(), 0xFF) == 0x80000);
}

TEST_CASE("a state holds the sectors that the game wrote, and a command under way") {
    FlashBench bench(GENERATE(30, 111));
    const auto untouched = bench.console.save_state(core::StatePicture::kLeftOut);
    bench.erase(0x30000);
    bench.command(0xA0);
    const auto midway = bench.console.save_state(core::StatePicture::kLeftOut);
    CHECK(midway.size() == untouched.size() + core::kFlashSectorBytes);

    bench.console.load_state(untouched);
    CHECK(bench.load(0x30001) == 0x18);
    bench.command(0x90);
    bench.console.load_state(midway);
    bench.store(0x30000, 0x42);
    CHECK(bench.load(0x30000) == 0x42);
    CHECK(bench.load(0x30001) == 0xFF);
}

TEST_CASE("under an iNES header the RAM answers as an MMC6's would, too") {
    const auto outcome = [](bool nes2, int select, int protect, int address) {
        RomPlan plan;
        plan.main.write(0x8000, select)
            .write(0xA001, protect)
            .write(address, 0x5A)
            .copy(address, 0);
        Code file = plan.file();
        if (!nes2) std::fill_n(file.begin() + 7, 9, 0);
        core::Console console(std::make_shared<const core::Rom>(core::parse_rom(file)));
        console.run_frame();
        return int{console.peek(0)};
    };
    CHECK(outcome(false, 0x20, 0x30, 0x7000) == 0x5A);
    CHECK(outcome(false, 0x20, 0xF0, 0x7200) == 0x5A);
    CHECK(outcome(false, 0x20, 0x80, 0x6000) == 0x5A);
    // What neither chip allows gives open bus, or the old byte.
    CHECK(outcome(false, 0x20, 0x30, 0x7200) == 0x72);
    CHECK(outcome(false, 0x20, 0x30, 0x6000) == 0x60);
    CHECK(outcome(false, 0x00, 0x30, 0x7000) == 0x70);
    CHECK(outcome(false, 0x00, 0xC0, 0x7200) == 0x00);
    CHECK(outcome(true, 0x20, 0x30, 0x7000) == 0x70);
}

TEST_CASE("SZROM picks its RAM by bit 4 of the CHR bank, and SOROM by bit 3") {
    const auto [chr_kib, bit] = GENERATE(table<int, int>({{64, 0x10}, {16, 0x10}, {0, 0x08}}));
    Bench bench({.mapper = 1, .chr_kib = chr_kib, .prg_ram_shift = 0x77, .flags = kBatteryFlag});
    set_mmc1(bench, 0xA000, 0x18 ^ bit);
    bench.write(0x6000, 1);
    set_mmc1(bench, 0xA000, bit);
    bench.write(0x6000, 2);
    CHECK(bench.console.battery_ram()[0x0000] == 1);
    CHECK(bench.console.battery_ram()[0x2000] == 2);
    CHECK(bench.console.banks().chr[0] == 0);
}

TEST_CASE("no mode or bank moves the MMC1's submapper 5, and no mode mirrors its submapper 7") {
    Bench serom({.mapper = 1, .submapper = 5, .prg_kib = 32});
    for (const int control : {0x00, 0x08, 0x0C}) {
        set_mmc1(serom, 0x8000, control);
        set_mmc1(serom, 0xE000, 0x11);
        CHECK(prg_halves(serom) == std::pair{0, 1});
        CHECK(serom.console.prg_ram_writable(0x6000));
    }
    Bench kaiser({.mapper = 1, .submapper = 7, .flags = kVerticalFlag});
    set_mmc1(kaiser, 0x8000, 0x0F);
    CHECK(kaiser.console.banks().nametables == kVerticalScreens);
}

}  // namespace
}  // namespace mmc3kit::testing
