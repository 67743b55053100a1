#include "tools/nesinspect/window/panels/shared/event_groups.hpp"

#include <cstring>

namespace mmc3kit::window {

using inspect::Event;
using inspect::EventKind;
using inspect::FrameRecord;

std::size_t group_of(const Event& event) {
    switch (event.kind == EventKind::kReturn ? static_cast<EventKind>(event.value) : event.kind) {
        case EventKind::kA12Clock: return 0;
        case EventKind::kApuWrite:
        case EventKind::kPadRead: return 1;
        case EventKind::kPpuWrite:
        case EventKind::kPpuRead:
        case EventKind::kSpriteZeroHit:
        case EventKind::kOamDma: return 2;
        case EventKind::kMapperWrite: return 3;
        case EventKind::kPrgSwitch:
        case EventKind::kChrSwitch: return 4;
        case EventKind::kNmi:
        case EventKind::kReset: return 5;
        default: return 6;
    }
}

void choose_groups(GroupSet& shown) {
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {1, ImGui::GetStyle().ItemSpacing.y});
    for (std::size_t i = 0; i < kEventGroups.size(); ++i) {
        if (i != 0) same_line_if_room(char_width() * (std::strlen(kEventGroups[i].name) + 1) + 9);
        if (chip(kEventGroups[i].name, shown[i], kEventGroups[i].color)) shown.flip(i);
    }
    ImGui::PopStyleVar();
}

const FrameRecord& timed_frame(const Ui& ui) {
    return ui.session().mid_frame() ? ui.session().current_frame() : ui.session().last_frame();
}

}  // namespace mmc3kit::window
