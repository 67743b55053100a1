// Follows calls and interrupts, and charges each cycle to the routine that spent it.
//
// A call ends when the stack pointer rises past its return address, by whatever means. So jump
// tables that push an address and return, and routines that drop their caller, come out right.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::inspect {

struct Call {
    enum class Kind : std::uint8_t { kReset, kJsr, kNmi, kIrq, kBrk };

    Kind kind = Kind::kReset;
    std::uint8_t stack_pointer = 0xFF;  // once the return address was pushed
    CodeAddress caller;                 // the JSR, or the instruction that was interrupted
    CodeAddress entry;                  // the routine; a tail jump changes it

    // The CallStack fills in the rest.
    std::uint64_t cycle = 0;        // when it was made, which tells it from every other call
    std::uint64_t entry_cycle = 0;  // when `entry` began to run
    // cc65's stack pointer at that time: before the routine pushed its last parameter.
    std::optional<std::uint16_t> c_stack;
    // The caller's, when it made the call: the same pointer, and its register variables.
    std::uint16_t caller_c_stack = 0;
    std::array<std::uint8_t, 6> c_registers{};

    // From the address of cc65's stack pointer to that of its register variables.
    static constexpr int kCRegistersOffset = 20;

    bool is_interrupt() const { return kind >= Kind::kNmi; }
};

class CallStack {
public:
    // Past this depth the stack has wrapped, and the outermost calls are forgotten.
    static constexpr std::size_t kMaxDepth = 129;

    // A routine that has ended in a jump to another, which is still running.
    struct Left {
        std::uint64_t call_cycle = 0;  // Call::cycle
        CodeAddress entry;
    };
    static constexpr std::size_t kMaxLeftInACall = 8;

    CallStack() : CallStack({}, 0) {}
    CallStack(CodeAddress entry, std::uint64_t cycle);

    // Outermost first. The first is the code that reset runs, and never ends.
    std::span<const Call> calls() const { return calls_; }
    // Oldest first. Kept only in a game with C, where such a jump is a call to its author.
    std::span<const Left> left() const { return left_; }
    // How many handlers are running: 0 in the main program.
    int handler_depth() const { return handler_depth_; }
    const Call* innermost_handler() const;

    // cc65's stack pointer is at that address. The RAM is live, and outlives this and its copies.
    void follow_c_stack(std::span<const std::uint8_t> ram, std::uint8_t address);
    std::optional<std::uint8_t> c_stack_address() const;
    std::optional<std::uint16_t> c_stack() const;

    // At a reset: every call ends.
    void restart(CodeAddress entry, std::uint64_t cycle);
    void enter(const Call& call, std::uint64_t cycle);
    void tail_jump(CodeAddress entry, std::uint64_t cycle);
    // Ends the innermost call and gives it, if the stack pointer has risen past it.
    std::optional<Call> leave_above(std::uint8_t stack_pointer, std::uint64_t cycle);
    // Hands over the figures since the last time.
    void take_profile(std::vector<RoutineCycles>& routines, std::uint64_t cycle);

private:
    struct Account {
        std::size_t routine = 0;   // into routines_
        std::uint32_t cycles = 0;  // with those of the calls that have returned to it
    };

    void note_entry(std::uint64_t cycle);
    std::size_t routine_index(CodeAddress entry);
    void charge(std::uint64_t cycle);
    void close_account(std::size_t depth);

    std::vector<Call> calls_;
    std::vector<Left> left_;
    std::vector<Account> accounts_;  // one for each call
    std::vector<RoutineCycles> routines_;
    std::vector<std::uint16_t> guesses_ = std::vector<std::uint16_t>(1024);  // by address's hash
    std::uint64_t charged_until_ = 0;
    int handler_depth_ = 0;
    const std::uint8_t* c_stack_ = nullptr;
    std::uint8_t c_stack_address_ = 0;
};

}  // namespace mmc3kit::inspect
