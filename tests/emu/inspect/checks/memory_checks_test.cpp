// The checks of banks, stacks and arrays on a game in C, and with fewer names than a .dbg file has.
#include <fmt/format.h>

#include <array>
#include <string>

#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/emu/inspect/checks/inspected_rom.hpp"

namespace mmc3kit::inspect {
namespace {

using testing::has_text;

struct Slip {
    const char* routine;
    const char* check = "";  // empty if it is correct
    const char* message_part = "";
};

// In the order of games/slips.c.
constexpr std::array kSlips = {
    Slip{"nothing"},
    Slip{"large_local", "stack-overrun", "guard"},
    Slip{"small_local"},
    Slip{"sum_to", "stack-overrun", "has left its 96 bytes"},
    Slip{"byte_index", "array-overrun", "bytes+8 passes the end of bytes"},
    Slip{"word_array", "array-overrun", "into score"},
    Slip{"struct_array", "array-overrun", "enemies+14"},
    Slip{"unoptimised", "array-overrun", "into lives"},
    Slip{"unoptimised_within"},
    Slip{"long_memset", "array-overrun", "into lives"},
    Slip{"long_memcpy", "array-overrun", "into lives"},
    Slip{"long_strcpy", "array-overrun", "into lives"},
    Slip{"fill", "array-overrun", "into lives"},
    Slip{"all_within"},
    Slip{"store_to_const", "rom-write", "limits+2"},
    Slip{"near_call", "wrong-bank", "in_bank_4"},
    Slip{"far_calls"},
    Slip{"main", "runtime-refused", "left out split 1"},
    Slip{"three_rows", "runtime-refused", "32 bytes to $2140"},
    Slip{"rows_in_turn"},
    Slip{"text_after_rows", "runtime-refused", "text for VRAM at $2140"},
    Slip{"draw_unloaded", "runtime-refused", "its bank is in no slot"},
    Slip{"fill_the_pool"},
    Slip{"spawn_without_room", "runtime-refused", "entity_spawn for anim_hero_idle"},
    Slip{"hold_without_room", "runtime-refused", "actor_hold for actor_hero"},
    Slip{"play_without_room", "runtime-refused", "entity_play for anim_hero_idle"},
    Slip{"hold_and_release"},
    Slip{"think", "lag-frame", "think took"}};

// The runtime reads the buttons in the opposite order to the core's.
std::uint8_t buttons_for_slip(std::size_t slip) {
    std::uint8_t buttons = 0;
    for (int bit = 0; bit < 8; ++bit) buttons |= (slip >> bit & 1) << (7 - bit);
    return buttons;
}

enum class NamesGiven : std::uint8_t { kNone, kLabels };

// Each finding as "check: message", with only what another tool's list would say of the names.
std::string findings_with(NamesGiven given, const std::string& name, std::uint8_t buttons = 0) {
    core::Console console(testing::load_check_rom(name));
    Annotations names;
    if (given == NamesGiven::kLabels) {
        const RomContents contents = contents_of(console.rom());
        const Annotations full = load_annotations(testing::test_rom("checks/" + name), contents);
        std::string list;
        for (const Symbol& symbol : full.symbols.all()) {
            if (symbol.kind == Symbol::Kind::kConstant) continue;
            const CodeAddress place = symbol.address();
            list += fmt::format("{}:{:X}:{}\n", place.in_rom() ? 'P' : 'G',
                                place.in_rom() ? place.prg_offset() : place.pc,
                                symbol.name.substr(symbol.name.find_last_of(':') + 1));
        }
        const testing::TempDir folder;
        folder.write("game.mlb", list);
        names = load_annotations(folder / "game.nes", contents);
        REQUIRE_FALSE(names.symbols.empty());
    }
    Inspection inspection(console, names.symbols, names.art, {});
    console.set_pad(0, buttons);
    for (int frame = 0; frame < 48; ++frame) console.run_frame();
    std::string text;
    for (const Finding& found : inspection.findings().all()) {
        text += found.check + ": " + found.message + "\n";
    }
    return text;
}

}  // namespace

TEST_CASE("each slip in C is found in its own routine, and its twin is quiet", "[slow]") {
    for (std::size_t index = 0; index < kSlips.size(); ++index) {
        const Slip& slip = kSlips[index];
        testing::InspectedRom game("slips");
        game.console.set_pad(0, buttons_for_slip(index));
        game.run(48);
        INFO(slip.routine << " found:\n" << game.describe_findings());
        CHECK(game.findings().empty() == (*slip.check == 0));
        if (game.findings().empty()) continue;
        const Finding& first = game.findings().front();
        CHECK(first.check == slip.check);
        CHECK(first.symbol == slip.routine);
        CHECK_THAT(first.message, has_text(slip.message_part));
        CHECK_THAT(first.source, has_text("slips.c"));
        if (first.check == "lag-frame") {
            CHECK_THAT(first.fix, has_text("budget_reserve, which is 6,000"));
        }
    }
}

TEST_CASE("what the hardware shows is found with no names", "[slow]") {
    const auto found = [](const char* name) { return findings_with(NamesGiven::kNone, name); };
    CHECK_THAT(found("wrong-bank/stale_shadow"), has_text("wrong-bank"));
    CHECK_THAT(found("wrong-bank/callee_leaves_its_bank"), has_text("wrong-bank"));
    CHECK_THAT(found("stack-overrun/calls_reach_the_queue"), has_text("stack-overrun"));
    CHECK_THAT(found("rom-write/variable_in_code"), has_text("rom-write"));
    CHECK_THAT(found("cpu-crash/zero_in_a_table"), has_text("stray BRK"));
    CHECK_THAT(findings_with(NamesGiven::kNone, "slips", buttons_for_slip(1)),
               has_text("C's stack grew"));
    for (const char* name : {"rom-write/bank_table", "cpu-crash/brk_as_a_system_call",
                             "wrong-bank/fresh_shadow", "slips"}) {
        CHECK(found(name).empty());
    }
}

TEST_CASE("a file of labels is enough to name the variable", "[slow]") {
    const auto found = [](const char* name) { return findings_with(NamesGiven::kLabels, name); };
    CHECK_THAT(found("array-overrun/one_too_far"), has_text("into lives"));
    CHECK_THAT(found("stack-overrun/c_stack_leaks"), has_text("hit lives"));
    CHECK_THAT(found("rom-write/variable_in_code"), has_text("stored to lives"));
    CHECK_THAT(found("wrong-bank/into_padding"), has_text("wrong-bank"));
    CHECK_THAT(findings_with(NamesGiven::kLabels, "slips", buttons_for_slip(18)),
               has_text("runtime-refused"));
    for (const char* name : {"array-overrun/block_of_fields", "array-overrun/clears_the_page",
                             "array-overrun/from_one_before_within",
                             "rom-write/register_by_a_label", "wrong-bank/mapped_first", "slips"}) {
        CHECK(found(name).empty());
    }
}

}  // namespace mmc3kit::inspect
