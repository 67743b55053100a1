#include "emu/inspect/follow/call_stack.hpp"

#include <algorithm>

namespace mmc3kit::inspect {

const Call* CallStack::innermost_handler() const {
    const auto found = std::find_if(calls_.rbegin(), calls_.rend(),
                                    [](const Call& call) { return call.is_interrupt(); });
    return found == calls_.rend() ? nullptr : &*found;
}

CallStack::CallStack(CodeAddress entry, std::uint64_t cycle)
    : calls_{Call{.entry = entry}}, charged_until_(cycle) {
    accounts_.push_back({routine_index(entry)});
}

void CallStack::restart(CodeAddress entry, std::uint64_t cycle) {
    // The reset sequence counts for the code that it starts, as there is none before power-on.
    for (std::size_t depth = calls_.size(); depth-- > 0;) close_account(depth);
    handler_depth_ = 0;
    left_.clear();
    calls_.assign(1, Call{.entry = entry});
    accounts_.assign(1, Account{routine_index(entry)});
    charge(cycle);
}

void CallStack::enter(const Call& call, std::uint64_t cycle) {
    charge(cycle);
    if (calls_.size() == kMaxDepth) {
        close_account(1);
        if (calls_[1].is_interrupt()) --handler_depth_;
        std::erase_if(left_, [&](const Left& left) { return left.call_cycle == calls_[1].cycle; });
        calls_.erase(calls_.begin() + 1);
        accounts_.erase(accounts_.begin() + 1);
    }
    calls_.push_back(call);
    Call& made = calls_.back();
    made.cycle = cycle;
    note_entry(cycle);
    if (made.c_stack) {
        made.caller_c_stack = *made.c_stack;
        std::copy_n(c_stack_ + Call::kCRegistersOffset, made.c_registers.size(),
                    made.c_registers.begin());
    }
    accounts_.push_back({routine_index(call.entry)});
    ++routines_[accounts_.back().routine].calls;
    if (call.is_interrupt()) ++handler_depth_;
}

void CallStack::tail_jump(CodeAddress entry, std::uint64_t cycle) {
    if (calls_.back().entry == entry) return;
    charge(cycle);
    close_account(calls_.size() - 1);
    if (const Call& call = calls_.back(); c_stack_ != nullptr && call.kind == Call::Kind::kJsr) {
        const auto oldest = left_.end() - std::min(left_.size(), kMaxLeftInACall);
        if (left_.size() >= kMaxLeftInACall && oldest->call_cycle == call.cycle)
            left_.erase(oldest);
        left_.push_back({call.cycle, call.entry});
    }
    calls_.back().entry = entry;
    note_entry(cycle);
    accounts_.back().routine = routine_index(entry);
    ++routines_[accounts_.back().routine].calls;
}

std::optional<Call> CallStack::leave_above(std::uint8_t stack_pointer, std::uint64_t cycle) {
    const Call call = calls_.back();
    const int popped = call.stack_pointer + (call.is_interrupt() ? 3 : 2);
    const bool ended = stack_pointer >= popped || stack_pointer == popped % 0x100;
    if (calls_.size() == 1 || !ended) return std::nullopt;
    charge(cycle);
    close_account(calls_.size() - 1);
    calls_.pop_back();
    while (!left_.empty() && left_.back().call_cycle == call.cycle) left_.pop_back();
    accounts_.pop_back();
    if (call.is_interrupt()) --handler_depth_;
    return call;
}

void CallStack::take_profile(std::vector<RoutineCycles>& routines, std::uint64_t cycle) {
    charge(cycle);
    for (std::size_t depth = calls_.size(); depth-- > 0;) close_account(depth);
    routines.swap(routines_);
    std::erase_if(routines, [](const RoutineCycles& routine) {
        return routine.total_cycles == 0 && routine.calls == 0;
    });
    routines_.clear();
    for (std::size_t depth = 0; depth < calls_.size(); ++depth) {
        accounts_[depth].routine = routine_index(calls_[depth].entry);
    }
}

void CallStack::follow_c_stack(std::span<const std::uint8_t> ram, std::uint8_t address) {
    c_stack_ = &ram[address];
    c_stack_address_ = address;
}

std::optional<std::uint8_t> CallStack::c_stack_address() const {
    return c_stack_ == nullptr ? std::nullopt : std::optional(c_stack_address_);
}

std::optional<std::uint16_t> CallStack::c_stack() const {
    if (c_stack_ == nullptr) return std::nullopt;
    return static_cast<std::uint16_t>(c_stack_[0] | c_stack_[1] << 8);
}

void CallStack::note_entry(std::uint64_t cycle) {
    calls_.back().entry_cycle = cycle;
    calls_.back().c_stack = c_stack();
}

std::size_t CallStack::routine_index(CodeAddress entry) {
    std::uint16_t& guess = guesses_[(entry.pc ^ entry.pc >> 10 ^ entry.key() >> 13) % 1024];
    if (guess < routines_.size() && routines_[guess].entry == entry) return guess;
    const auto found =
        std::find_if(routines_.begin(), routines_.end(),
                     [&](const RoutineCycles& routine) { return routine.entry == entry; });
    guess = static_cast<std::uint16_t>(found - routines_.begin());
    if (found == routines_.end()) routines_.push_back({.entry = entry});
    return guess;
}

void CallStack::charge(std::uint64_t cycle) {
    if (cycle <= charged_until_) return;
    const auto spent = static_cast<std::uint32_t>(cycle - charged_until_);
    charged_until_ = cycle;
    accounts_.back().cycles += spent;
    routines_[accounts_.back().routine].self_cycles += spent;
}

void CallStack::close_account(std::size_t depth) {
    Account& account = accounts_[depth];
    // A recursive call's time reaches the total through its outermost call.
    bool recursive = false;
    for (std::size_t inner = depth; calls_[inner].kind == Call::Kind::kJsr && !recursive; --inner) {
        recursive = accounts_[inner - 1].routine == account.routine;
    }
    if (!recursive) routines_[account.routine].total_cycles += account.cycles;
    if (calls_[depth].kind == Call::Kind::kJsr) accounts_[depth - 1].cycles += account.cycles;
    account.cycles = 0;
}

}  // namespace mmc3kit::inspect
