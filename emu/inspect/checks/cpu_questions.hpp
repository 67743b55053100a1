// Questions about memory and code that the checks of values share.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emu/inspect/checks/check.hpp"
#include "emu/inspect/follow/instruction.hpp"
#include "emu/inspect/follow/store_log.hpp"

namespace mmc3kit::inspect {

// The address without the mirrors of the console's own RAM.
inline std::uint16_t ram_home(std::uint16_t address) {
    return address < 0x2000 ? address % 0x800 : address;
}
inline std::uint16_t peek_word(const core::Console& console, int address) {
    return static_cast<std::uint16_t>(console.peek(address) | console.peek(address + 1) << 8);
}

inline bool is_writable_ram(const core::Console& console, std::uint16_t address) {
    return address < 0x2000 ||
           (address >= 0x6000 && address < 0x8000 && console.prg_ram_writable(address));
}

// "PPUADDR ($2006)", or "$8001".
std::string describe_register(std::uint16_t address);
// "score ($0300)", or "$0300".
std::string describe_byte(const Symbols& symbols, std::uint16_t address);

// "rand" begins a word in get_random and in GetRandom, but not in operand.
bool has_word_starting(std::string_view name, std::initializer_list<std::string_view> beginnings);

// An occurrence of the running instruction that can be reported later.
Occurrence for_later(const CheckContext& context, Severity severity);

bool is_jump_to_itself(const core::Console& console, std::uint16_t pc);
// Whether the instruction lies in a loop of a few instructions that goes round until something
// else changes memory or a register of the console.
bool in_waiting_loop(const core::Console& console, std::uint16_t pc);

// What a check that follows values through handlers must hear of.
inline Interests interrupt_interests() {
    return {{EventKind::kNmi, EventKind::kIrq, EventKind::kBrk, EventKind::kReset}};
}

// A handler that has been entered.
struct HandlerRun {
    Event entry;
    core::CpuRegisters cpu;  // once the return address was pushed

    int depth = 0;                  // CallStack::handler_depth() of the code that it interrupted
    std::uint64_t outer_cycle = 0;  // when that code's own handler was entered; 0 for the main one

    const char* name() const { return entry.kind == EventKind::kNmi ? "NMI" : "IRQ"; }
};

// Pairs each RTI with the interrupt that it ends. Unlike the call stack, this outlasts a handler
// that lends the stack pointer to an upload. `Run` is a HandlerRun with the check's own notes.
template <class Run>
class HandlerRuns {
public:
    Run& enter(const CheckContext& context, const Event& entry) {
        const core::CpuRegisters cpu = context.console().cpu();
        // The stack has been taken back from these, or has gone round.
        std::erase_if(runs_, [&](const Run& run) { return run.cpu.s <= cpu.s; });
        const int depth = context.calls().handler_depth() - 1;
        const std::uint64_t outer = depth > 0 && !runs_.empty() ? runs_.back().entry.at.cycle : 0;
        Run& run = runs_.emplace_back();
        run.depth = depth;
        run.outer_cycle = outer;
        run.entry = entry;
        run.cpu = cpu;
        return run;
    }

    // At an RTI. Empty if it goes anywhere but back to what an NMI or an IRQ interrupted.
    std::optional<Run> leave(const CheckContext& context, const DecodedInstruction& rti) {
        std::optional<Run> ended;
        while (!runs_.empty() && runs_.back().cpu.s <= rti.cpu.s) {
            if (runs_.back().cpu.s == rti.cpu.s) ended = std::move(runs_.back());
            runs_.pop_back();
        }
        if (ended) {
            spans_[next_span_++ % spans_.size()] = {ended->entry.at.cycle, rti.cycle};
        }
        if (!ended || ended->entry.kind == EventKind::kBrk) return std::nullopt;
        const auto stacked = [&](int above) {
            return context.console().peek(0x100 | ((rti.cpu.s + above) & 0xFF));
        };
        if ((stacked(2) | stacked(3) << 8) != ended->entry.code.pc) return std::nullopt;
        return ended;
    }

    // Whether the code that `run` interrupted made that store.
    bool made_by_interrupted(const Run& run, const Store& store) const {
        return store.handler_depth == run.depth && store.cycle >= run.outer_cycle &&
               store.cycle < run.entry.at.cycle &&
               std::ranges::none_of(
                   spans_,
                   [&](const Span& span) {
                       return store.cycle >= span.first && store.cycle < span.second;
                   });
    }

    void clear() { runs_.clear(); }
    int depth() const { return static_cast<int>(runs_.size()); }
    Run* innermost() { return runs_.empty() ? nullptr : &runs_.back(); }

private:
    using Span = std::pair<std::uint64_t, std::uint64_t>;

    std::vector<Run> runs_;
    std::array<Span, 8> spans_{};  // the cycles of the last handlers that returned
    std::size_t next_span_ = 0;
};

}  // namespace mmc3kit::inspect
