// The menu of a right click. A panel says what it offers, and the Inspector draws it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "emu/inspect/debugger/write_target.hpp"
#include "emu/inspect/model/place.hpp"

namespace mmc3kit::window {

struct Ui;

class ContextMenu {
public:
    // These add to the menu that opens at the end of this drawing.
    void offer(std::string label, std::function<void(Ui&)> choose);
    void offer_breakpoint(std::string label, std::string text);
    // Who wrote it, who changed it, and a breakpoint on it. `name` is a variable's, if it is one,
    // and `shown` is the moment that the panel shows, if that is not the present.
    void offer_writes(const Ui& ui, const inspect::WriteTarget& target, std::string name = {},
                      std::optional<inspect::Moment> shown = {});
    // The register behind a slot, and breakpoints on the slot and on the bank that is in it.
    void offer_slot(const Ui& ui, std::uint16_t slot_address, int bank);
    void offer_code(inspect::CodeAddress code, std::string breakpoint_text = {});

    void draw(Ui& ui);

private:
    struct Item {
        std::string label;  // empty for a dividing line
        std::function<void(Ui&)> choose;
    };

    std::vector<Item> offered_;
    std::vector<Item> shown_;
};

bool right_clicked();
// Says what is wrong with it, or warns of what is doubtful. True if it was added.
bool add_breakpoint(Ui& ui, const std::string& text);

}  // namespace mmc3kit::window
