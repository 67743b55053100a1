#include "tools/nesinspect/window/inspector.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace mmc3kit::window {

Inspector::Inspector(Settings& settings, Player& player, SDL_Renderer* renderer)
    : ui_{settings, controls_, player, renderer} {}

const char* Inspector::open_dialog() const {
    return keys_dialog_.is_open() ? "keys" : open_dialog_.is_open() ? "open" : "";
}

void Inspector::press(const Press& press) {
    if (keys_dialog_.is_open()) {
        keys_dialog_.press(ui_.settings.bindings, press);
    } else if (open_dialog_.is_open()) {
        if (press.name == "Escape") open_dialog_.close();
    } else {
        controls_.press(ui_.settings.bindings, press);
    }
}

Inspector::Requests Inspector::perform_commands() {
    Requests requests;
    if (const auto rom = std::exchange(ui_.open_request, {}); !rom.empty()) ui_.player.open(rom);
    for (const Action action : controls_.take_commands()) perform(action, requests);
    return requests;
}

void Inspector::perform(Action action, Requests& requests) {
    Settings& settings = ui_.settings;
    switch (action) {
        case Action::kQuit: requests.quit = true; break;
        case Action::kFullscreen: requests.toggle_fullscreen = true; break;
        case Action::kOpen: open_dialog_.open(ui_.player.rom_path().parent_path()); break;
        case Action::kKeys: keys_dialog_.open(); break;
        case Action::kMute: settings.muted = !settings.muted; break;
        case Action::kGhosts: settings.ghosts = !settings.ghosts; break;
        default:
            if (action >= Action::kViewInspect) {
                settings.view =
                    kViewNames[static_cast<int>(action) - static_cast<int>(Action::kViewInspect)];
            } else if (ui_.player.session() != nullptr) {
                perform_on_game(action);
            }
    }
}

void Inspector::perform_on_game(Action action) {
    Player& player = ui_.player;
    inspect::Session& session = ui_.session();
    switch (action) {
        case Action::kPause:
            controls_.forget_taps();
            session.running() ? session.pause() : session.resume();
            break;
        case Action::kStepFrame: step(inspect::Step::kFrame); break;
        case Action::kStepLine: step(inspect::Step::kLine); break;
        case Action::kStepInto: step(inspect::Step::kInto); break;
        case Action::kStepOver: step(inspect::Step::kOver); break;
        case Action::kStepOut: step(inspect::Step::kOut); break;
        case Action::kStepBack: step(inspect::Step::kFrame, true); break;
        case Action::kBackLine: step(inspect::Step::kLine, true); break;
        case Action::kBackInto: step(inspect::Step::kInto, true); break;
        case Action::kBackOver: step(inspect::Step::kOver, true); break;
        case Action::kBackOut: step(inspect::Step::kOut, true); break;
        case Action::kRunBack: session.run_back(); break;
        case Action::kToggleBreakpoint:
            session.toggle_breakpoint(ui_.code_cursor.value_or(session.next_code()));
            break;
        case Action::kAddBreakpoint: ui_.reveal = ui_.type_into = PanelId::kBreakpoints; break;
        case Action::kAddWatch: ui_.reveal = ui_.type_into = PanelId::kWatches; break;
        case Action::kReset: session.press_reset(); break;
        case Action::kPowerCycle: session.power_cycle(); break;
        case Action::kSaveState: player.save_state(); break;
        case Action::kLoadState: player.load_state(); break;
        case Action::kNextSlot: player.next_slot(); break;
        case Action::kScreenshot: player.save_screenshot(); break;
        case Action::kRecord: player.toggle_recording(); break;
        case Action::kReload: player.reload(); break;
        default: break;
    }
}

void Inspector::step(inspect::Step kind, bool back) {
    if (kind != inspect::Step::kFrame && kind != inspect::Step::kLine && !ui_.source_in_view) {
        ui_.reveal = PanelId::kDisassembly;
    }
    if (back) {
        ui_.session().step_back(kind, ui_.source_in_view);
    } else {
        ui_.session().step(kind, ui_.source_in_view);
    }
    // At once, so that each of several quick presses makes its own step.
    ui_.session().advance(controls_.take_pads());
}

bool Inspector::in_motion() const {
    const inspect::Session* session = ui_.player.session();
    return session != nullptr && *open_dialog() == '\0' &&
           (session->running() || controls_.held(Action::kRewind));
}

std::span<const std::int16_t> Inspector::tick() {
    inspect::Session& session = ui_.session();
    if (controls_.held(Action::kRewind)) {
        session.step_back();
        rewound_ = session.running();
        return {};
    }
    // Whoever rewinds in the middle of play means to try again, not to watch.
    if (std::exchange(rewound_, false)) session.forget_future();
    session.advance(controls_.take_pads());
    return session.sound();
}

// Keeps what was chosen in step with a game that has moved, stopped or been replaced.
void Inspector::follow_game() {
    const inspect::Session& session = ui_.session();
    if (std::exchange(loads_, ui_.player.loads()) != ui_.player.loads()) {
        ui_.picked.reset();
        ui_.followed_object.reset();
        ui_.chosen_finding.reset();
        ui_.code_cursor.reset();
        ui_.chosen_frame.reset();
        stops_ = 0;
    }
    if (std::exchange(cycle_, session.now().cycle) != session.now().cycle && !session.running()) {
        ui_.code_cursor.reset();
        ui_.chosen_frame.reset();
        if (ui_.picked) ui_.pick(ui_.picked->x, ui_.picked->y);
    }
    if (session.running()) ui_.chosen_frame.reset();
    if (std::exchange(stops_, session.stops()) != session.stops()) show_stop();
    ui_.tiles.update(ui_.player);
}

void Inspector::show_stop() {
    using Kind = inspect::Stop::Kind;
    const inspect::Stop stop = ui_.session().last_stop();
    if (!stop.text.empty()) ui_.player.clear_notice();
    const View view = view_named(ui_.settings.view);
    // The Timing view shows a stop in mid-frame as well as the code does.
    const bool wants_code =
        stop.kind == Kind::kWrite || (stop.kind == Kind::kBreakpoint && view != View::kTiming);
    if (!wants_code || ui_.source_in_view || ui_.player.for_editor()) return;
    const std::vector<inspect::StackFrame> frames = ui_.session().stack_frames();
    const bool in_c = std::ranges::any_of(frames, [](const inspect::StackFrame& frame) {
        return frame.origin == inspect::CodeOrigin::kC;
    });
    ui_.reveal = in_c && view != View::kDebug ? PanelId::kSource : PanelId::kDisassembly;
}

void Inspector::draw(const Playback& playback) {
    ui_.pointed = std::exchange(ui_.pointing, {});
    ui_.marks.clear();
    ui_.cut_off.clear();
    if (ui_.player.session() != nullptr) follow_game();
    ui_.source_was_in_view = std::exchange(ui_.source_in_view, false);

    const ImVec2 size = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(size);
    ImGui::Begin("nesinspect", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_MenuBar | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
    const float bar = ImGui::GetFrameHeight();
    fill({{0, 0}, {size.x, bar}}, color::kPane);
    draw_menus(ui_);
    const float width = size.x - 2 * kPaneGap;
    const float top = 2 * (bar + kPaneGap);
    const Box body{{kPaneGap, top}, {width, size.y - top - bar}};
    if (ui_.player.session() != nullptr) {
        draw_toolbar(ui_, {{kPaneGap, bar + kPaneGap}, {width - kPaneGap, bar}});
        workspace_.draw(ui_, body);
    } else {
        draw_welcome(ui_, body);
    }
    draw_status_line(ui_,
                     {{2 * kPaneGap, body.end().y + ImGui::GetStyle().FramePadding.y},
                      {width - 2 * kPaneGap, bar}},
                     playback);
    if (ui_.player.session() != nullptr) ui_.menu.draw(ui_);
    open_dialog_.draw(ui_);
    keys_dialog_.draw(ui_);
    ImGui::End();
}

}  // namespace mmc3kit::window
