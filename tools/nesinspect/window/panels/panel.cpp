#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {

void Ui::pick(int x, int y) {
    const inspect::FrameRecord& frame = session().frame_showing(y);
    const bool tracked = &frame == &session().last_frame();
    picked = inspect::report_pixel(frame, x, y, session().art(),
                                   tracked ? &session().objects() : nullptr);
    held_line = y;
}

void Ui::show_code(inspect::CodeAddress address) {
    code_cursor = address;
    ++code_moves;
    const bool has_source =
        session().code_map().at(address).origin != inspect::CodeOrigin::kNoSource;
    reveal = source_was_in_view && has_source ? PanelId::kSource : PanelId::kDisassembly;
}

void Ui::show_memory(inspect::MemorySpace space, std::size_t address) {
    memory_target = {space, address};
    reveal = PanelId::kMemory;
}

std::string Ui::place_of(inspect::CodeAddress address) const {
    const std::string source = session().symbols().source_at(address);
    if (source.empty()) return session().symbols().describe(address);
    return source.substr(source.find_last_of("/\\") + 1);
}

}  // namespace mmc3kit::window
