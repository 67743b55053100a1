// Runs every case that the ROMs in roms/ declare. kit.inc describes the "; case" lines.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "emu/inspect/checks/catalog.hpp"
#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/emu/inspect/checks/inspected_rom.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr int kFramesPerCase = 48;

struct RomCase {
    std::string name;
    std::string result;  // "quiet" or a severity
    std::string message_part;
    std::set<std::string> other_checks;
};

std::vector<RomCase> cases_of(std::string_view check) {
    const std::string source = testing::file_text(
        testing::source_dir() / "tests/emu/inspect/checks/roms" / fmt::format("{}.s", check));
    std::vector<RomCase> cases;
    for (const std::string_view line : split_lines(source)) {
        if (!line.starts_with("; case ")) continue;
        const std::vector<std::string_view> words = split_words(line);
        RomCase& added = cases.emplace_back();
        added.name = words[2].substr(0, words[2].size() - 1);
        added.result = words[3];
        if (const auto quoted = split(line, '"'); quoted.size() == 3)
            added.message_part = quoted[1];
        for (const std::string_view word : words) {
            if (word.starts_with('+')) added.other_checks.emplace(word.substr(1));
        }
    }
    return cases;
}

void run_case(std::string_view check, const RomCase& expected) {
    testing::InspectedRom game(fmt::format("{}/{}", check, expected.name));
    game.run(kFramesPerCase);
    INFO(check << "/" << expected.name << " found:\n" << game.describe_findings());

    const Finding* worst = nullptr;
    std::set<std::string> other_checks;
    for (const Finding& finding : game.findings()) {
        if (finding.check != check) {
            other_checks.insert(finding.check);
        } else if (worst == nullptr || finding.severity > worst->severity) {
            worst = &finding;
        }
    }
    CHECK(other_checks == expected.other_checks);
    CHECK((worst == nullptr ? "quiet" : std::string(name_of(worst->severity))) == expected.result);
    if (worst == nullptr) return;
    CHECK(worst->message.find(expected.message_part) != std::string::npos);
    CHECK(worst->why.ends_with('.'));
    CHECK(worst->fix.ends_with('.'));
    CHECK(worst->picture);
}

}  // namespace

TEST_CASE("each check trips on its faulty ROMs and is quiet on their twins", "[slow]") {
    for (const CheckInfo& check : all_checks()) {
        const std::vector<RomCase> cases = cases_of(check.name);
        const auto quiet = std::count_if(cases.begin(), cases.end(),
                                         [](const RomCase& one) { return one.result == "quiet"; });
        CHECK(quiet > 0);
        CHECK(quiet < std::ssize(cases));
        for (const RomCase& one : cases) run_case(check.name, one);
    }
}

TEST_CASE("the twins stay quiet from any power-on state, on either chip", "[slow]") {
    std::uint64_t seed = 0;
    for (const CheckInfo& check : all_checks()) {
        for (const RomCase& one : cases_of(check.name)) {
            if (one.result != "quiet") continue;
            ++seed;
            testing::InspectedRom game(fmt::format("{}/{}", check.name, one.name),
                                       {.mmc3_revision = seed % 2 == 0 ? core::Mmc3Revision::kNew
                                                                       : core::Mmc3Revision::kOld,
                                        .power_on_seed = seed});
            game.run(kFramesPerCase);
            INFO(check.name << "/" << one.name << ", seed " << seed << ":\n"
                            << game.describe_findings());
            CHECK(game.findings().empty());
        }
    }
}

TEST_CASE("a debugger that listens, or rewinds, changes no finding", "[slow]") {
    for (const CheckInfo& check : all_checks()) {
        for (const RomCase& one : cases_of(check.name)) {
            if (one.result == "quiet") continue;
            const std::string name = fmt::format("{}/{}", check.name, one.name);
            INFO(name);
            testing::InspectedRom plain(name);
            plain.run(kFramesPerCase);

            testing::InspectedRom debugged(name);
            Hooks listener;
            debugged.inspection.set_hooks(&listener);
            for (int frame = 0; frame < kFramesPerCase; ++frame) {
                if (frame % 8 == 4) {
                    const Snapshot snapshot = debugged.inspection.snapshot();
                    debugged.run(1);
                    debugged.inspection.restore(snapshot);
                }
                debugged.run(1);
            }
            CHECK(debugged.describe_findings() == plain.describe_findings());
        }
    }
}

TEST_CASE("the longer vblanks of PAL and Dendy are judged by their own clocks") {
    const core::Region region = GENERATE(core::Region::kPal, core::Region::kDendy);
    for (const char* name : {"oam-decay/refreshed_by_rendering", "ppu-warmup/zeros",
                             "irq-a12-unstable/odd_tiles", "ppu-busy/upload_in_vblank"}) {
        testing::InspectedRom game(name, {.region = region});
        game.run(12);
        INFO(name << ":\n" << game.describe_findings());
        CHECK(game.findings().empty());
    }
    testing::InspectedRom late("ppu-busy/nmi_outlasts_vblank", {.region = region});
    late.run(12);
    CHECK(late.findings().empty() == (region == core::Region::kPal));
}

}  // namespace mmc3kit::inspect
