// The code as instructions, with their source lines.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/inspect/debugger/disassembly.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/window/panels/panel.hpp"
#include "tools/nesinspect/window/panels/shared/code_rows.hpp"

namespace mmc3kit::window {
namespace {

using inspect::CodeAddress;
using inspect::Instruction;
using inspect::SourceLine;

class DisassemblyPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        inspect::Session& session = ui.session();
        if (entry("##go", "go to: a label or $C000", text_, 26 * char_width())) go(ui);
        ImGui::SameLine();
        if (ImGui::Button("To PC")) {
            ui.code_cursor.reset();
            ++ui.code_moves;
        }
        if (ui.code_cursor) {
            same_line_if_room(16 * char_width());
            if (ImGui::Button("Run to cursor")) session.run_to(*ui.code_cursor);
        }

        const int rows =
            std::max(1, static_cast<int>(ImGui::GetContentRegionAvail().y / row_height()));
        follow(ui, rows);
        if (ImGui::IsWindowHovered(ImGuiHoveredFlags_ChildWindows)) {
            scroll(ui, static_cast<int>(-3 * ImGui::GetIO().MouseWheel));
        }
        list(ui, rows);
        TableOptions options;
        options.titles = options.stripes = false;
        table(
            "code", {{"", 2}, {"", 7}, {"", 8, false, true}, {"", 27, true}, {"", 30, true, true}},
            static_cast<int>(lines_.size()),
            [&](Row& row) { draw_line(ui, row, lines_[row.index()]); }, options);
    }

    std::string remark(Ui& ui) const override {
        return valid_utf8(ui.session().symbols().describe(code_in_view(ui)));
    }

private:
    struct Line {
        Instruction instruction;
        std::string label;                 // if there is one, the line shows nothing else
        std::optional<SourceLine> source;  // where it differs from the line before
    };

    void go(Ui& ui) {
        try {
            const CodeAddress address =
                parse_address_range(trim(text_), ui.session().symbols()).first;
            ui.show_code(address.in_rom() ? address : ui.session().locate(address.pc));
        } catch (const InputError& error) {
            ui.player.complain(error.what());
        }
    }

    // The listing moves only when the place of interest would leave it.
    void follow(const Ui& ui, int rows) {
        const CodeAddress target = code_in_view(ui);
        const std::pair key(ui.code_moves, ui.code_cursor ? 0 : ui.session().now().cycle + 1);
        if (std::exchange(followed_, key) == key) return;
        const auto shown = lines_.end() - std::min<std::ptrdiff_t>(3, std::ssize(lines_));
        if (std::any_of(lines_.begin(), shown,
                        [&](const Line& line) { return line.instruction.address == target; })) {
            return;
        }
        top_ = disassemble_around(ui.session(), ui.session().symbols(), target, rows / 4, 1)
                   .front()
                   .address;
    }

    void scroll(const Ui& ui, int by) {
        if (by == 0) return;
        const auto code = disassemble_around(ui.session(), ui.session().symbols(), top_,
                                             std::max(0, -by), std::max(0, by) + 1);
        top_ = by < 0 ? code.front().address : code.back().address;
    }

    void list(const Ui& ui, int rows) {
        const inspect::Symbols& symbols = ui.session().symbols();
        lines_.clear();
        std::optional<SourceLine> previous;
        for (const Instruction& instruction :
             disassemble_around(ui.session(), symbols, top_, 0, rows)) {
            if (const inspect::Symbol* label = symbols.label_at(instruction.address)) {
                lines_.push_back({instruction, label->name + ":"});
            }
            const auto sources = symbols.lines_at(instruction.address);
            const auto source = sources.empty() ? std::nullopt : std::optional(sources.front());
            lines_.push_back({instruction, "", source == previous ? std::nullopt : source});
            previous = source;
        }
        lines_.resize(std::min<std::size_t>(lines_.size(), rows));
    }

    static void draw_line(Ui& ui, Row& row, const Line& line) {
        inspect::Session& session = ui.session();
        const Instruction& instruction = line.instruction;
        const CodeAddress address = instruction.address;
        if (!line.label.empty()) {
            const ImVec2 indent(3 * char_width(), 1);
            return draw_text_within(row.box().corner + indent, row.box().size.x - indent.x,
                                    line.label, color::kGreen);
        }
        const bool current = address == session.next_code();
        if (current) row.highlight(kCurrentRow);
        if (address == ui.code_cursor) row.highlight();
        ui.mark("code " + hex_address(address), row.box());
        if (row.hovered() && right_clicked()) {
            ui.menu.offer_code(address);
            const auto operand =
                current ? effective_address(instruction, session) : instruction.operand_address();
            if (operand && *operand < 0x8000 && !instruction.goes_to_operand()) {
                ui.menu.offer_writes(ui, {inspect::MemorySpace::kCpu, *operand});
            }
        }
        if (draw_margin(row, session.breaks_at(address), current)) {
            session.toggle_breakpoint(address);
        } else if (row.clicked()) {
            ui.code_cursor = address;
            if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) &&
                instruction.goes_to_operand()) {
                ui.show_code(session.locate_from(address, *instruction.operand_address()));
            }
        }
        row.cell(hex_address(address).substr(1), color::kDim);
        std::string bytes;
        for (int i = 0; i < instruction.length; ++i)
            bytes += fmt::format("{:02X} ", instruction.bytes[i]);
        row.cell(trim(bytes), color::mix(color::kDim, color::kPane, 80));
        draw_instruction(ui, row.cell(), instruction, current && !session.running());
        if (line.source) draw_source(ui, row.cell(), *line.source, instruction);
    }

    static void draw_instruction(const Ui& ui, Box box, const Instruction& instruction,
                                 bool current) {
        const ImVec2 at = box.corner + ImVec2(0, 1);
        draw_text(at, instruction.mnemonic, instruction.official ? color::kBlue : color::kOrange);
        std::string operand = operand_text(instruction, ui.session(), ui.session().symbols());
        const bool number = operand.starts_with('#');
        if (const auto address = effective_address(instruction, ui.session()); address && current) {
            if (address != instruction.operand_address())
                operand += fmt::format(" ${:04X}", *address);
            if (instruction.mode != core::AddressMode::kIndirect) {
                operand += fmt::format(" = ${:02X}", ui.session().peek(*address));
            }
        }
        draw_text_within(at + ImVec2(4 * char_width(), 0), box.size.x - 4 * char_width(), operand,
                         number ? color::kOrange : color::kText);
    }

    // Where the line says no more than the instruction does, only its comment is repeated.
    static void draw_source(Ui& ui, Box box, const SourceLine& source,
                            const Instruction& instruction) {
        std::string_view text = trim(ui.session().sources().text_of(source));
        if (source.kind != SourceLine::Kind::kC &&
            to_lower(text).starts_with(instruction.mnemonic)) {
            text.remove_prefix(std::min(text.find(';'), text.size()));
        }
        draw_text_within(box.corner + ImVec2(0, 1), box.size.x,
                         fmt::format("{} {}", ui.place_of(instruction.address), text), color::kDim);
    }

    std::string text_;
    CodeAddress top_;
    std::vector<Line> lines_;
    std::pair<int, std::uint64_t> followed_{-1, 0};
};

}  // namespace

std::unique_ptr<Panel> make_disassembly_panel() { return std::make_unique<DisassemblyPanel>(); }

}  // namespace mmc3kit::window
