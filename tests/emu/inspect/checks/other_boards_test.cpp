// The checks on boards other than the MMC3, where they rest on what the board tells them.
#include <algorithm>

#include "emu/inspect/follow/mapper_model.hpp"
#include "emu/inspect/game/annotations.hpp"
#include "emu/inspect/run/inspection.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/core/program.hpp"

namespace mmc3kit::testing {
namespace {

bool board_has_finding(const Code& file, std::string_view check) {
    core::Console console(std::make_shared<const core::Rom>(core::parse_rom(file)));
    const inspect::Annotations names;
    inspect::Inspection inspection(console, names.symbols, names.art, {});
    for (int frame = 0; frame < 5; ++frame) console.run_frame();
    return std::ranges::any_of(inspection.findings().all(),
                               [&](const inspect::Finding& found) { return found.check == check; });
}

Program& write_mmc1(Program& program, int address, int value) {
    for (int bit = 0; bit < 5; ++bit) program.write(address, value >> bit & 1);
    return program;
}

TEST_CASE("a bank number is judged as a bus conflict leaves it") {
    RomPlan plan{.mapper = 2, .prg_kib = 64, .chr_kib = 0};
    // The ROM holds 6 at $C000, so 9 becomes 0.
    plan.main.write(0xC000, 9).copy(0x8000, 0x0000);
    CHECK(board_has_finding(plan.file(), "bank-range"));
    plan.submapper = 2;
    CHECK_FALSE(board_has_finding(plan.file(), "bank-range"));
}

TEST_CASE("bus conflicts are judged on each board that can have them") {
    const int mapper = GENERATE(3, 7, 66);
    RomPlan plan{.mapper = mapper, .prg_kib = 32, .chr_kib = mapper == 7 ? 0 : 32};
    // The ROM holds 2 at $C000.
    plan.main.write(0xC000, 2);
    CHECK_FALSE(board_has_finding(plan.file(), "bus-conflict"));
    plan.main.write(0xC000, 0x11);
    CHECK(board_has_finding(plan.file(), "bus-conflict"));
}

TEST_CASE("a variable in the ROM of a board without a mapper is found with no names") {
    RomPlan plan{.mapper = 0, .prg_kib = 32, .chr_kib = 8};
    plan.main.write(0x8123, 0x55);
    CHECK_FALSE(board_has_finding(plan.file(), "rom-write"));
    plan.main.copy(0x8123, 0x0000);
    CHECK(board_has_finding(plan.file(), "rom-write"));
}

TEST_CASE("SUROM must be able to start in either half") {
    constexpr std::ptrdiff_t kHalf = 0x40000;
    constexpr std::ptrdiff_t kLastBank = 16 + kHalf - 0x4000;
    RomPlan plan{.mapper = 1, .prg_kib = 512, .chr_kib = 0};
    write_mmc1(plan.main, 0xA000, 0x10);
    Code file = plan.file();
    std::copy_n(file.begin() + kLastBank + kHalf, 0x4000, file.begin() + kLastBank);
    CHECK_FALSE(board_has_finding(file, "reset-vector"));
    CHECK_FALSE(board_has_finding(file, "mapper-uninit"));

    std::fill_n(file.begin() + kLastBank + kHalf, 0x4000, 0xFF);
    CHECK(board_has_finding(file, "reset-vector"));
    CHECK(board_has_finding(file, "mapper-uninit"));
}

TEST_CASE("an MMC1 with 32 KiB needs its PRG register unless it is submapper 5") {
    RomPlan plan{.mapper = 1, .prg_kib = 32, .chr_kib = 8};
    plan.main.copy(0x8000, 0x0000);
    CHECK(board_has_finding(plan.file(), "mapper-uninit"));
    plan.submapper = 5;
    CHECK_FALSE(board_has_finding(plan.file(), "mapper-uninit"));
}

TEST_CASE("a bank of 32 KiB may run unchosen if every other can start too") {
    RomPlan plan{.mapper = 113, .prg_kib = 64, .chr_kib = 8};
    plan.main.raw({0x78}).copy(0x8000, 0x0000);
    Code file = plan.file();
    std::copy_n(file.begin() + 16 + 0xE000, 0x2000, file.begin() + 16 + 0x6000);
    CHECK_FALSE(board_has_finding(file, "mapper-uninit"));
    file[16 + 0xE000] = 0x60;
    CHECK(board_has_finding(file, "mapper-uninit"));
}

TEST_CASE("CHR RAM may be filled through an unset bank that is never switched") {
    RomPlan plan{.mapper = 28, .chr_kib = 0};
    plan.main.warm_up().aim_ppu(0x0010).write(0x2007, 0xFF);
    CHECK_FALSE(board_has_finding(plan.file(), "mapper-uninit"));
    plan.main.write(0x5000, 0x00).write(0x8000, 0);
    CHECK(board_has_finding(plan.file(), "mapper-uninit"));
}

TEST_CASE("the MMC6's way to its RAM is no fault under an iNES header") {
    RomPlan plan;
    plan.main.write(0x8000, 0x20).write(0xA001, 0x30).write(0x7000, 0x5A);
    Code file = plan.file();
    CHECK(board_has_finding(file, "prg-ram-protected"));
    std::fill_n(file.begin() + 7, 9, 0);
    CHECK_FALSE(board_has_finding(file, "prg-ram-protected"));
}

TEST_CASE("a multicart's game may be reset into a switched bank") {
    RomPlan plan{.mapper = 28, .prg_kib = 64, .chr_kib = 0};
    plan.main.write(0x5000, 0x81).write(0x8000, 0);
    Code file = plan.file();
    std::copy_n(file.begin() + 16 + 0xE000, 0x2000, file.begin() + 16 + 0x6000);
    file[16 + 0x7FFD] = 0x80;
    core::Console console(std::make_shared<const core::Rom>(core::parse_rom(file)));
    const inspect::Annotations names;
    inspect::Inspection inspection(console, names.symbols, names.art, {});
    console.run_frame();
    console.press_reset();
    console.run_instruction();
    REQUIRE(console.cpu().pc == 0x8000);
    CHECK(std::ranges::count(inspection.findings().all(), "reset-vector",
                             &inspect::Finding::check) == 0);
}

TEST_CASE("the checks follow GTROM's latch when a read changes it") {
    RomPlan plan{.mapper = 111, .prg_kib = 32, .chr_kib = 0};
    plan.main.absolute(0xAD, 0x5000).warm_up().aim_ppu(0x2000).write(0x2007, 1);
    CHECK_FALSE(board_has_finding(plan.file(), "mapper-uninit"));
    plan.main.bytes[2] = 0x00;
    CHECK(board_has_finding(plan.file(), "mapper-uninit"));
}

TEST_CASE("the mapper model follows writes without a console") {
    const auto rom = RomPlan{.mapper = 1, .prg_kib = 64}.rom();
    inspect::MapperModel model(*rom);
    const inspect::CodeAddress writer{0xC123, 7};
    for (int bit = 0; bit < 5; ++bit) {
        CHECK(model.unset_for_prg(0) == core::kPrgRegister);
        model.write({.at = {.cycle = 10U + 6 * bit},
                     .address = 0xE000,
                     .value = static_cast<std::uint8_t>(5 >> bit & 1)},
                    writer);
    }
    CHECK_FALSE(model.unset_for_prg(0).has_value());
    CHECK(model.wrapped_prg(0) == inspect::WrappedBank{core::kPrgRegister, 5, 5, 4, 0x0F, writer});
}

}  // namespace
}  // namespace mmc3kit::testing
