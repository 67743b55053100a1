#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "tests/common/catch.hpp"
#include "tests/emu/inspect/checks/inspected_rom.hpp"

namespace mmc3kit::inspect {

TEST_CASE("render-midline names the sprites that the PPU overwrites, at any dot", "[slow]") {
    testing::InspectedRom game("render-midline/at_every_dot");
    game.run(8);
    std::set<int> rows_seen;
    for (int frame = 0; frame < 400; ++frame) {
        game.inspection.clear_findings();
        game.run(1);
        const auto oam = game.console.memory(core::Memory::kOam);
        int row = 31;
        while (!std::ranges::equal(oam.subspan(8 * row, 8), oam.first(8))) --row;
        rows_seen.insert(row);

        const auto finding = std::ranges::find(game.findings(), "render-midline", &Finding::check);
        INFO("row " << row << ":\n" << game.describe_findings());
        REQUIRE((finding != game.findings().end()) == (row != 0));
        if (row == 0) continue;
        REQUIRE(finding->message.find(fmt::format("sprites {} and", 2 * row)) != std::string::npos);
    }
    CHECK(rows_seen.size() > 24);
}

}  // namespace mmc3kit::inspect
