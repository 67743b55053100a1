// What a name means in an expectation, a watch or a breakpoint. All three look names up here.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "emu/inspect/c/lookup.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {

// What the debugger knows besides memory.
enum class Quantity : std::uint8_t {
    kA,
    kX,
    kY,
    kSp,
    kP,
    kPc,
    kLine,
    kDot,
    kFrame,
    kCycle,
    kAddress,
    kValue
};

inline constexpr std::string_view kFigurePrefix = "summary.";

struct FigureIndex {
    int index = 0;  // into the figures that Names was given
};

using Meaning = std::variant<Symbol, Quantity, FigureIndex>;

// "foe" of "foe.box.left", and "boss.c::foe" of "boss.c::foe.hp".
std::string_view head_of_name(std::string_view name);

class Names {
public:
    // What x, value and the other quantities do when C has a variable of that name.
    enum class Registers : std::uint8_t { kKeepNames, kYield };

    // For the debugger: the game's symbols, the quantities, and registers such as PPUDATA.
    explicit Names(const Symbols& symbols) : symbols_(symbols) {}
    Names(const Symbols& symbols, CScope scope, Registers registers)
        : symbols_(symbols), scope_(scope), registers_(registers) {}
    // For expectations: the game's symbols, and the figures of a run's summary.
    Names(const Symbols& symbols, std::vector<std::string> figures)
        : symbols_(symbols), figures_(std::move(figures)), in_debugger_(false) {}

    // A name that stands alone in an expression. Throws InputError, with the likely spelling.
    Meaning meaning_of(std::string_view name) const;
    // A name that must be an address: before [ or a width, after &, or as a breakpoint's place.
    // Throws InputError, with the likely spelling.
    Symbol symbol_named(std::string_view name) const;
    std::optional<Symbol> find_symbol(std::string_view name) const;
    // With or without "summary." before it.
    std::optional<FigureIndex> find_figure(std::string_view name) const;
    // What C declares, which goes before all the above. One that stands `alone` may be a quantity
    // or a figure instead. Throws InputError if several are meant equally.
    std::optional<CName> find_c(std::string_view name, bool alone) const;
    // "::x" or "hurt::x", if C has a variable of that name anywhere.
    std::string c_namesake(std::string_view name) const;
    // Empty if no types are known.
    const CProgram& c_program() const;
    // The variable whose whole name this is, or null.
    const Symbol* variable_called(std::string_view name) const;

    // "; did you mean 'lives'?", of the figures and the symbols outside ROM.
    std::string variable_hint(std::string_view name) const;
    // Whether a label in ROM marks code and not a table.
    bool is_code(const Symbol& symbol) const;

private:
    std::optional<Quantity> find_quantity(std::string_view name) const;
    std::vector<CName> c_locals_named(std::string_view name) const;
    std::string c_hint(std::string_view name) const;

    const Symbols& symbols_;
    CScope scope_;
    Registers registers_ = Registers::kKeepNames;
    std::vector<std::string> figures_;
    bool in_debugger_ = true;
};

}  // namespace mmc3kit::inspect
