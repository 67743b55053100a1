// Where each variable begins and ends, for judging whether a store has left it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace mmc3kit::inspect {

class Symbols;

struct Variable {
    std::uint32_t symbol = 0;  // into Symbols::all()
    int first = 0;
    int end = 0;           // the next label, or the end of its segment
    int declared_end = 0;  // of the bytes on its own line, if it has any; else `end`
    // Its bytes are those of other labels: it opens a block of fields, or marks the end of one.
    bool marker = false;

    int size() const { return end - first; }
    bool holds(int address) const { return address >= first && address < end; }
};

class Variables {
public:
    explicit Variables(const Symbols& symbols);

    // By address.
    std::span<const Variable> all() const { return variables_; }
    // Each of these gives null if there is none. Internal RAM's mirrors count as the RAM.
    const Variable* at(int address) const;
    const Variable* of_symbol(std::uint32_t symbol) const;
    bool has_marker_at(int address) const;

private:
    std::vector<Variable> variables_;
    std::vector<std::uint32_t> by_address_;  // one more than the index, or 0
};

}  // namespace mmc3kit::inspect
