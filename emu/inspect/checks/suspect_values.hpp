// Follows values that a check distrusts, to see whether they do any damage.
//
// A mark lies on some bits of a register, a flag or a byte of RAM. It moves with loads, stores and
// arithmetic, and ends where a mask or a new value replaces those bits. While nothing is marked it
// costs nothing. A check keeps one as a member, and hands on what it hears:
//
//     values_.mark_byte(context, address, {.tag = 1, .bits = 0xFF});
//     if (const auto use = values_.on_instruction(context, instruction)) ...
//     if (const auto use = values_.on_access(context, access)) ...
//     values_.on_event(context, event);  // kNmi, kIrq, kBrk and kReset
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emu/inspect/checks/check.hpp"
#include "emu/inspect/checks/marked_value.hpp"
#include "emu/inspect/follow/instruction.hpp"

namespace mmc3kit::inspect {

// What the running instruction does with a marked value.
struct SuspectUse {
    enum class Kind : std::uint8_t {
        kStored,  // in RAM, but not pushed; the mark goes with it
        kBranch,
        kIndex,
        kPointer,
        kJump,    // or a return, or it is part of an instruction
        kDevice,  // written to a register
        kSprite,  // copied by OAM DMA
    };

    Kind kind = Kind::kStored;
    Mark mark;                  // with a `delta` if the right value would have had another effect
    std::uint16_t address = 0;  // of kStored, kDevice and kSprite
};

// "decides a branch", "is written to PPUADDR".
std::string describe(const SuspectUse& use, const Symbols& symbols);

class SuspectValues {
public:
    enum Register : std::uint8_t { kA, kX, kY, kFlags };
    using Use = std::optional<SuspectUse>;

    void mark_register(CheckContext& context, Register which, Mark mark);
    void mark_byte(CheckContext& context, std::uint16_t address, Mark mark);
    // In on_access(), for the operand that the running instruction has just read.
    Use mark_read(CheckContext& context, const core::BusCycle& read, Mark mark);

    Use on_instruction(CheckContext& context, const DecodedInstruction& instruction);
    Use on_access(CheckContext& context, const core::BusCycle& access);
    void on_event(CheckContext& context, const Event& event);

    // An instruction's effect counts from on_instruction() on, or from its first marked read.
    Mark of_register(Register which) const { return registers_[which]; }
    Mark of_byte(std::uint16_t address) const;
    // The marks that the running instruction started from, once it has been followed.
    Mark of_register_before(Register which) const { return before_[which]; }
    Mark of_operand() const { return operand_; }
    bool followed(const DecodedInstruction& instruction) const {
        return followed_ == instruction.cycle;
    }

    bool holds(Mark::Tag tag) const;
    void forget(CheckContext& context, Mark::Tag tag);
    void clear(CheckContext& context);

private:
    class Step;
    using Registers = std::array<Mark, 4>;
    using MarkedByte = std::pair<std::uint16_t, Mark>;

    Use follow(CheckContext& context, const DecodedInstruction& instruction,
               std::optional<MarkedValue> operand = std::nullopt);
    void renew_probe(CheckContext& context);

    Registers registers_{};
    Registers before_{};
    Mark operand_;
    std::vector<MarkedByte> bytes_;  // sorted
    std::uint64_t followed_ = 0;     // the cycle of the last instruction
    std::uint8_t probed_registers_ = 0;
};

// SuspectValues, with the check's own record of what each tag stands for.
template <class Cause>
class Suspects : public SuspectValues {
public:
    Mark::Tag add(Cause cause) {
        causes_.emplace_back(++last_tag_, std::move(cause));
        return last_tag_;
    }
    // Null if it has been dropped. Valid until the next is added or dropped.
    Cause* find(Mark::Tag tag) {
        const auto found = std::ranges::find(causes_, tag, &Entry::first);
        return found == causes_.end() ? nullptr : &found->second;
    }
    Cause* find(Mark mark) { return mark ? find(mark.tag) : nullptr; }
    template <class Predicate>
    Mark::Tag tag_where(Predicate matches) const {
        for (const auto& [tag, cause] : causes_) {
            if (matches(cause)) return tag;
        }
        return 0;
    }

    // With its marks.
    void drop(CheckContext& context, Mark::Tag tag) {
        forget(context, tag);
        std::erase_if(causes_, [&](const Entry& entry) { return entry.first == tag; });
    }
    // Calls `ends(cause, tag)` for each, oldest first, and drops those for which it is true.
    template <class Predicate>
    void drop_if(CheckContext& context, Predicate ends) {
        for (std::size_t n = 0; n < causes_.size();) {
            if (ends(causes_[n].second, causes_[n].first)) {
                drop(context, causes_[n].first);
            } else {
                ++n;
            }
        }
    }
    std::size_t causes() const { return causes_.size(); }

private:
    using Entry = std::pair<Mark::Tag, Cause>;

    std::vector<Entry> causes_;
    Mark::Tag last_tag_ = 0;
};

}  // namespace mmc3kit::inspect
