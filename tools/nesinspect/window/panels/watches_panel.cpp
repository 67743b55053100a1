// Variables and expressions that the user follows by name, and the locals of the chosen call.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "emu/inspect/c/program.hpp"
#include "emu/inspect/debugger/watch_rows.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

using inspect::MemorySpace;
using inspect::WatchRow;

class WatchesPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        if (ui.type_into == PanelId::kWatches) {
            ui.type_into.reset();
            ImGui::SetKeyboardFocusHere();
        }
        inspect::Session& session = ui.session();
        const bool has_types = session.symbols().c_program() != nullptr;
        if (entry("##watch",
                  has_types ? "add: a name, $0300, foes[1].hp" : "add: a name, $0300, hp[x]",
                  text_))
            add(ui, text_);
        auto& watches = session.watches();
        const std::vector<WatchRow> rows =
            inspect::watch_rows(watches, session.symbols(), session, ui.chosen_frame, open_);
        if ((rows.empty() || !trim(text_).empty()) && suggest(ui)) return;

        if (rows.empty()) {
            return paragraph(
                "Watch a variable, an address, a range such as $0300-$030F, or an expression such "
                "as [$10] & 7.",
                color::kDim);
        }
        std::optional<std::size_t> removed;
        TableOptions options;
        options.titles = false;
        const auto draw_one = [&](Row& row) {
            const WatchRow& line = rows[row.index()];
            draw_line(ui, row, line, has_types);
            if (line.watch && row.button("x")) {
                removed = line.watch;
            } else {
                follow_mouse(ui, row, line);
            }
        };
        const int count = static_cast<int>(rows.size());
        if (has_types) {
            table("typed watches", {{"", 12, true}, {"", 16, true}, {"", 13, false, true}, {"", 1}},
                  count, draw_one, options);
        } else {
            table("watches", {{"", 12, true}, {"", 18, true}, {"", 1}}, count, draw_one, options);
        }
        if (removed) watches.erase(watches.begin() + *removed);
    }

private:
    static void draw_line(Ui& ui, Row& row, const WatchRow& line, bool has_types) {
        const inspect::Value& value = line.value;
        const std::string indent(2 * line.depth, ' ');
        if (line.kind == WatchRow::Kind::kHeading) {
            return draw_text_within(row.cell().corner, row.box().size.x, indent + value.name,
                                    color::kDim);
        }
        const char* handle = !has_types ? "" : value.children == 0 ? "  " : line.open ? "- " : "+ ";
        row.cell(indent + handle + value.name, color::kGreen);
        row.cell(value.text, line.kind == WatchRow::Kind::kError ? color::kRed
                             : value.available                   ? color::kText
                                                                 : color::kDim);
        if (has_types)
            row.cell(value.type.empty() && value.address ? "no type" : value.type, color::kDim);
        // A narrow panel has no column for the type.
        if (has_types && row.hovered() && (value.address || !value.type.empty())) {
            tooltip(
                fmt::format("{}{}", value.type.empty() ? "Its type is not known" : value.type,
                            value.address ? ", at " + inspect::hex_address(*value.address) : ""));
        }
        ui.mark("watch " + (value.expression.empty() ? value.name : value.expression), row.box());
    }

    void follow_mouse(Ui& ui, const Row& row, const WatchRow& line) {
        const inspect::Value& value = line.value;
        if (value.address && row.hovered() && right_clicked()) {
            ui.menu.offer_writes(ui,
                                 {MemorySpace::kCpu, value.address->pc, std::max(value.size, 1U)},
                                 value.expression.empty() ? value.name : value.expression);
        }
        if (!row.clicked()) return;
        if (value.children > 0) {
            if (open_.erase(line.key) == 0) open_.insert(line.key);
        } else if (value.address && value.address->in_rom()) {
            ui.show_memory(MemorySpace::kPrgRom, value.address->prg_offset());
        } else if (value.address) {
            ui.show_memory(MemorySpace::kCpu, value.address->pc);
        }
    }

    void add(Ui& ui, const std::string& text) {
        if (trim(text).empty()) return;
        inspect::Watch watch(text, ui.session().symbols());
        if (!watch.error().empty()) return ui.player.complain(watch.error());
        ui.player.warn(watch.warnings());
        ui.session().watches().push_back(std::move(watch));
        text_.clear();
    }

    // Lists the variables whose names hold what has been typed, if there are any.
    bool suggest(Ui& ui) {
        const std::string part = to_lower(trim(text_));
        std::vector<const inspect::Symbol*> found;
        for (const inspect::Symbol& symbol : ui.session().symbols().all()) {
            if (symbol.kind == inspect::Symbol::Kind::kVariable && !symbol.local &&
                to_lower(symbol.name).find(part) != std::string::npos) {
                found.push_back(&symbol);
            }
        }
        if (found.empty()) return false;
        std::sort(found.begin(), found.end(),
                  [](const auto* a, const auto* b) { return a->name < b->name; });
        table("names", {{"Click to watch", 16, true}, {"At", 5}, {"Bytes", 5}, {"Now", 6, true}},
              static_cast<int>(found.size()), [&](Row& row) {
                  const inspect::Symbol& symbol = *found[row.index()];
                  row.cell(symbol.name, color::kGreen);
                  row.cell(fmt::format("${:04X}", symbol.value), color::kDim);
                  row.cell(std::to_string(std::max(symbol.size, 1U)), color::kDim);
                  row.cell(present_value(ui.session(), symbol));
                  if (row.clicked()) add(ui, symbol.name);
              });
        return true;
    }

    static std::string present_value(const inspect::Session& session,
                                     const inspect::Symbol& symbol) {
        const inspect::CProgram* program = session.symbols().c_program();
        for (const inspect::CVariable& global :
             program == nullptr ? std::span<const inspect::CVariable>() : program->globals) {
            if (global.name != symbol.name || global.address != symbol.address()) continue;
            return inspect::Values(session.symbols(), session).global(global).text;
        }
        return fmt::format("${:02X}", session.peek(symbol.value));
    }

    std::string text_;
    std::set<std::string> open_;  // the keys of the rows whose parts are listed
};

}  // namespace

std::unique_ptr<Panel> make_watches_panel() { return std::make_unique<WatchesPanel>(); }

}  // namespace mmc3kit::window
