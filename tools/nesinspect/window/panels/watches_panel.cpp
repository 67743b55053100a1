// Variables and expressions that the user follows by name.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/text.hpp"
#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

using inspect::MemorySpace;

class WatchesPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        if (ui.type_into == PanelId::kWatches) {
            ui.type_into.reset();
            ImGui::SetKeyboardFocusHere();
        }
        if (entry("##watch", "add: a name, $0300, hp[x]", text_)) add(ui, text_);
        auto& watches = ui.session().watches();
        if ((watches.empty() || !trim(text_).empty()) && suggest(ui)) return;

        if (watches.empty()) {
            return paragraph(
                "Watch a variable, an address, a range such as $0300-$030F, or an expression such "
                "as [$10] & 7.",
                color::kDim);
        }
        std::optional<int> removed;
        TableOptions options;
        options.titles = false;
        table(
            "watches", {{"", 12, true}, {"", 18, true}, {"", 1}}, static_cast<int>(watches.size()),
            [&](Row& row) {
                const inspect::Watch& watch = watches[row.index()];
                row.cell(watch.text(), color::kGreen);
                row.cell(watch.show(ui.session()),
                         watch.error().empty() ? color::kText : color::kRed);
                if (row.button("x")) removed = row.index();
                if (const auto& range = watch.range(); range && row.hovered() && right_clicked()) {
                    const std::size_t size = range->last - range->first.pc + 1;
                    ui.menu.offer_writes(ui, {MemorySpace::kCpu, range->first.pc, size},
                                         watch.text());
                }
                ui.mark("watch " + watch.text(), row.box());
                if (row.clicked() && watch.range()) {
                    ui.show_memory(MemorySpace::kCpu, watch.range()->first.pc);
                }
            },
            options);
        if (removed) watches.erase(watches.begin() + *removed);
    }

private:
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
        table("names", {{"Click to watch", 16, true}, {"At", 5}, {"Bytes", 5}, {"Now", 3}},
              static_cast<int>(found.size()), [&](Row& row) {
                  const inspect::Symbol& symbol = *found[row.index()];
                  row.cell(symbol.name, color::kGreen);
                  row.cell(fmt::format("${:04X}", symbol.value), color::kDim);
                  row.cell(std::to_string(std::max(symbol.size, 1U)), color::kDim);
                  row.cell(fmt::format("${:02X}", ui.session().peek(symbol.value)));
                  if (row.clicked()) add(ui, symbol.name);
              });
        return true;
    }

    std::string text_;
};

}  // namespace

std::unique_ptr<Panel> make_watches_panel() { return std::make_unique<WatchesPanel>(); }

}  // namespace mmc3kit::window
