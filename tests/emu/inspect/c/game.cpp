#include "tests/emu/inspect/c/game.hpp"

#include <algorithm>
#include <utility>

#include "emu/host/core_files.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::inspect {
namespace {

std::filesystem::path c_game_sources() {
    return testing::source_dir() / "tests/emu/inspect/c/game";
}

}  // namespace

CGame::CGame(std::vector<std::string> cc65_options) : options_(std::move(cc65_options)) {
    std::filesystem::copy(c_game_sources(), folder_.path());
    options_.insert(options_.end(), {"-g", "-t", "none"});
    link();
    std::vector<std::string> words{"types", "game.nes", "--strict", "--"};
    words.insert(words.end(), options_.begin(), options_.end());
    const testing::ProcessResult result = nesinspect(words);
    INFO(result.err);
    REQUIRE(result.status == 0);
}

void CGame::link() const {
    const auto run = [&](const std::vector<std::string>& words) {
        const testing::ProcessResult result = testing::run_process(words, folder_.path());
        INFO(result.out << result.err);
        REQUIRE(result.status == 0);
    };
    for (const std::string name : {"main", "locals"}) {
        std::vector<std::string> words{"cc65", name + ".c"};
        words.insert(words.end(), options_.begin(), options_.end());
        run(words);
        run({"ca65", "-g", name + ".s"});
    }
    const bool renamed = testing::file_text(folder_ / "main.s").find("c_sp") != std::string::npos;
    run({"ca65", "-g", "-D", renamed ? "NEW_CC65" : "OLD_CC65", "start.s"});
    run({"ld65", "-C", "game.cfg", "-o", "game.nes", "--dbgfile", "game.dbg", "start.o", "main.o",
         "locals.o", "none.lib"});
}

testing::ProcessResult CGame::nesinspect(std::vector<std::string> arguments) const {
    return testing::run_tool("nesinspect", std::move(arguments), folder_.path());
}

std::unique_ptr<Session> CGame::open() const {
    const auto rom = host::load_rom(folder_ / "game.nes");
    return std::make_unique<Session>(core::Console(rom),
                                     load_annotations(folder_ / "game.nes", contents_of(*rom)));
}

std::unique_ptr<Session> CGame::open_at(const std::string& breakpoint) const {
    auto session = open();
    const std::string problem = session->add_breakpoint(breakpoint);
    INFO(problem);
    REQUIRE(problem.empty());
    REQUIRE(run_c_until_stopped(*session));
    return session;
}

const CGame& optimised_c_game() {
    static const CGame game;
    return game;
}

bool run_c_until_stopped(Session& session) {
    for (int frame = 0; frame < 10 && session.running(); ++frame) session.advance();
    return !session.running();
}

std::string c_line_with(const std::string& file, const std::string& text) {
    const std::string source = testing::file_text(c_game_sources() / file);
    const std::string before = source.substr(0, source.find(text));
    REQUIRE(before.size() < source.size());
    return file + ":" + std::to_string(std::ranges::count(before, '\n') + 1);
}

}  // namespace mmc3kit::inspect
