#include "emu/inspect/c/local_place.hpp"

#include <algorithm>

namespace mmc3kit::inspect {
namespace {

LocalPlace place_in_register_bank(const CVariable& variable, const RunningCall& call) {
    if (!call.c_registers) {
        if (!call.c_argument) throw Unreadable("its place is not known");
        return {variable.address.pc, {}};
    }
    // The routines that it has called may be using the bank for their own.
    const auto& saved = *call.c_registers;
    if (variable.number < 0 || variable.number >= std::ssize(saved)) {
        throw Unreadable("its place is not known");
    }
    return {std::nullopt, {saved.begin() + variable.number, saved.end()}};
}

}  // namespace

LocalPlace place_of_local(const CFunction& function, const CVariable& variable,
                          std::span<const RunningCall> calls,
                          const std::function<std::uint8_t(CodeAddress)>& peek) {
    using enum CVariable::Storage;
    const auto call = std::find_if(calls.rbegin(), calls.rend(), [&](const RunningCall& one) {
        return function.position_of(one.code).has_value();
    });
    if (call == calls.rend()) throw Unreadable(function.name + " is not running");
    const std::uint32_t position = *function.position_of(call->code);
    if (!spans_cover(variable.scope, position)) throw Unreadable("not in scope");
    if (variable.passed_in_cpu && position == 0 && call->c_argument) {
        return {std::nullopt, {call->c_argument->begin(), call->c_argument->end()}};
    }
    if (variable.storage == kUnknown) throw Unreadable("its place is not known");
    if (!spans_cover(variable.readable, position)) throw Unreadable("cannot be told here");
    if (variable.storage == kStatic) return {variable.address.pc, {}};
    if (variable.storage == kRegister) return place_in_register_bank(variable, *call);

    if (function.position_of(call->entry) != 0 || !call->c_stack_at_entry || !call->c_stack) {
        throw Unreadable("the start of this call was not seen");
    }
    std::int64_t address = *call->c_stack_at_entry + variable.number;
    if (variable.storage == kVariadic) {
        address += peek({static_cast<std::uint16_t>(*call->c_stack_at_entry - 1)});
    }
    // cc65 makes room for a variable only before the first statement, and frees it before a jump.
    if (address < *call->c_stack || address > 0xFFFF) throw Unreadable("not on the stack here");
    return {static_cast<std::uint16_t>(address), {}};
}

}  // namespace mmc3kit::inspect
