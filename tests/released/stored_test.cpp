// Files that the release wrote. The text formats that people write are opened by their own tests.
#include <sstream>

#include "emu/host/battery_file.hpp"
#include "emu/host/core_files.hpp"
#include "pipeline/layout/image.hpp"
#include "support/files.hpp"
#include "tests/common/catch.hpp"
#include "tests/released/frozen.hpp"

namespace mmc3kit::testing {
namespace {

void run_frames(core::Console& console, int frames) {
    for (int frame = 0; frame < frames; ++frame) console.run_frame();
}

}  // namespace

TEST_CASE("a released state plays on to the same RAM and picture") {
    const TempDir out;
    require_success(
        run_tool("nesinspect",
                 {"run", "stored/starter.nes", "--load-state", "stored/starter-300.state",
                  "--input", "starter/starter.input", "--frames", "100", "--dump-ram",
                  path_text(out / "ram"), "--screenshot", path_text(out / "shot.png")},
                 frozen("")));
    CHECK(file_bytes(out / "ram") == file_bytes(frozen("stored/starter-400.ram")));
    CHECK((pipeline::decode_png(file_bytes(out / "shot.png")) ==
           pipeline::decode_png(file_bytes(frozen("stored/starter-400.png")))));
}

TEST_CASE("a released state of each board plays on as it did") {
    std::istringstream sums(file_text(frozen("boards/sums.txt")));
    std::string heading;
    std::getline(sums, heading);
    Bytes file = file_bytes(test_rom("released/boards"));
    int boards = 0;
    for (int mapper = 0, submapper = 0, sum = 0; sums >> mapper >> submapper >> sum; ++boards) {
        const std::string name = std::to_string(mapper) + "." + std::to_string(submapper);
        INFO("mapper " << name);
        file[6] = mapper << 4 | 1;
        file[7] = (mapper & 0xF0) | 8;
        file[8] = submapper << 4;
        core::Console console(std::make_shared<const core::Rom>(core::parse_rom(file)));
        console.load_state(file_bytes(frozen("boards/" + name + ".state")));
        run_frames(console, 200);
        CHECK((console.peek(2) | console.peek(3) << 8) == sum);
    }
    CHECK(boards == 14);
}

TEST_CASE("a released recording replays to the same RAM") {
    const TempDir out;
    require_success(run_tool("nesinspect",
                             {"run", "starter.nes", "--input", "monkey.input", "--frames", "400",
                              "--dump-ram", path_text(out / "ram")},
                             frozen("stored")));
    CHECK(file_bytes(out / "ram") == file_bytes(frozen("stored/monkey-400.ram")));
}

TEST_CASE("Last Lantern shows the record in a released battery save") {
    const TempDir folder;
    core::Console console(host::load_rom(example_rom("survivor")));
    const host::BatteryFile battery(
        folder.write("survivor.sav", file_bytes(frozen("stored/survivor.sav"))), console);
    run_frames(console, 200);
    CHECK_THAT(std::string(as_text(console.memory(core::Memory::kNametables))),
               has_text("LONGEST NIGHT    0:46"));
}

}  // namespace mmc3kit::testing
