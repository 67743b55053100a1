#include "emu/inspect/debugger/watch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/inspect/language/binding.hpp"
#include "emu/inspect/language/parser.hpp"
#include "emu/inspect/language/scopes.hpp"
#include "emu/inspect/language/two_readings.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

// A variable, "$0300" or "$0300-$030F". All else is arithmetic.
bool names_memory(std::string_view text, const Symbols& symbols) {
    if (Names(symbols).variable_called(text) != nullptr) return true;
    const auto ends = split(text, '-');
    return text.starts_with('$') && ends.size() <= 2 &&
           std::all_of(ends.begin(), ends.end(),
                       [](std::string_view end) { return parse_number(end).has_value(); });
}

std::vector<std::int64_t> word_or_bytes(std::vector<std::int64_t> bytes) {
    if (bytes.size() == 2) return {bytes[0] | bytes[1] << 8};
    return bytes;
}

}  // namespace

Watch::Watch(std::string_view text, const Symbols& symbols) : text_(trim(text)) {
    try {
        parse(symbols);
    } catch (const ExpressionError& error) {
        error_ = error.with_column();
    } catch (const InputError& error) {
        error_ = error.what();
    }
}

void Watch::parse(const Symbols& symbols) {
    const bool may_be_c = symbols.c_program() != nullptr && text_.size() <= kMaxExpressionBytes;
    const Term written = may_be_c ? parse_term(text_) : Term{};
    if (mentions_c(written, symbols)) {
        bind_in_some_scope(written, symbols, Names::Registers::kYield, [&](const Names& names) {
            const Term bound = bind_whole(written, names);
            warnings_ = two_readings(written, text_, names);
            if (bound.kind == Term::Kind::kRead && bound.local.variable == nullptr &&
                bound.operands[0].kind == Term::Kind::kNumber) {
                range_ = fixed_range_of(bound, text_);
            }
        });
        c_symbols_ = std::make_shared<const Symbols>(symbols);
    } else if (names_memory(text_, symbols)) {
        range_ = parse_address_range(text_, symbols);
    } else {
        warnings_ = expression_.emplace(text_, symbols).warnings();
    }
}

std::optional<Value> Watch::typed(const MachineView& machine, CallIndex call) const {
    if (!c_symbols_) return std::nullopt;
    try {
        return Values(*c_symbols_, machine).evaluate(text_, call);
    } catch (const InputError&) {
        return Value{
            .name = text_, .expression = text_, .text = "<not in scope>", .available = false};
    }
}

std::vector<std::int64_t> Watch::read(const MachineView& machine) const {
    if (const auto value = typed(machine)) {
        if (value->number) return {*value->number};
        std::vector<std::int64_t> bytes;
        for (std::uint32_t offset = 0;
             value->address && offset < std::min<std::uint32_t>(value->size, kMaxBytes); ++offset) {
            bytes.push_back(machine.peek_banked(
                {static_cast<std::uint16_t>(value->address->pc + offset), value->address->bank}));
        }
        return word_or_bytes(std::move(bytes));
    }
    if (expression_) return {expression_->evaluate(machine)};
    std::vector<std::int64_t> values;
    if (!range_) return values;
    const int last = std::min<int>(range_->last, range_->first.pc + kMaxBytes - 1);
    for (int address = range_->first.pc; address <= last; ++address) {
        values.push_back(machine.peek(address));
    }
    return word_or_bytes(std::move(values));
}

std::string Watch::show(const MachineView& machine) const {
    if (const auto value = typed(machine)) return value->text;
    const std::vector<std::int64_t> values = read(machine);
    if (values.empty()) return error_;
    if (values.size() == 1) {
        if (values[0] < 0) return std::to_string(values[0]);
        const bool word = values[0] > 0xFF || (range_ && range_->last != range_->first.pc);
        return fmt::format("${:0{}X} {}", values[0], word ? 4 : 2, values[0]);
    }
    std::string text;
    for (const std::int64_t byte : values) text += fmt::format("{:02X} ", byte);
    text.pop_back();
    return text;
}

}  // namespace mmc3kit::inspect
