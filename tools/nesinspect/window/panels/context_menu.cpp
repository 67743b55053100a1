#include "tools/nesinspect/window/panels/context_menu.hpp"

#include <fmt/core.h>

#include <utility>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

// The place of a breakpoint on writes there; empty if there can be none.
std::string write_place_of(const inspect::WriteTarget& target) {
    using inspect::MemorySpace;
    if (target.board_register) return {};
    const std::size_t last = target.address + target.size - 1;
    switch (target.space) {
        case MemorySpace::kCpu:
            return target.size == 1 ? fmt::format("${:04X}", last)
                                    : fmt::format("${:04X}-${:04X}", target.address, last);
        case MemorySpace::kPpu: return fmt::format("ppu ${:04X}", target.address);
        case MemorySpace::kPalette: return fmt::format("ppu ${:04X}", 0x3F00 + target.address);
        case MemorySpace::kOam: return fmt::format("oam {}", target.address / 4);
        default: return {};
    }
}

}  // namespace

bool right_clicked() { return ImGui::IsMouseClicked(ImGuiMouseButton_Right); }

bool add_breakpoint(Ui& ui, const std::string& text) {
    const std::string error = ui.session().add_breakpoint(text);
    if (error.empty()) {
        ui.player.warn(ui.session().breakpoints().back().warnings());
    } else {
        ui.player.complain(error);
    }
    return error.empty();
}

void ContextMenu::offer(std::string label, std::function<void(Ui&)> choose) {
    offered_.push_back({std::move(label), std::move(choose)});
}

void ContextMenu::offer_breakpoint(std::string label, std::string text) {
    offer(std::move(label), [text = std::move(text)](Ui& ui) { add_breakpoint(ui, text); });
}

void ContextMenu::offer_writes(const Ui& ui, const inspect::WriteTarget& target, std::string name,
                               std::optional<inspect::Moment> shown) {
    const std::string place = name.empty() ? write_place_of(target) : name;
    if (name.empty()) name = describe(target, ui.session().console(), ui.session().symbols());
    if (!offered_.empty()) offered_.emplace_back();
    for (const bool changes_only : {false, true}) {
        offer(fmt::format("Who {} {}?", changes_only ? "changed" : "wrote", name),
              [=](Ui& now) { now.session().who_wrote(target, changes_only, shown); });
    }
    if (!place.empty()) offer_breakpoint("Stop when " + name + " is written", "write " + place);
    if (!target.board_register && target.space == inspect::MemorySpace::kOam) {
        offer_breakpoint("Stop at a store to it in the shadow page",
                         fmt::format("write shadow {}", target.address / 4));
    }
}

void ContextMenu::offer_slot(const Ui& ui, std::uint16_t slot_address, int bank) {
    if (const auto target =
            inspect::WriteTarget::behind_slot(ui.session().console(), slot_address)) {
        offer_writes(ui, *target, {}, ui.session().moment_showing(ui.line()));
    }
    offer_breakpoint(fmt::format("Stop when ${:04X} is switched", slot_address),
                     fmt::format("bank ${:04X}", slot_address));
    offer_breakpoint(
        fmt::format("Stop when bank {} is mapped", bank),
        fmt::format("bank {} if value == {}", slot_address >= 0x8000 ? "prg" : "chr", bank));
}

void ContextMenu::offer_code(inspect::CodeAddress code, std::string breakpoint_text) {
    offer("Run to here", [=](Ui& ui) { ui.session().run_to(code); });
    offer("Run back to here", [=](Ui& ui) { ui.session().run_back_to(code); });
    offer("Toggle breakpoint", [code, text = std::move(breakpoint_text)](Ui& ui) {
        ui.session().toggle_breakpoint(code, text);
    });
}

void ContextMenu::draw(Ui& ui) {
    if (!offered_.empty()) {
        shown_ = std::exchange(offered_, {});
        ImGui::OpenPopup("context menu");
    }
    if (!ImGui::BeginPopup("context menu")) return;
    for (const Item& item : shown_) {
        if (item.label.empty()) {
            ImGui::Separator();
            continue;
        }
        if (ImGui::MenuItem(item.label.c_str())) item.choose(ui);
        ui.mark_item("menu " + item.label);
    }
    ImGui::EndPopup();
}

}  // namespace mmc3kit::window
