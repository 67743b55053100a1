#include <algorithm>

#include "tests/tools/nesinspect/probe.hpp"

namespace mmc3kit::testing {

TEST_CASE("info gives the header, vectors and bank use of a bare ROM") {
    const ProcessResult result = ProbeFolder().shell("nesinspect info game.nes");
    CHECK(result.status == 0);
    CHECK(result.err.empty());
    for (const char* line : {"Header      iNES\n", "mapper 4\n", "PRG ROM     32 KiB, 4 x 8 KiB\n",
                             "PRG RAM     8 KiB, with battery\n", "Reset       $E000 in bank 3\n",
                             "  0           100  8092\n  1-2       empty\n",
                             "  0             3    61\n  1-7       empty\n"}) {
        CHECK_THAT(result.out, has_text(line));
    }
}

TEST_CASE("info takes names from the debug file beside the ROM") {
    const ProcessResult result = run_tool("nesinspect", {"info", test_rom("run/probe")});
    CHECK(result.err.empty());
    for (const char* line : {"$E000 in bank 3  reset\n", "100  8092  TABLE\n", "CODE, VECTORS\n"}) {
        CHECK_THAT(result.out, has_text(line));
    }
}

TEST_CASE("info gives the mirroring that is soldered on mapper 4.2") {
    const ProbeFolder folder;
    CHECK_THAT(folder.shell("nesinspect info game.nes").out, has_text("set by the mapper\n"));
    Bytes rom = folder.bytes("game.nes");
    rom[6] |= 1;
    rom[7] = 0x08;
    rom[8] = 0x20;
    folder.write("game.nes", rom);
    CHECK_THAT(folder.shell("nesinspect info game.nes").out, has_text("Mirroring   vertical\n"));
}

TEST_CASE("info tells of flash, and of nametables in the CHR RAM") {
    const ProbeFolder folder;
    Bytes rom = folder.bytes("game.nes");
    rom[5] = 0;
    rom[6] = 0xF0;
    rom[7] = 0x60;
    folder.write("game.nes", rom);
    const std::string out = folder.shell("nesinspect info game.nes").out;
    for (const char* words : {"GTROM, mapper 111\n", "four-screen, in two sets\n", "in flash",
                              "PRG RAM     none\n", "32 KiB, of which the last 16 KiB hold"}) {
        CHECK_THAT(out, has_text(words));
    }
}

TEST_CASE("info points out junk in the header and bytes after the end") {
    const ProbeFolder folder;
    Bytes rom = folder.bytes("game.nes");
    std::ranges::copy(as_bytes("DiskDude!"), rom.begin() + 7);
    rom.resize(rom.size() + 128);
    folder.write("game.nes", rom);
    const std::string out = folder.shell("nesinspect info game.nes").out;
    for (const char* words : {"junk in bytes 7-15", "mapper 4\n", "128 bytes (ignored)"}) {
        CHECK_THAT(out, has_text(words));
    }
}

}  // namespace mmc3kit::testing
