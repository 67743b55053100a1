#include "tools/nesinspect/window/ui/workspace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

namespace mmc3kit::window {
namespace {

constexpr float kSmallestPane = 64;

std::string pane_name(std::string_view view, std::size_t column, std::size_t row) {
    return fmt::format("{}.{}.{}", view, column, row);
}

// Where each part starts along one axis of `room`, and then where one more would. Draws the
// dividers, whose drags are kept in the settings under `name`.
std::vector<float> divide(Ui& ui, const std::string& name, const std::vector<float>& sizes,
                          Box room, bool across) {
    const auto along = [&](ImVec2 vector) { return across ? vector.x : vector.y; };
    const float total = along(room.size) + kPaneGap;
    float spare = total;
    for (const float size : sizes) spare -= size + kPaneGap;
    spare /= std::max<float>(1, std::count(sizes.begin(), sizes.end(), 0.0F));

    std::vector<float> edges{0};
    float natural = 0;
    for (std::size_t i = 0; i + 1 < sizes.size(); ++i) {
        natural += (sizes[i] > 0 ? sizes[i] : spare) + kPaneGap;
        const std::string key = fmt::format("{}/{}", name, i);
        auto& dividers = ui.settings.dividers;
        const float dragged = dividers.contains(key) ? dividers[key] * total : 0;
        const float last = total - kSmallestPane * (sizes.size() - 1 - i);
        const float edge =
            std::ceil(std::min(std::max(natural + dragged, edges.back() + kSmallestPane), last));
        edges.push_back(edge);

        ImGui::SetCursorScreenPos(
            room.corner + (across ? ImVec2(edge - kPaneGap, 0) : ImVec2(0, edge - kPaneGap)));
        const Box grip = area(
            key.c_str(), across ? ImVec2(kPaneGap, room.size.y) : ImVec2(room.size.x, kPaneGap));
        ui.mark("divider " + key, grip);
        if (!ImGui::IsItemHovered() && !ImGui::IsItemActive()) continue;
        fill(grip, color::kBlue);
        ImGui::SetMouseCursor(across ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
        if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
            dividers.erase(key);
        } else if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
            const float mouse = along(ImGui::GetMousePos() - room.corner) + kPaneGap / 2;
            dividers[key] = std::clamp((mouse - natural) / total, -1.0F, 1.0F);
        }
    }
    edges.push_back(total);
    return edges;
}

}  // namespace

Workspace::Workspace() {
    for (const PanelKind& panel : kPanels) panels_[static_cast<int>(panel.id)] = panel.make();
}

// Brings a panel to the front: in this view if it is there, or else in the first that has it.
void Workspace::reveal(Ui& ui, PanelId id, ImVec2 room) {
    std::vector<std::string_view> views{kViewNames[static_cast<int>(view_named(ui.settings.view))]};
    views.insert(views.end(), kViewNames.begin(), kViewNames.end());
    for (const std::string_view view : views) {
        const std::vector<PaneColumn> columns = arrange(view_named(view), room);
        for (std::size_t x = 0; x < columns.size(); ++x) {
            for (std::size_t y = 0; y < columns[x].panes.size(); ++y) {
                const auto& tabs = columns[x].panes[y].tabs;
                if (std::find(tabs.begin(), tabs.end(), id) == tabs.end()) continue;
                const std::string name = pane_name(view, x, y);
                ui.settings.view = view;
                front_[name] = id;
                if (enlarged_ != name) enlarged_.clear();
                return;
            }
        }
    }
}

void Workspace::draw(Ui& ui, Box room) {
    if (const auto wanted = std::exchange(ui.reveal, {})) reveal(ui, *wanted, room.size);
    const View view = view_named(ui.settings.view);
    const std::string view_name(kViewNames[static_cast<int>(view)]);
    const std::vector<PaneColumn> columns = arrange(view, room.size);

    for (std::size_t x = 0; x < columns.size(); ++x) {
        for (std::size_t y = 0; y < columns[x].panes.size(); ++y) {
            if (const std::string name = pane_name(view_name, x, y); name == enlarged_) {
                draw_pane(ui, name, columns[x].panes[y], room);
                return;
            }
        }
    }
    std::vector<float> widths;
    widths.reserve(columns.size());
    for (const PaneColumn& column : columns) widths.push_back(column.width);
    const std::vector<float> lefts = divide(ui, view_name, widths, room, true);
    for (std::size_t x = 0; x < columns.size(); ++x) {
        const Box column{{room.corner.x + lefts[x], room.corner.y},
                         {lefts[x + 1] - lefts[x] - kPaneGap, room.size.y}};
        std::vector<float> heights;
        heights.reserve(columns[x].panes.size());
        for (const Pane& pane : columns[x].panes) heights.push_back(pane.height);
        const auto tops = divide(ui, fmt::format("{}.{}", view_name, x), heights, column, false);
        for (std::size_t y = 0; y < heights.size(); ++y) {
            draw_pane(ui, pane_name(view_name, x, y), columns[x].panes[y],
                      {{column.corner.x, column.corner.y + tops[y]},
                       {column.size.x, tops[y + 1] - tops[y] - kPaneGap}});
        }
    }
}

PanelId Workspace::draw_tabs(Ui& ui, const std::string& name, const Pane& pane, Box strip) {
    PanelId& front = front_.try_emplace(name, pane.tabs.front()).first->second;
    fill(strip, color::mix(color::kPane, color::kRaised, 110));
    const float margin = ImGui::GetStyle().WindowPadding.x;
    ImGui::PushID(name.c_str());
    ImGui::PushClipRect(strip.corner, strip.end(), true);
    ImVec2 at = strip.corner;
    for (const PanelId id : pane.tabs) {
        const char* title = title_of(id);
        ImGui::SetCursorScreenPos(at);
        const Box tab = area(title, {char_width() * std::strlen(title) + 3 * margin, strip.size.y});
        ui.mark(std::string("tab ") + title, tab);
        if (ImGui::IsItemClicked()) {
            if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
                enlarged_ = enlarged_ == name ? "" : name;
            }
            front = id;
        }
        if (id == front) {
            fill(tab, color::kPane);
            fill({tab.corner, {tab.size.x, 2}}, color::kBlue);
        }
        draw_text(at + ImVec2(1.5F * margin, ImGui::GetStyle().FramePadding.y + 2), title,
                  id == front || ImGui::IsItemHovered() ? color::kText : color::kDim);
        at.x += tab.size.x;
    }
    const std::string remark = enlarged_ == name ? "double-click the tab to go back"
                                                 : panels_[static_cast<int>(front)]->remark(ui);
    const ImVec2 remark_at(strip.end().x - margin - char_width() * remark.size(),
                           at.y + ImGui::GetStyle().FramePadding.y + 2);
    if (remark_at.x >= at.x) draw_text(remark_at, remark, color::kDim);
    ImGui::PopClipRect();
    ImGui::PopID();
    return front;
}

void Workspace::draw_pane(Ui& ui, const std::string& name, const Pane& pane, Box box) {
    const bool bare = view_named(ui.settings.view) == View::kPlay;
    const float tabs = bare ? 0 : ImGui::GetFrameHeight() + 2;
    const PanelId id =
        bare ? pane.tabs.front() : draw_tabs(ui, name, pane, {box.corner, {box.size.x, tabs}});
    const Box body{box.corner + ImVec2(0, tabs), box.size - ImVec2(0, tabs)};
    if (!bare) fill(body, color::kPane);

    const char* title = title_of(id);
    ImGui::SetCursorScreenPos(body.corner);
    ImGui::BeginChild((name + title).c_str(), body.size, false,
                      bare ? 0 : ImGuiWindowFlags_AlwaysUseWindowPadding);
    draw_panel(ui, id);
    ui.mark(std::string("panel ") + title, body);
    if (ImGui::GetScrollMaxX() > 0) ui.cut_off.emplace_back(title);
    ImGui::EndChild();
}

void Workspace::draw_panel(Ui& ui, PanelId id) { panels_[static_cast<int>(id)]->draw(ui); }

}  // namespace mmc3kit::window
