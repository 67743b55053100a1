#include <fmt/core.h>

#include <cstring>
#include <initializer_list>

#include "support/files.hpp"
#include "tools/nesinspect/window/ui/chrome.hpp"

namespace mmc3kit::window {
namespace {

void menu_item(Ui& ui, Action action, bool ticked = false, bool enabled = true) {
    const char* text = info_of(action).label;
    if (ImGui::MenuItem(text, ui.settings.bindings.shortcut(action).c_str(), ticked, enabled)) {
        ui.controls.request(action);
    }
    ui.mark_item(std::string("menu ") + text);
}

void game_menu_items(Ui& ui, std::initializer_list<Action> actions) {
    for (const Action action : actions)
        menu_item(ui, action, false, ui.player.session() != nullptr);
}

bool begin_menu(Ui& ui, const char* title) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ui.mark(std::string("menu ") + title,
            {corner, {char_width() * std::strlen(title), ImGui::GetFrameHeight()}});
    return ImGui::BeginMenu(title);
}

void draw_file_menu(Ui& ui) {
    menu_item(ui, Action::kOpen);
    if (ImGui::BeginMenu("Open recent", !ui.settings.games.empty())) {
        for (const GameSettings& game : ui.settings.games) {
            if (ImGui::MenuItem(game.rom.c_str())) ui.open_request = path_from_text(game.rom);
        }
        ImGui::EndMenu();
    }
    game_menu_items(ui, {Action::kReload});
    ImGui::Separator();
    game_menu_items(ui, {Action::kSaveState, Action::kLoadState});
    if (ImGui::BeginMenu("State slot")) {
        for (int slot = 1; slot <= Player::kStateSlots; ++slot) {
            if (ImGui::MenuItem(std::to_string(slot).c_str(),
                                ui.player.has_state(slot) ? "saved" : "",
                                slot == ui.player.state_slot)) {
                ui.player.state_slot = slot;
            }
        }
        ImGui::EndMenu();
    }
    ImGui::Separator();
    game_menu_items(ui, {Action::kScreenshot});
    menu_item(ui, Action::kRecord, ui.player.recording(), ui.player.session() != nullptr);
    ImGui::Separator();
    menu_item(ui, Action::kQuit);
}

void draw_run_menu(Ui& ui) {
    game_menu_items(ui, {Action::kPause, Action::kReset, Action::kPowerCycle});
    ImGui::Separator();
    game_menu_items(ui, {Action::kStepFrame, Action::kStepLine, Action::kStepInto,
                         Action::kStepOver, Action::kStepOut});
    ImGui::Separator();
    game_menu_items(ui, {Action::kRunBack, Action::kStepBack, Action::kBackLine, Action::kBackInto,
                         Action::kBackOver, Action::kBackOut});
    ImGui::Separator();
    game_menu_items(ui, {Action::kToggleBreakpoint, Action::kAddBreakpoint, Action::kAddWatch});
}

void draw_view_menu(Ui& ui) {
    for (int view = 0; view < std::ssize(kViewNames); ++view) {
        menu_item(ui, action_for(static_cast<View>(view)),
                  static_cast<int>(view_named(ui.settings.view)) == view);
    }
    if (ImGui::BeginMenu("Panel", ui.player.session() != nullptr)) {
        for (const PanelKind& panel : kPanels) {
            if (ImGui::MenuItem(panel.title)) ui.reveal = panel.id;
        }
        ImGui::EndMenu();
    }
    ImGui::Separator();
    menu_item(ui, Action::kGhosts, ui.settings.ghosts);
    menu_item(ui, Action::kFullscreen);
    if (ImGui::MenuItem("Put the dividers back", nullptr, false, !ui.settings.dividers.empty())) {
        ui.settings.dividers.clear();
    }
}

void draw_settings_menu(Ui& ui) {
    Settings& settings = ui.settings;
    menu_item(ui, Action::kKeys);
    ImGui::Separator();
    menu_item(ui, Action::kMute, settings.muted);
    ImGui::PushItemWidth(18 * char_width());
    ImGui::SliderInt("Volume", &settings.volume, 0, 100, "%d%%", ImGuiSliderFlags_AlwaysClamp);
    ImGui::SliderInt("Fast-forward", &settings.fast_forward, 2, kMaxFastForward, "%dx",
                     ImGuiSliderFlags_AlwaysClamp);
    ImGui::PopItemWidth();
    if (ImGui::BeginMenu("Text size")) {
        for (const int size : {0, 12, 13, 14, 16, 18, 20, 24, 32}) {
            const std::string text =
                size == 0 ? "To suit the window" : fmt::format("{} pixels", size);
            if (ImGui::MenuItem(text.c_str(), nullptr, settings.text_size == size)) {
                settings.text_size = size;
            }
        }
        ImGui::EndMenu();
    }
    ImGui::Separator();
    ImGui::MenuItem("Reload a rebuilt ROM", nullptr, &settings.auto_reload);
    ImGui::MenuItem("Replay my input after a reload", nullptr, &settings.replay_on_reload);
    ImGui::MenuItem("Pause in the background", nullptr, &settings.pause_in_background);
}

void draw_view_tabs(Ui& ui) {
    ImGui::Dummy({3 * char_width(), 1});
    for (int index = 0; index < std::ssize(kViewNames); ++index) {
        const auto view = static_cast<View>(index);
        const char* title = info_of(action_for(view)).label;
        const Box box =
            area(title, {char_width() * (std::strlen(title) + 2), ImGui::GetFrameHeight()});
        ui.mark(std::string("view ") + title, box);
        const bool shown = view == view_named(ui.settings.view);
        if (shown || ImGui::IsItemHovered()) fill(box, shown ? color::kSelected : color::kRaised);
        draw_text(box.corner + ImVec2(char_width(), ImGui::GetStyle().FramePadding.y), title,
                  shown ? color::kText : color::kDim);
        if (ImGui::IsItemClicked()) ui.controls.request(action_for(view));
    }
}

}  // namespace

void draw_menus(Ui& ui) {
    if (!ImGui::BeginMenuBar()) return;
    for (const auto& [title, draw] : {std::pair{"File", &draw_file_menu},
                                      {"Run", &draw_run_menu},
                                      {"View", &draw_view_menu},
                                      {"Settings", &draw_settings_menu}}) {
        if (!begin_menu(ui, title)) continue;
        draw(ui);
        ImGui::EndMenu();
    }
    draw_view_tabs(ui);
    ImGui::EndMenuBar();
}

}  // namespace mmc3kit::window
