// One line of the Watches panel: a variable, a range of addresses, or an expression.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/language/address_range.hpp"
#include "emu/inspect/language/expression.hpp"
#include "emu/inspect/language/values.hpp"

namespace mmc3kit::inspect {

class Watch {
public:
    static constexpr int kMaxBytes = 256;

    // Never throws: a name that the latest build has lost is kept, with its error().
    Watch(std::string_view text, const Symbols& symbols);

    const std::string& text() const { return text_; }
    const std::string& error() const { return error_; }
    // Of forms that can be read two ways.
    std::vector<std::string> warnings() const { return warnings_; }
    // Empty unless it is memory at a fixed address.
    const std::optional<AddressRange>& range() const { return range_; }

    // The value, or each byte of what is longer than a word. Empty after an error.
    std::vector<std::int64_t> read(const MachineView& machine) const;
    // "$2A 42", "$0123 291", "01 02 03"; with a type, "-3" or "{x = 4, hp = 300}".
    std::string show(const MachineView& machine) const;
    // With its type and its parts, if it names anything of C, as seen from that call. The Value
    // must not outlive this.
    std::optional<Value> typed(const MachineView& machine, CallIndex call = {}) const;

private:
    void parse(const Symbols& symbols);

    std::string text_;
    std::string error_;
    std::optional<AddressRange> range_;
    std::optional<Expression> expression_;
    std::vector<std::string> warnings_;
    std::shared_ptr<const Symbols> c_symbols_;  // if it names anything of C
};

}  // namespace mmc3kit::inspect
