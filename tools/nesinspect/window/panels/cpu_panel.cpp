// The CPU's and the PPU's registers as they are now, and the call stack.
#include <fmt/core.h>

#include <array>
#include <tuple>
#include <utility>
#include <vector>

#include "support/text.hpp"
#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

using inspect::CpuRegister;

class CpuPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        const core::Console& console = ui.session().console();
        const core::CpuRegisters cpu = console.cpu();
        draw_register(ui, "PC", CpuRegister::kPc, cpu.pc);
        for (const auto& [name, which, value] : {std::tuple{"A", CpuRegister::kA, cpu.a},
                                                 {"X", CpuRegister::kX, cpu.x},
                                                 {"Y", CpuRegister::kY, cpu.y},
                                                 {"S", CpuRegister::kS, cpu.s}}) {
            same_line_if_room(6 * char_width());
            draw_register(ui, name, which, value);
        }
        draw_flags(ui, cpu.p);
        if (console.jammed()) label("The CPU has jammed. Only a reset frees it.", color::kRed);

        const core::PpuRegisters ppu = console.ppu();
        fact("PPU",
             fmt::format("ctrl ${:02X}  mask ${:02X}  status ${:02X}", ppu.control, ppu.mask,
                         ppu.status),
             5);
        fact("",
             fmt::format("v ${:04X}  t ${:04X}  x {}  w {:d}", ppu.v, ppu.t, ppu.fine_x,
                         ppu.second_write),
             5);
        const std::string sources = irq_sources(console.irq_sources());
        fact("IRQ", sources.empty() ? "none pending" : sources, 5,
             sources.empty() ? color::kText : color::kRed);
        ImGui::Dummy({1, 1});
        draw_calls(ui);
    }

    std::string remark(Ui& ui) const override {
        return fmt::format("cycle {}", ui.session().now().cycle);
    }

private:
    static std::string irq_sources(std::uint8_t bits) {
        std::vector<std::string> names;
        if ((bits & core::kIrqMapper) != 0) names.emplace_back("mapper");
        if ((bits & core::kIrqApuFrame) != 0) names.emplace_back("APU frame");
        if ((bits & core::kIrqDmc) != 0) names.emplace_back("DMC");
        return join(names, ", ");
    }

    static void draw_register(Ui& ui, const char* name, CpuRegister which, std::uint16_t value) {
        const bool word = which == CpuRegister::kPc;
        ImGui::PushID(name);
        ImGui::AlignTextToFramePadding();
        ImGui::TextDisabled("%s", name);
        ImGui::SameLine(0, 3);
        ImGui::SetNextItemWidth((word ? 4 : 2) * char_width() +
                                2 * ImGui::GetStyle().FramePadding.x);
        if (ImGui::InputScalar(
                "##value", ImGuiDataType_U16, &value, nullptr, nullptr, word ? "%04X" : "%02X",
                ImGuiInputTextFlags_CharsHexadecimal | ImGuiInputTextFlags_EnterReturnsTrue)) {
            ui.player.set_register(which, value);
        }
        ui.mark_item(std::string("register ") + name);
        ImGui::PopID();
    }

    static void draw_flags(Ui& ui, std::uint8_t flags) {
        label("Flags", color::kDim);
        for (const auto& [name, bit] : {std::pair{"N", core::kFlagNegative},
                                        {"V", core::kFlagOverflow},
                                        {"D", core::kFlagDecimal},
                                        {"I", core::kFlagIrqMask},
                                        {"Z", core::kFlagZero},
                                        {"C", core::kFlagCarry}}) {
            ImGui::SameLine();
            if (chip(name, (flags & bit) != 0))
                ui.player.set_register(CpuRegister::kP, flags ^ bit);
        }
    }

    // Innermost first. Each row is at the place where its routine now stands.
    static void draw_calls(Ui& ui) {
        static constexpr std::array kEntries{"reset", "", "NMI", "IRQ", "BRK"};
        const std::vector<inspect::StackFrame> frames = ui.session().stack_frames();
        table("calls", {{"Call stack", 16, true}, {"By", 5}, {"At", 14, true}},
              static_cast<int>(frames.size()), [&](Row& row) {
                  const inspect::StackFrame& frame = frames[row.index()];
                  ui.mark(fmt::format("call {}", row.index()), row.box());
                  if (frame.call == ui.chosen_frame && frame.code == ui.code_cursor)
                      row.highlight();
                  row.cell(frame.name, frame.internal ? color::kDim : color::kGreen);
                  row.cell(kEntries[static_cast<int>(frame.entered_by)], color::kYellow);
                  row.cell(frame.source ? ui.place_of(frame.code) : hex_address(frame.code),
                           frame.internal ? color::kDim : color::kText);
                  if (!row.clicked()) return;
                  ui.chosen_frame = frame.call;
                  ui.show_code(frame.code);
              });
    }
};

}  // namespace

std::unique_ptr<Panel> make_cpu_panel() { return std::make_unique<CpuPanel>(); }

}  // namespace mmc3kit::window
