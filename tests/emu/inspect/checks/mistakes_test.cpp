// Whole programs that each make one mistake from a public bug report. The first lines of each
// file in mistakes/ say which.
#include <algorithm>
#include <array>
#include <string>

#include "tests/common/catch.hpp"
#include "tests/emu/inspect/checks/inspected_rom.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr int kFramesPerMistake = 80;

struct Mistake {
    const char* name;
    const char* check;
    Severity severity;
    const char* symbol;
    const char* message_part;
    bool has_twin = true;  // that -D FIXED mends
};

constexpr auto kMistakes = std::to_array<Mistake>({
    {"array_overrun", "array-overrun", Severity::kWarning, "main", "8 bytes, into lives"},
    {"brk_runaway", "cpu-crash", Severity::kWarning, "oops", "stray BRK at oops+2"},
    {"bus_conflict", "bus-conflict", Severity::kWarning, "reset", "$01 is written to banks"},
    {"c_stack_leak", "stack-overrun", Severity::kError, "main", "a store hit lives"},
    {"dmc_pad", "dmc-conflict", Severity::kWarning, "read_pad", "a button is lost"},
    {"nametable_uninit", "vram-uninit", Severity::kWarning, "reset", "tile $2000 is on screen"},
    {"nmi_clobbers_temp", "interrupt-scratch", Severity::kWarning, "main", "overwrites tmp"},
    {"nmi_clobbers_x", "interrupt-registers", Severity::kError, "nmi", "X changed from $05"},
    {"nmi_splits_2006", "ppu-latch", Severity::kError, "fill", "two writes to $2006, and nmi+"},
    {"one_frame_stale_oam", "oam-decay", Severity::kWarning, "reset", "sprite 0 is drawn", false},
    {"open_bus_read", "open-bus", Severity::kWarning, "main", "is stored in tmp+1"},
    {"render_off_midline", "render-midline", Severity::kWarning, "irq", "sprite evaluation"},
    {"scroll_not_reset", "scroll-stale", Severity::kWarning, "nmi", "no write to $2005"},
    {"sprite0_hang", "hang", Severity::kError, "main", "X = 255"},
    {"torn_word", "torn-value", Severity::kWarning, "nmi", "uses ptr"},
    {"write_to_rom", "rom-write", Severity::kWarning, "main", "stored to lives"},
    {"wrong_bank_call", "wrong-bank", Severity::kError, "main", "enemy_think, which is in bank 0"},
});

void check_has_no_findings(const std::string& name) {
    testing::InspectedRom game("mistakes/" + name);
    game.run(kFramesPerMistake);
    INFO(name << " found:\n" << game.describe_findings());
    CHECK(game.findings().empty());
}

}  // namespace

TEST_CASE("each reported mistake is found in the author's names, and its twin is quiet", "[slow]") {
    for (const Mistake& mistake : kMistakes) {
        testing::InspectedRom game(std::string("mistakes/") + mistake.name);
        game.run(kFramesPerMistake);
        INFO(mistake.name << " found:\n" << game.describe_findings());
        CHECK(std::ranges::any_of(game.findings(), [&](const Finding& finding) {
            return finding.check == mistake.check && finding.severity == mistake.severity &&
                   finding.symbol == mistake.symbol &&
                   finding.message.find(mistake.message_part) != std::string::npos;
        }));
        CHECK(std::ranges::none_of(game.findings(), [&](const Finding& finding) {
            return finding.severity > mistake.severity;
        }));
        if (mistake.has_twin) check_has_no_findings(std::string(mistake.name) + "_fixed");
    }
}

TEST_CASE("correct programs that once got a false alarm are quiet", "[slow]") {
    for (const char* name : {"ok_moving_split", "ok_popslide"}) check_has_no_findings(name);
}

}  // namespace mmc3kit::inspect
