#include "tools/nesinspect/window/ui/chrome.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "support/files.hpp"

namespace mmc3kit::window {
namespace {

void tool_button(Ui& ui, Action action, const char* text, ImU32 shade = color::kRaised,
                 int chars = 0) {
    ImGui::PushStyleColor(ImGuiCol_Button, shade);
    if (ImGui::Button(text, {char_width() * chars, 0})) ui.controls.request(action);
    ImGui::PopStyleColor();
    ui.mark_item("button " + std::string(info_of(action).id));
    if (ImGui::IsItemHovered()) {
        tooltip(
            fmt::format("{}  {}", info_of(action).label, ui.settings.bindings.shortcut(action)));
    }
    ImGui::SameLine(0, 2);
}

// Stands before the button that it undoes.
void back_button(Ui& ui, Action action) {
    ImGui::PushID(static_cast<int>(action));
    tool_button(ui, action, "<", color::mix(color::kRaised, color::kViolet, 50));
    ImGui::PopID();
}

// The whole run as a bar. Dragging it goes to any frame.
void draw_timeline(Ui& ui, float width) {
    inspect::Session& session = ui.session();
    const Box box = area("timeline", {width, ImGui::GetFrameHeight()});
    ui.mark("timeline", box);
    const std::uint32_t first = session.first_frame();
    const double span = std::max(1U, session.latest_frame() - first);
    const auto x_of = [&](std::uint32_t frame) {
        return std::floor(
            static_cast<float>(std::clamp((frame - static_cast<double>(first)) / span, 0.0, 1.0)) *
            (width - 3));
    };
    const Box track{box.corner + ImVec2(0, std::floor(box.size.y / 2) - 2), {width, 4}};
    const float now = x_of(session.frames_done());
    fill(track, color::kRaised);
    fill({track.corner, {now, track.size.y}}, color::kSelected);
    for (const inspect::Finding& finding : session.findings()) {
        if (finding.severity == inspect::Severity::kNote) continue;
        fill({track.corner + ImVec2(x_of(finding.at.frame), -3), {2, 10}},
             finding.severity == inspect::Severity::kError ? color::kRed : color::kYellow);
    }
    if (const auto searched = session.searched_frame()) {
        fill({track.corner + ImVec2(x_of(*searched), 0), {now - x_of(*searched), track.size.y}},
             color::kViolet);
    }
    fill({box.corner + ImVec2(now, 2), {3, box.size.y - 4}}, color::kBlue);
    if (!ImGui::IsItemHovered() && !ImGui::IsItemActive()) return;
    const double share =
        std::clamp((ImGui::GetMousePos().x - box.corner.x) / (width - 3.0), 0.0, 1.0);
    const auto frame = first + static_cast<std::uint32_t>(std::lround(share * span));
    tooltip(fmt::format("Go to frame {}", std::max(frame, 1U) - 1));
    if (ImGui::IsItemActive() && (frame != session.frames_done() || session.running())) {
        session.pause();
        session.seek(frame);
    }
}

std::string position_text(const inspect::Session& session) {
    const inspect::Moment now = session.now();
    if (now.cycle == 0) return "power-on";
    if (!session.mid_frame())
        return fmt::format("frame {}", std::max(session.frames_done(), 1U) - 1);
    return fmt::format("frame {} line {} dot {}", now.frame, now.line, now.dot);
}

std::string key_hints(const Bindings& bindings) {
    std::string hints;
    for (const auto& [action, name] : {std::pair{Action::kA, "A"},
                                       {Action::kB, "B"},
                                       {Action::kStart, "Start"},
                                       {Action::kPause, "pause"},
                                       {Action::kRewind, "rewind"},
                                       {Action::kKeys, "all keys"}}) {
        const std::string key = bindings.shortcut(action);
        if (!key.empty()) hints += fmt::format("{}: {}   ", key, name);
    }
    return hints;
}

}  // namespace

void draw_toolbar(Ui& ui, Box box) {
    const inspect::Session& session = ui.session();
    ImGui::SetCursorScreenPos(box.corner);
    const ImU32 go = color::mix(color::kRaised, color::kGreen, 90);
    back_button(ui, Action::kRunBack);
    tool_button(ui, Action::kPause, session.running() ? "Pause" : "Run",
                session.running() ? color::kRaised : go, 8);
    for (const auto& [back, forward, text] :
         {std::tuple{Action::kStepBack, Action::kStepFrame, "Frame"},
          {Action::kBackLine, Action::kStepLine, "Line"},
          {Action::kBackInto, Action::kStepInto, "Into"},
          {Action::kBackOver, Action::kStepOver, "Over"},
          {Action::kBackOut, Action::kStepOut, "Out"}}) {
        ImGui::SameLine(0, char_width());
        back_button(ui, back);
        tool_button(ui, forward, text);
    }
    ImGui::SameLine(0, char_width());
    tool_button(ui, Action::kReset, "Reset");
    tool_button(
        ui, Action::kRecord, "Record",
        ui.player.recording() ? color::mix(color::kRaised, color::kRed, 150) : color::kRaised);
    ImGui::SameLine(0, 2 * char_width());
    const float words = 30 * char_width();
    draw_timeline(ui, std::max(8.0F, box.end().x - ImGui::GetCursorScreenPos().x - words));
    const std::string position = position_text(session);
    draw_text({box.end().x - char_width() * position.size(),
               box.corner.y + ImGui::GetStyle().FramePadding.y},
              position);
}

void draw_status_line(Ui& ui, Box box, const Playback& playback) {
    const inspect::Session* session = ui.player.session();
    ImVec2 at = box.corner;
    std::string right;
    if (session != nullptr) {
        const auto [state, shade] = playback.rewinding ? std::pair{"REWINDING", color::kViolet}
                                    : session->searched_frame()
                                        ? std::pair{"SEARCHING", color::kViolet}
                                    : !session->running()  ? std::pair{"PAUSED", color::kYellow}
                                    : playback.fast        ? std::pair{"FAST", color::kCyan}
                                    : session->replaying() ? std::pair{"REPLAYING", color::kBlue}
                                                           : std::pair{"RUNNING", color::kGreen};
        draw_text(at, state, shade);
        at.x += 11 * char_width();
        if (session->running() && !session->searched_frame() && playback.frames_per_second > 0) {
            right = fmt::format("{:.0f} fps   ", playback.frames_per_second);
        }
        right += fmt::format("{}slot {}   {}",
                             !playback.sound     ? "no sound device   "
                             : ui.settings.muted ? "muted   "
                                                 : "",
                             ui.player.state_slot, core::board_name(session->console().rom()));
    }
    const float right_x = box.end().x - char_width() * right.size();
    draw_text({right_x, at.y}, right, color::kDim);

    const float room = right_x - at.x - 2 * char_width();
    if (const Notice& notice = ui.player.notice(); !notice.text.empty()) {
        std::string text = notice.text;
        std::replace(text.begin(), text.end(), '\n', ' ');
        draw_text_within(at, room, text, notice.complaint ? color::kRed : color::kText);
    } else if (session != nullptr && !session->stop_reason().empty()) {
        draw_text_within(at, room, "Stopped at " + session->stop_reason(), color::kYellow);
    } else if (session != nullptr && session->searched_frame()) {
        draw_text_within(
            at, room,
            fmt::format("Back at frame {}. {} calls it off", *session->searched_frame(),
                        ui.settings.bindings.shortcut(Action::kPause)));
    } else if (session != nullptr && !session->last_stop().text.empty()) {
        draw_text_within(at, room, session->last_stop().text, color::kYellow);
    } else {
        draw_text_within(at, room, key_hints(ui.settings.bindings), color::kDim);
    }
}

void draw_welcome(Ui& ui, Box box) {
    const ImVec2 size(std::min(box.size.x, 64 * char_width()), box.size.y * 0.7F);
    ImGui::SetCursorScreenPos(
        box.corner + ImVec2(std::floor((box.size.x - size.x) / 2), std::floor(box.size.y * 0.25F)));
    ImGui::BeginChild("welcome", size);
    label("nesinspect", color::kBlue);
    paragraph(
        "Drop a .nes file on this window. Its .dbg and .layout.json are picked up from beside "
        "it, and it reloads whenever you rebuild it.");
    ImGui::Dummy({1, row_height()});
    if (ImGui::Button("Open ROM...")) ui.controls.request(Action::kOpen);
    ImGui::Dummy({1, row_height()});
    if (!ui.settings.games.empty()) {
        table("recent", {{"Recent", 20, true}}, static_cast<int>(ui.settings.games.size()),
              [&](Row& row) {
                  row.cell(ui.settings.games[row.index()].rom);
                  if (row.clicked())
                      ui.open_request = path_from_text(ui.settings.games[row.index()].rom);
              });
    }
    ImGui::EndChild();
}

}  // namespace mmc3kit::window
