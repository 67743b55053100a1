// The coloured groups into which the IRQ and Events panels sort events.
#pragma once

#include <array>
#include <bitset>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {

struct EventGroup {
    const char* name;
    ImU32 color;
};
// Later groups are drawn over earlier ones.
inline constexpr std::array<EventGroup, 7> kEventGroups{{{"A12", color::kCyan},
                                                         {"APU", color::kDim},
                                                         {"PPU", color::kBlue},
                                                         {"Mapper", color::kViolet},
                                                         {"Bank", color::kGreen},
                                                         {"NMI", color::kYellow},
                                                         {"IRQ", color::kRed}}};
using GroupSet = std::bitset<kEventGroups.size()>;

// Into kEventGroups.
std::size_t group_of(const inspect::Event& event);
// Draws a switch for each group.
void choose_groups(GroupSet& shown);

// While stopped in mid-frame, the frame so far.
const inspect::FrameRecord& timed_frame(const Ui& ui);

}  // namespace mmc3kit::window
