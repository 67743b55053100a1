#include <algorithm>
#include <string_view>

#include "emu/core/state/crc32.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/core/program.hpp"

namespace mmc3kit::testing {
namespace {

Code ines_file(const RomPlan& plan = {}) {
    Code file = plan.file();
    file[7] &= 0xF0;
    std::fill(file.begin() + 8, file.begin() + 16, 0);
    return file;
}

TEST_CASE("an NES 2.0 header gives sizes, submapper and region") {
    Code file =
        RomPlan{.submapper = 4, .chr_kib = 0, .prg_ram_shift = 0x70, .chr_ram_shift = 9, .flags = 3}
            .file();
    file[12] = 3;
    const core::Rom rom = core::parse_rom(file);
    CHECK(rom.header == core::HeaderKind::kNes2);
    CHECK(rom.submapper == 4);
    CHECK(rom.prg.size() == 128 * 1024);
    CHECK(rom.prg_ram_bytes == 8192);
    CHECK(rom.chr_ram_bytes == 32768);
    CHECK(rom.region == core::Region::kDendy);
    CHECK(rom.mirroring == core::Mirroring::kVertical);
    CHECK(rom.battery);
    CHECK(core::board_name(rom) == "MMC3 (TNROM)");
}

TEST_CASE("an iNES header implies the usual RAM") {
    CHECK(core::parse_rom(ines_file()).prg_ram_bytes == 8192);
    CHECK(core::parse_rom(ines_file({.chr_kib = 0})).chr_ram_bytes == 8192);
    CHECK(core::parse_rom(ines_file({.mapper = 119})).chr_ram_bytes == 8192);
    CHECK(core::parse_rom(ines_file({.mapper = 206})).prg_ram_bytes == 0);
}

TEST_CASE("junk in bytes 7-15 is ignored") {
    Code file = ines_file();
    std::ranges::copy(std::string_view("DiskDude!"), file.begin() + 7);
    const core::Rom rom = core::parse_rom(file);
    CHECK(rom.header == core::HeaderKind::kInesWithJunk);
    CHECK(rom.mapper == 4);
    CHECK(rom.region == core::Region::kNtsc);
}

TEST_CASE("a trainer goes to $7000, and trailing bytes are counted") {
    Code file = ines_file({.flags = 4});
    file.insert(file.begin() + 16, 512, 0x5A);
    file.resize(file.size() + 128);
    const core::Console console(std::make_shared<const core::Rom>(core::parse_rom(file)));
    CHECK(console.rom().trailing_bytes == 128);
    CHECK(console.rom().crc == core::parse_rom(ines_file()).crc);
    CHECK(console.peek(0x71FF) == 0x5A);
    CHECK(console.peek(0x7200) == 0);
}

TEST_CASE("sizes that are no power of two keep the last bank fixed") {
    Bench bench({.prg_kib = 48, .chr_kib = 24});
    CHECK(bench.console.banks().prg[3] == 5);
    CHECK(bench.read(0xC000) == 4);
}

TEST_CASE("a chip smaller than a bank repeats") {
    Code file = RomPlan{.mapper = 0, .prg_kib = 16, .chr_kib = 0}.file();
    file[4] = 12 << 2;  // 2^12 bytes
    file[9] = 0x0F;
    file[16 + 5] = 0x77;
    const core::Console console(std::make_shared<const core::Rom>(core::parse_rom(file)));
    CHECK(console.peek(0x8005) == 0x77);
    CHECK(console.peek(0xF005) == 0x77);
}

TEST_CASE("a file that cannot run is refused with the reason") {
    Code file = RomPlan{}.file();
    std::string reason;
    SECTION("empty") { file.clear(), reason = "empty"; }
    SECTION("no ROM") { file[0] = 'X', reason = "not an iNES ROM"; }
    SECTION("zip") { file = {'P', 'K', 3, 4}, reason = "unpack it"; }
    SECTION("cut in the header") { file.resize(9), reason = "truncated"; }
    SECTION("cut in CHR") { file.pop_back(), reason = "196624 in all, and the file has 196623"; }
    SECTION("no PRG") { file[4] = 0, reason = "no PRG ROM"; }
    SECTION("huge") { file[4] = 0xFF, file[9] = 0x0F, reason = "truncated"; }
    SECTION("mapper") {
        file = RomPlan{.mapper = 69}.file(), reason = "mapper 69 is not supported";
    }
    SECTION("submapper") { file[8] = 0x50, reason = "submapper 5"; }
    CHECK_THROWS_WITH(core::parse_rom(file), has_text(reason));
}

TEST_CASE("the CRC is the usual one") {
    const Code digits = {'1', '2', '3', '4', '5', '6', '7', '8', '9'};
    CHECK(core::crc32(digits) == 0xCBF43926);
    const std::span parts(digits);
    CHECK(core::crc32(parts.subspan(4), core::crc32(parts.first(4))) == 0xCBF43926);
}

}  // namespace
}  // namespace mmc3kit::testing
