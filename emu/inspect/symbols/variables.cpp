#include "emu/inspect/symbols/variables.hpp"

#include <algorithm>
#include <tuple>

#include "emu/inspect/symbols/listing.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr int kVariablesEnd = 0x8000;

// Without a listing, nothing tells which of two labels at one address owns the bytes.
std::vector<Listing::RamLabel> ram_labels_of(const Symbols& symbols) {
    if (const Listing* listing = symbols.listing()) {
        return {listing->ram_labels().begin(), listing->ram_labels().end()};
    }
    std::vector<Listing::RamLabel> labels;
    for (std::uint32_t index = 0; index < symbols.all().size(); ++index) {
        const Symbol& symbol = symbols.all()[index];
        if (symbol.kind != Symbol::Kind::kVariable || symbol.value < 0) continue;
        if (symbol.value >= kVariablesEnd) continue;
        // A list cannot tell a small constant from a variable, but for its capitals.
        if (symbol.value < 0x100 && symbol.size == 0 && !symbol.local &&
            to_upper(symbol.name) == symbol.name) {
            continue;
        }
        const auto room = static_cast<std::uint32_t>(kVariablesEnd - symbol.value);
        const int size = static_cast<int>(std::min(symbol.size, room));
        labels.push_back({index, symbol.value, size, symbol.value + std::max(size, 1)});
    }
    // One without a size reaches to the next, unless that is too far for a neighbour.
    std::ranges::stable_sort(labels, {}, &Listing::RamLabel::address);
    for (Listing::RamLabel& label : labels) {
        const auto next =
            std::ranges::upper_bound(labels, label.address, {}, &Listing::RamLabel::address);
        const int furthest = label.address < 0x100 ? 0xFF : label.address + 0x100;
        if (label.size == 0 && next != labels.end() && next->address <= furthest) {
            label.limit = next->address;
        }
    }
    return labels;
}

}  // namespace

Variables::Variables(const Symbols& symbols) {
    std::vector<Listing::RamLabel> labels = ram_labels_of(symbols);
    std::erase_if(labels, [](const Listing::RamLabel& label) {
        return label.address >= 0x2000 && label.address < 0x6000;
    });
    const auto place = [](const Listing::RamLabel& label) {
        return std::tuple(label.segment, label.address);
    };
    std::ranges::stable_sort(labels, {}, place);
    for (const Listing::RamLabel& label : labels) {
        const auto namesakes = std::ranges::equal_range(labels, place(label), {}, place);
        int end = std::max(label.limit, label.address);
        if (namesakes.end() != labels.end() && namesakes.end()->segment == label.segment) {
            end = std::min(end, namesakes.end()->address);
        }
        const bool shares = label.size == 0 && (namesakes.size() > 1 || end == label.address);
        const bool encloses = label.address + label.size > end;
        variables_.push_back({label.symbol, label.address, end,
                              label.size != 0 ? std::min(end, label.address + label.size) : end,
                              shares || encloses});
    }
    std::ranges::stable_sort(variables_, {}, [](const Variable& variable) {
        return std::tuple(variable.first, !variable.marker);
    });
    if (variables_.empty()) return;

    // Where segments overlay each other, the variable that begins last owns a byte.
    by_address_.resize(kVariablesEnd);
    for (std::uint32_t index = 0; index < variables_.size(); ++index) {
        const Variable& variable = variables_[index];
        std::fill_n(by_address_.begin() + variable.first, variable.size(), index + 1);
    }
}

const Variable* Variables::at(int address) const {
    if (address < 0 || address >= std::ssize(by_address_)) return nullptr;
    const std::uint32_t found = by_address_[address < 0x2000 ? address % 0x800 : address];
    return found == 0 ? nullptr : &variables_[found - 1];
}

const Variable* Variables::of_symbol(std::uint32_t symbol) const {
    const auto found = std::ranges::find(variables_, symbol, &Variable::symbol);
    return found == variables_.end() ? nullptr : &*found;
}

bool Variables::has_marker_at(int address) const {
    const auto found = std::ranges::lower_bound(variables_, address, {}, &Variable::first);
    return found != variables_.end() && found->first == address && found->marker;
}

}  // namespace mmc3kit::inspect
