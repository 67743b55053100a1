#include "tools/nesinspect/window/panels/shared/code_rows.hpp"

#include <cmath>

namespace mmc3kit::window {

bool draw_margin(Row& row, bool breakpoint, bool current) {
    const Box box = row.cell();
    const ImVec2 centre = box.corner + box.size * 0.5F;
    const float radius = std::floor(box.size.y * 0.3F);
    const bool over = row.hovered() && ImGui::IsMouseHoveringRect(box.corner, box.end());
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (breakpoint || over) {
        list.AddCircleFilled(centre, radius + 1, color::faded(color::kRed, breakpoint ? 255 : 90),
                             12);
    }
    if (current) {
        list.AddTriangleFilled(centre + ImVec2(-radius + 1, -radius),
                               centre + ImVec2(radius + 1, 0), centre + ImVec2(-radius + 1, radius),
                               color::kYellow);
    }
    return over && row.clicked();
}

}  // namespace mmc3kit::window
