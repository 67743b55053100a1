#include "tools/nesinspect/dap/debuggee.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "support/error.hpp"
#include "support/files.hpp"
#include "tools/nesinspect/dap/findings.hpp"

namespace mmc3kit::dap {

using inspect::Stop;

namespace {

// VS Code loses a `stopped` event that comes on the heels of a `continued` one.
constexpr double kUntoldSeconds = 0.25;

double steady_seconds() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

}  // namespace

Debuggee::Debuggee(Launch launch, Client& client, Breakpoints& breakpoints,
                   const window::OpenEditorWindow& open_window, int& last_number)
    : launch_(std::move(launch)),
      client_(client),
      breakpoints_(breakpoints),
      open_window_(open_window),
      last_number_(last_number),
      player_(launch_.game, settings_) {
    take_new_game();
}

Debuggee::~Debuggee() { breakpoints_.detach(); }

void Debuggee::take_new_game() {
    const bool rebuilt = std::exchange(loads_, player_.loads()) != 0;
    findings_ = 0;
    state_.reset();
    sources_.emplace(client_, game().symbols());
    state_.emplace(client_, player_, *sources_, last_number_);
    client_.event("process", {{"name", client_.path_for(player_.rom_path())},
                              {"startMethod", "launch"},
                              {"pointerSize", 16}});
    if (rebuilt) client_.say(path_text(player_.rom_path().filename()) + " starts again.");
    for (const std::string& warning : game().annotations().warnings)
        client_.say("warning: " + warning);
    const core::Rom& rom = game().console().rom();
    if ((rom.battery || rom.flash) && !launch_.game.input.empty()) {
        client_.say("With an input script the cartridge starts blank, and the game is not saved.");
    }
    breakpoints_.detach();
    if (launch_.debugging) breakpoints_.attach(game(), *sources_);
    note_running();
}

void Debuggee::start() {
    started_ = true;
    place_window();
    entering_ = launch_.stop_on_entry && launch_.debugging;
    // The first step takes the CPU through its reset sequence, to the game's first instruction.
    if (entering_) run([](inspect::Session& session) { session.step(inspect::Step::kInto); });
}

void Debuggee::restart(Launch launch) {
    player_.start_again(launch.game);
    launch_ = std::move(launch);
    take_new_game();
    if (started_) start();
}

void Debuggee::place_window() {
    if (!launch_.window) window_.reset();
    if (!launch_.window || window_) return;
    try {
        window_ = open_window_(launch_.game, settings_, player_);
    } catch (const InputError& error) {
        // The rest of the message is advice for the command line.
        const std::string reason = error.what();
        client_.say("The game runs without a window, at full speed: " +
                    reason.substr(0, reason.find(". ")) + ".");
    }
}

void Debuggee::note_running() {
    state_->forget();
    redraw_ = true;
    if (std::exchange(stopped_at_, std::nullopt)) untold_since_ = steady_seconds();
}

void Debuggee::run(const std::function<void(inspect::Session&)>& go, bool announce) {
    go(game());
    note_running();
    if (!announce) untold_since_.reset();
    // Most steps end here, and need not wait for the window's next frame.
    game().advance();
    report();
}

void Debuggee::pause() {
    game().pause();
    redraw_ = true;
    report();
}

bool Debuggee::turn() {
    if (!started_) return true;
    bool open = true;
    if (window_) {
        open = window_->turn(std::exchange(redraw_, false));
    } else {
        game().advance();
        report();
        player_.poll(steady_seconds());
    }
    report();
    return open;
}

void Debuggee::report() {
    if (loads_ != player_.loads()) take_new_game();
    report_output();
    if (game().running()) {
        if (stopped()) note_running();
        if (untold_since_ && steady_seconds() > *untold_since_ + kUntoldSeconds) {
            untold_since_.reset();
            client_.event("continued", {{"threadId", kThreadId}, {"allThreadsContinued", true}});
        }
    } else if (const Standstill now{game().now().cycle, game().stops()}; stopped_at_ != now) {
        state_->forget();
        report_stop();
        stopped_at_ = now;
        untold_since_.reset();
    }
}

void Debuggee::report_output() {
    for (const inspect::LogLine& line : std::exchange(game().log(), {})) {
        Object body{{"category", "console"}, {"output", line.text + "\n"}};
        if (const auto place = sources_->line_at(line.code)) sources_->add_place(body, *place);
        client_.event("output", body);
    }
    const auto findings = game().findings();
    for (findings_ = std::min(findings_, findings.size()); findings_ < findings.size();
         ++findings_) {
        client_.event("output", finding_output(findings[findings_], game().symbols(), *sources_));
    }
    const std::string complaint = player_.notice().complaint ? player_.notice().text : "";
    if (std::exchange(complaint_, complaint) != complaint && !complaint.empty()) {
        client_.say(complaint, "stderr");
    }
}

void Debuggee::report_stop() {
    const Stop stop = game().last_stop();
    std::string_view reason = "step";
    std::string description = stop.text;
    Object body{{"threadId", kThreadId}, {"allThreadsStopped", true}};
    switch (stop.kind) {
        case Stop::Kind::kPause: reason = "pause"; break;
        case Stop::Kind::kStep: reason = entering_ ? "entry" : "step"; break;
        case Stop::Kind::kHistoryStart: reason = "entry"; break;
        case Stop::Kind::kJam:
            reason = "pause";
            client_.say(stop.text, "important");
            break;
        case Stop::Kind::kWrite:
        case Stop::Kind::kNoWrite:
            reason = "goto";
            client_.say(stop.text, stop.kind == Stop::Kind::kWrite ? "console" : "important");
            break;
        case Stop::Kind::kBreakpoint:
            reason = stop.finding ? "exception" : breakpoints_.reason_for(stop.breakpoints);
            body.add("hitBreakpointIds", breakpoints_.known(stop.breakpoints));
            if (stop.finding) {
                description = "Paused on " + stop.finding->check;
                body.add("text", stop.finding->message);
            } else if (reason != "data breakpoint" &&
                       !breakpoints_.known(stop.breakpoints).empty()) {
                description.clear();  // it would only repeat the place
            }
            break;
    }
    entering_ = false;
    if (!description.empty()) body.add("description", description);
    client_.event("stopped", body.add("reason", reason));
}

}  // namespace mmc3kit::dap
