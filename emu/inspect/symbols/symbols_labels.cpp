// Adds other tools' labels to the tables that Symbols searches.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {

void Symbols::add_labels(std::span<const PlacedLabel> labels) {
    // Lists repeat a name for each scope that has it, so only the very same label is left out.
    std::set<std::pair<std::string, std::int32_t>> known;
    for (const Symbol& symbol : symbols_) known.emplace(symbol.name, symbol.value);
    std::map<std::uint32_t, Extent> new_labels;
    std::map<std::uint32_t, Extent> new_owners;
    for (const auto& [symbol, reach] : labels) {
        if (!known.emplace(symbol.name, symbol.value).second) continue;
        const auto index = static_cast<std::uint32_t>(symbols_.size());
        symbols_.push_back(symbol);
        by_name_.emplace(symbol.name, index);
        if (symbol.kind == Symbol::Kind::kConstant) continue;
        const std::uint32_t first = position_of(symbol.address());
        if (covering(labels_, first) == nullptr) {
            new_labels.try_emplace(first, Extent{first, first + 1, index});
        }
        if (reach == 0 || covering(owners_, first) != nullptr) continue;
        new_owners.try_emplace(first, Extent{first, first + reach, index});
        if (symbol.kind != Symbol::Kind::kRoutine) continue;
        if (entries_.size() <= first) entries_.resize(first + 1);
        entries_[first] = true;
    }
    const auto merge = [](std::vector<Extent>& table, const auto& added) {
        for (const auto& entry : added) table.push_back(entry.second);
        std::ranges::stable_sort(table, {}, &Extent::first);
        for (std::size_t n = 1; n < table.size(); ++n) {
            table[n - 1].end = std::min(table[n - 1].end, table[n].first);
        }
    };
    merge(labels_, new_labels);
    merge(owners_, new_owners);
}

}  // namespace mmc3kit::inspect
