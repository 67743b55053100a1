#include <algorithm>

#include "emu/host/battery_file.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/emu/core/program.hpp"

namespace mmc3kit::host {
namespace {

Bytes counting_ram(std::size_t size) {
    Bytes ram(size);
    for (std::size_t i = 0; i < size; ++i) ram[i] = static_cast<std::uint8_t>(i % 251);
    return ram;
}

}  // namespace

TEST_CASE("a battery save of format 1 opens") {
    const Bytes file = testing::file_bytes(testing::fixture("battery-format-1.sav"));
    CHECK(decode_battery(file, 1024, "game.sav") == counting_ram(1024));
}

TEST_CASE("a battery save starts with the raw RAM, and a raw one is taken too") {
    const Bytes ram = counting_ram(8192);
    const Bytes file = encode_battery(ram);
    CHECK(std::equal(ram.begin(), ram.end(), file.begin()));
    CHECK(decode_battery(file, 8192, "game.sav") == ram);
    CHECK(decode_battery(ram, 8192, "game.sav") == ram);
}

TEST_CASE("the MMC6's RAM is found in a save of the whole window") {
    const Bytes ram = counting_ram(1024);
    Bytes window(8192);
    std::ranges::copy(ram, window.begin() + GENERATE(0, 4096));
    CHECK(decode_battery(window, 1024, "game.sav") == ram);
}

TEST_CASE("SOROM's save opens with the second RAM chip alone or with both, and keeps its shape") {
    const std::size_t bytes = GENERATE(0x2000, 0x4000);
    const Bytes ram = counting_ram(bytes);
    const testing::TempDir folder;
    const auto path = folder.write("game.sav", GENERATE(false, true) ? encode_battery(ram) : ram);
    core::Console console(
        testing::RomPlan{.mapper = 1, .chr_kib = 0, .prg_ram_shift = 0x77, .flags = 2}.rom());
    BatteryFile file(path, console);
    CHECK(std::ranges::equal(console.battery_ram().last(bytes), ram));

    console.poke_memory(core::Memory::kPrgRam, 0x3FFF, 0xEE);
    file.save(console);
    CHECK(decode_battery(testing::file_bytes(path), bytes, "game.sav").back() == 0xEE);
}

TEST_CASE("the MMC6's 1 KiB is put at $7000 under an iNES header") {
    Bytes rom = testing::RomPlan{.flags = 2}.file();
    std::fill_n(rom.begin() + 7, 9, 0);
    core::Console console(std::make_shared<const core::Rom>(core::parse_rom(rom)));
    const testing::TempDir folder;
    const BatteryFile file(folder.write("game.sav", counting_ram(1024)), console);
    CHECK(console.peek(0x7005) == 5);
}

TEST_CASE("a battery save that is cut, too long or newer is refused") {
    Bytes file = encode_battery(counting_ram(8192));
    const auto refusal = [](ByteView bytes, std::size_t ram_bytes, const char* words) {
        CHECK_THROWS_WITH(decode_battery(bytes, ram_bytes, "game.sav"), testing::has_text(words));
    };
    refusal(ByteView(file).first(4000), 8192, "game.sav: it holds 4000 bytes");
    refusal(file, 1024, "it holds 8192 bytes, but this cartridge has 1024");
    file[file.size() - 4] = 2;
    refusal(file, 8192, "format 1, not 2");
}

}  // namespace mmc3kit::host
