// What the rows of the Disassembly and Source panels have in common.
#pragma once

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {

inline constexpr ImU32 kCurrentRow = color::mix(color::kPane, color::kYellow, 50);

inline inspect::CodeAddress code_in_view(const Ui& ui) {
    return ui.code_cursor.value_or(ui.session().next_code());
}

// The margin: a dot for a breakpoint, an arrow at the next instruction. True if it was clicked.
bool draw_margin(Row& row, bool breakpoint, bool current);

}  // namespace mmc3kit::window
