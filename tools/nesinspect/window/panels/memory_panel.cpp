// Memory in hexadecimal.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

using inspect::MemorySpace;

class MemoryPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        static const std::vector<std::string> kSpaces{"CPU bus", "PPU bus", "OAM", "Palettes",
                                                      "PRG ROM", "PRG RAM", "CHR"};
        bool moved = false;
        if (const auto target = std::exchange(ui.memory_target, {})) {
            space_ = static_cast<int>(target->first);
            cursor_ = target->second;
            moved = true;
        }
        if (choose("##space", space_, kSpaces, 8)) {
            cursor_ = 0;
            moved = true;
        }
        ImGui::SameLine();
        if (entry("##go", "address or name", address_text_, 18 * char_width())) moved = go(ui);
        ui.mark_item("memory address");
        const std::size_t size = size_of(ui.session().console(), space());
        if (size == 0) return paragraph("This cartridge has none.", color::kDim);
        cursor_ = std::min(cursor_, size - 1);
        same_line_if_room(12 * char_width());
        if (entry("##value", "new value", value_text_, 12 * char_width())) write(ui);
        ui.mark_item("memory value");
        same_line_if_room(12 * char_width());
        ImGui::AlignTextToFramePadding();
        ImGui::SetCursorPosY(ImGui::GetCursorPosY() + ImGui::GetStyle().FramePadding.y);
        label(name_of_byte(ui, cursor_), color::kGreen);

        if (const std::uint64_t cycle = ui.session().now().cycle; cycle != seen_cycle_) {
            seen_cycle_ = cycle;
            before_ = std::exchange(seen_, {});
        }
        const int digits = size > 0x10000 ? 6 : 4;
        const float room = ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ScrollbarSize;
        const int per_row = room >= (digits + 49) * char_width() ? 16 : 8;
        TableOptions options;
        options.titles = false;
        options.scroll_to = moved ? static_cast<int>(cursor_ / per_row) : -1;
        table(
            "bytes", {{"", digits}, {"", 3 * per_row}, {"", per_row, false, true}},
            static_cast<int>((size + per_row - 1) / per_row),
            [&](Row& row) { draw_row(ui, row, digits, per_row); }, options);
    }

private:
    MemorySpace space() const { return static_cast<MemorySpace>(space_); }

    std::string name_of_byte(const Ui& ui, std::size_t address) const {
        std::string name = fmt::format("${:04X}", address);
        const inspect::Symbols& symbols = ui.session().symbols();
        if (space() == MemorySpace::kCpu) {
            const std::string symbol = symbols.describe(ui.session().locate(address));
            if (!symbol.starts_with('$')) name += " " + symbol;
        }
        return name;
    }

    bool go(Ui& ui) {
        // As in every hex editor, bare digits are hexadecimal.
        const std::string text(trim(address_text_));
        const bool named = ui.session().symbols().find(text) != nullptr;
        if (const auto number = parse_number(parse_number("$" + text) ? "$" + text : text);
            number && !named) {
            cursor_ = *number;
            return true;
        }
        try {
            const inspect::CodeAddress address =
                parse_address_range(text, ui.session().symbols()).first;
            space_ = static_cast<int>(address.in_rom() ? MemorySpace::kPrgRom : MemorySpace::kCpu);
            cursor_ = address.in_rom() ? address.prg_offset() : address.pc;
            return true;
        } catch (const InputError& error) {
            ui.player.complain(error.what());
            return false;
        }
    }

    void write(Ui& ui) {
        const std::string text(trim(value_text_));
        const auto value = parse_number(parse_number("$" + text) ? "$" + text : text);
        if (!value || *value > 0xFF)
            return ui.player.complain(quote(text) + " is no byte, 00 to FF");
        ui.player.poke(space(), cursor_, static_cast<std::uint8_t>(*value));
        value_text_.clear();
    }

    void draw_row(Ui& ui, Row& row, int digits, int per_row) {
        const std::size_t first = static_cast<std::size_t>(row.index()) * per_row;
        const std::size_t end = std::min(first + per_row, size_of(ui.session().console(), space()));
        row.cell(fmt::format("{:0{}X}", first, digits), color::kDim);
        const Box bytes = row.cell();
        std::string characters;
        for (std::size_t address = first; address < end; ++address) {
            const int column = static_cast<int>(address - first);
            const Box box{
                bytes.corner + ImVec2(char_width() * (3 * column + (column >= 8 ? 1 : 0)), 0),
                {2 * char_width(), bytes.size.y}};
            const std::uint8_t value = peek_space(ui.session().console(), space(), address);
            const auto old = before_.find({space_, address});
            seen_[{space_, address}] = value;
            if (address == cursor_)
                fill({box.corner - ImVec2(2, 0), box.size + ImVec2(4, 0)}, color::kSelected);
            draw_text(box.corner + ImVec2(0, 1), fmt::format("{:02X}", value),
                      old != before_.end() && old->second != value ? color::kYellow
                      : value == 0                                 ? color::kDim
                                                                   : color::kText);
            characters += value >= 0x20 && value < 0x7F ? static_cast<char>(value) : '.';
            if (!row.hovered() || !ImGui::IsMouseHoveringRect(box.corner, box.end())) continue;
            tooltip(fmt::format("{} = {}", name_of_byte(ui, address), value));
            if (row.clicked() || right_clicked()) cursor_ = address;
            if (right_clicked()) ui.menu.offer_writes(ui, {space(), address});
        }
        row.cell(characters, color::kDim);
    }

    using SeenBytes = std::map<std::pair<int, std::size_t>, std::uint8_t>;

    int space_ = 0;
    std::size_t cursor_ = 0;
    std::string address_text_;
    std::string value_text_;
    // The bytes in view, now and before the console last moved on.
    SeenBytes seen_;
    SeenBytes before_;
    std::uint64_t seen_cycle_ = 0;
};

}  // namespace

std::unique_ptr<Panel> make_memory_panel() { return std::make_unique<MemoryPanel>(); }

}  // namespace mmc3kit::window
