#include "emu/host/flash_save.hpp"

#include <algorithm>
#include <string_view>

#include "emu/host/battery_file.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/emu/core/program.hpp"

namespace mmc3kit::testing {
namespace {

using namespace std::string_view_literals;

// Two sectors, and the same after the game has written one byte to the first.
Bytes built_prg() { return Bytes(0x2000, 0xFF); }
Bytes written_prg() {
    Bytes flash = built_prg();
    flash[0x123] = 0x42;
    return flash;
}

Bytes flash_in(ByteView file, const Bytes& prg = built_prg()) {
    return host::decode_flash(file, prg, 0, "game.sav").flash;
}

TEST_CASE("a flash save of format 1 opens, and starts with the whole chip") {
    const Bytes file = file_bytes(fixture("flash-format-1.sav"));
    CHECK(flash_in(file) == written_prg());
    CHECK(host::encode_flash(written_prg(), {}, built_prg()) == file);
    CHECK(std::ranges::equal(ByteView(file).first(0x2000), written_prg()));
}

TEST_CASE("a flash save outlives a new build, unless that changes the saved sector") {
    const Bytes file = host::encode_flash(written_prg(), {}, built_prg());
    Bytes rebuilt = built_prg();
    rebuilt[0x1000] = 0x60;
    const Bytes flash = flash_in(file, rebuilt);
    CHECK(flash[0x123] == 0x42);
    CHECK(flash[0x1000] == 0x60);
    CHECK_THROWS_WITH(flash_in(written_prg(), Bytes(0x2000, 1)), has_text("another build"));
    rebuilt[0] = 0x60;
    CHECK_THROWS_WITH(flash_in(file, rebuilt),
                      has_text("game.sav: the game saved to $00000-$00FFF"));
}

TEST_CASE("FCEUX's copy of the flash and Mesen's patch open") {
    CHECK(flash_in(written_prg()) == written_prg());
    CHECK(flash_in(as_bytes("PATCH\0\x01\x23\0\x01\x42"
                            "EOF"sv)) == written_prg());
    const Bytes run =
        flash_in(as_bytes("PATCH\0\0\x10\0\0\0\x03\x07"
                          "EOF"sv));
    CHECK(std::ranges::count(run, 7) == 3);
    CHECK(run[0x12] == 7);
}

TEST_CASE("a flash save that is cut, too large or newer is refused") {
    Bytes file = host::encode_flash(written_prg(), {}, built_prg());
    CHECK_THROWS_WITH(flash_in(ByteView(file).first(5000)), has_text("it holds 5000 bytes"));
    CHECK_THROWS_WITH(flash_in(file, Bytes(0x4000)), has_text("another size"));
    CHECK_THROWS_WITH(flash_in(as_bytes("PATCH\0\0\0\0\x09"sv)), has_text("cut short"));
    CHECK_THROWS_WITH(flash_in(as_bytes("PATCH\0\x20\0\0\x01\x42"
                                        "EOF"sv)),
                      has_text("larger"));
    file[file.size() - 4] = 2;
    CHECK_THROWS_WITH(flash_in(file), has_text("format 1, not 2"));
}

TEST_CASE("the save file keeps flash together with battery RAM, once either has changed") {
    RomPlan plan{.mapper = 30, .chr_kib = 0, .prg_ram_shift = 0x70, .flags = 2};
    plan.main.write(0xC000, 1).write(0x9555, 0xAA).write(0xC000, 0).write(0xAAAA, 0x55);
    plan.main.write(0xC000, 1).write(0x9555, 0xA0).write(0xA000, 0x01).write(0x6000, 0x77);
    const TempDir folder;
    core::Console first(plan.rom());
    host::BatteryFile file(folder / "game.sav", first);
    file.save(first);
    CHECK_FALSE(std::filesystem::exists(folder / "game.sav"));
    first.run_frame();
    file.save(first);

    core::Console second(plan.rom());
    const host::BatteryFile again(folder / "game.sav", second);
    CHECK(second.flash()[0x6000] == 1);
    CHECK(second.flash()[0x6001] == 3);
    CHECK(second.peek(0x6000) == 0x77);
}

}  // namespace
}  // namespace mmc3kit::testing
