// The debugger on stage.s, the small game beside this file.
#pragma once

#include <memory>
#include <string>

#include "emu/host/core_files.hpp"
#include "emu/inspect/debugger/session.hpp"
#include "tests/common/paths.hpp"

namespace mmc3kit::inspect {

inline std::unique_ptr<Session> open_stage(TimelineOptions options = {}) {
    const auto path = testing::test_rom("debugger/stage");
    const auto rom = host::load_rom(path);
    const auto layout = testing::source_dir() / "tests/emu/inspect/debugger/stage.layout.json";
    return std::make_unique<Session>(core::Console(rom),
                                     load_annotations(path, {rom->prg, rom->chr}, {{}, {layout}}),
                                     std::move(options));
}

// Gives up after that many frames, or at a breakpoint.
inline void run_frames(Session& session, int frames, std::uint8_t buttons = 0) {
    for (; frames > 0 && session.running(); --frames) session.advance({buttons, 0});
}

// Ten frames in, with Start pressed.
inline std::unique_ptr<Session> started_stage(TimelineOptions options = {}) {
    auto session = open_stage(std::move(options));
    run_frames(*session, 10, core::kButtonStart);
    return session;
}

// Until it stops by itself.
inline Stop finish(Session& session) {
    run_frames(session, 100);
    return session.last_stop();
}

// With only that breakpoint, which is gone afterwards. Gives what is wrong with it, or the reason.
inline std::string stop_at(Session& session, const std::string& breakpoint,
                           std::uint8_t buttons = 0) {
    session.breakpoints().clear();
    if (std::string error = session.add_breakpoint(breakpoint); !error.empty()) return error;
    session.resume();
    run_frames(session, 12, buttons);
    session.breakpoints().clear();
    return session.stop_reason();
}

inline std::int64_t value_of(const Session& session, const std::string& expression) {
    return Expression(expression, session.symbols()).evaluate(session);
}

inline std::string place_of(const Session& session) {
    return session.symbols().describe(session.next_code());
}

}  // namespace mmc3kit::inspect
