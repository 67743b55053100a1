// Variables and expressions as a debugger shows them: with their types, and opening into their
// parts.
//
//     const Values values(timeline.symbols(), timeline);
//     for (const Value& local : values.locals()) show(local.name, local.type, local.text);
//     const Value foe = values.evaluate("foes[1]");
//     for (const Value& member : values.children(foe)) ...
//     for (const Poke poke : values.assignment(values.evaluate("foes[1].hp"), 3)) ...
//
// A Value tells of one moment. Ask for it again after the console has run or been changed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/model/machine_view.hpp"

namespace mmc3kit::inspect {

class Symbols;
struct CScope;
struct CVariable;
struct Term;

// One of the calls that are running, by its index among them, outermost first. Without one, the
// innermost C function is meant.
using CallIndex = std::optional<std::size_t>;

struct Value {
    std::string name;        // "foes", "[1]", "hp"; or the expression that was evaluated
    std::string expression;  // gives it again in the same call: "foes[1].hp"
    std::string type;        // "const Foe *"; empty if it is not known
    // "-3", "WALK (5)", "$0312 \"Hello\"", "{x = 4, hp = 300}", "01 02 03", "<not in scope>"
    std::string text;
    std::optional<std::int64_t> number;  // of an integer, an enum or a pointer
    std::optional<CodeAddress> address;  // none for a result, or for what is in the CPU's registers
    std::uint32_t size = 0;              // in bytes
    std::uint32_t children = 0;          // elements, members, or what a pointer points to
    bool indexed = false;                // its children are elements
    bool available = true;               // if not, `text` says why
    std::string file;                    // of a global: the C source that defines it, if any does

    // What children() and assignment() go by.
    std::shared_ptr<const Term> term;
    CallIndex call;
};

struct Poke {
    std::uint16_t address = 0;  // of the CPU
    std::uint8_t value = 0;
};

class Values {
public:
    enum class Radix : std::uint8_t { kDecimal, kHexadecimal };

    // Both must outlive this, and the symbols must outlive each Value too.
    Values(const Symbols& symbols, const MachineView& machine, Radix radix = Radix::kDecimal)
        : symbols_(symbols), machine_(machine), radix_(radix) {}

    // The parameters, locals and statics that are in scope where that call stands, in the order of
    // their declarations. Empty for assembly, and for C whose types are not known.
    std::vector<Value> locals(CallIndex call = {}) const;
    // The C function whose variables locals() gives; empty if there is none.
    std::string function_name(CallIndex call = {}) const;
    // The variables outside functions, by name: C's with their types, and the rest as bytes.
    std::vector<Value> globals() const;
    // One of those in the symbols' CProgram.
    Value global(const CVariable& variable) const;

    // Throws InputError for what is no expression or names nothing in scope. A variable that is in
    // scope and cannot be read gives a Value that is not `available`.
    Value evaluate(std::string_view text, CallIndex call = {}) const;
    std::vector<Value> children(const Value& parent, std::uint32_t first = 0,
                                std::uint32_t count = UINT32_MAX) const;
    // The writes that make it hold `number`. Throws InputError if it is no number in RAM, or is too
    // small for this one.
    std::vector<Poke> assignment(const Value& target, std::int64_t number) const;

private:
    Value value_of(Term term, std::string name, std::string expression, CallIndex call) const;
    CScope scope_of(CallIndex call) const;

    const Symbols& symbols_;
    const MachineView& machine_;
    Radix radix_;
};

}  // namespace mmc3kit::inspect
