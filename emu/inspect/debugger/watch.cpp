#include "emu/inspect/debugger/watch.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/inspect/language/names.hpp"
#include "emu/inspect/language/term.hpp"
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

}  // namespace

Watch::Watch(std::string_view text, const Symbols& symbols) : text_(trim(text)) {
    try {
        if (names_memory(text_, symbols)) {
            range_ = parse_address_range(text_, symbols);
        } else {
            expression_.emplace(text_, symbols);
        }
    } catch (const ExpressionError& error) {
        error_ = error.with_column();
    } catch (const InputError& error) {
        error_ = error.what();
    }
}

std::vector<std::int64_t> Watch::read(const MachineView& machine) const {
    if (expression_) return {expression_->evaluate(machine)};
    std::vector<std::int64_t> values;
    if (!range_) return values;
    const int last = std::min<int>(range_->last, range_->first.pc + kMaxBytes - 1);
    for (int address = range_->first.pc; address <= last; ++address) {
        values.push_back(machine.peek(address));
    }
    if (values.size() == 2) return {values[0] | values[1] << 8};
    return values;
}

std::string Watch::show(const MachineView& machine) const {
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
