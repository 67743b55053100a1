// What a check is, and what it may see. docs/architecture.md says how to add one.
//
// A check is a value, copied for each snapshot: it keeps no pointer to what it is shown. It does
// its work on events and at the end of a frame. One that must see plain bus cycles or
// instructions asks its Probe for them, and switches that off as soon as it can.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "emu/core/console.hpp"
#include "emu/inspect/follow/address_watch.hpp"
#include "emu/inspect/follow/call_stack.hpp"
#include "emu/inspect/follow/mapper_model.hpp"
#include "emu/inspect/model/finding.hpp"

namespace mmc3kit::inspect {

class Art;
class ObjectTracker;
class Probe;     // follow/probes.hpp
class StoreLog;  // follow/store_log.hpp
class Symbols;
struct DecodedInstruction;  // follow/instruction.hpp

inline constexpr int kOpcodeJsr = 0x20;
inline constexpr int kOpcodePlp = 0x28;
inline constexpr int kOpcodeRti = 0x40;
inline constexpr int kOpcodeJmp = 0x4C;
inline constexpr int kOpcodeRts = 0x60;
inline constexpr int kOpcodePla = 0x68;
inline constexpr int kOpcodeJmpIndirect = 0x6C;
inline constexpr int kOpcodeTxs = 0x9A;

// An occurrence, without its words: cheap enough to make at every repeat.
struct Occurrence {
    Severity severity = Severity::kWarning;
    std::uint64_t key = 0;  // occurrences with one key fold into one finding
    Moment at;
    std::optional<CodeAddress> code;
    std::optional<Rectangle> culprit;
    std::optional<std::uint16_t> variable;  // the address concerned
    int actor = -1;                         // into Art::actors()
    bool on_call_stack = false;             // `code` is running now, so its callers are known
    std::string subject;                    // its name, if neither of those gives one
    std::string source;                     // "file:line" of data at fault, where no code is
    // For a verdict that comes later than `code` ran: calls().calls() as they were then.
    std::vector<Call> calls;
};

struct Wording {
    std::string message;
    std::string why;
    std::string fix;
};

class CheckContext {
public:
    virtual ~CheckContext() = default;

    virtual const core::Console& console() const = 0;
    // In on_frame_end(), the last dot of the frame.
    virtual Moment now() const = 0;
    // The instruction that is running, and the one before it.
    virtual CodeAddress instruction() const = 0;
    virtual CodeAddress previous_instruction() const = 0;
    // The running instruction, or if it is the runtime's, the game's call that led to it.
    virtual CodeAddress blamed_instruction() const = 0;
    // The game's last call to have the runtime draw its entities.
    virtual std::optional<CodeAddress> draw_call() const = 0;
    virtual CodeAddress locate(std::uint16_t address) const = 0;
    virtual const MapperModel& mapper() const = 0;
    virtual const CallStack& calls() const = 0;
    virtual const ObjectTracker& objects() const = 0;
    virtual const Symbols& symbols() const = 0;
    virtual const Art& art() const = 0;
    virtual int starved_frames() const = 0;
    virtual FrameRecord& frame() = 0;
    virtual AddressWatch& watch() = 0;

    // Asks for the wording only when the finding is new. False if the author has silenced it.
    virtual bool report(const Occurrence& occurrence, const std::function<Wording()>& wording) = 0;

    // An Inspection's context has these. Any other throws std::logic_error.
    // The calling check's own switches. Each `set` is independent of the others.
    virtual Probe probe(int set);
    Probe probe();
    // instruction(), decoded.
    virtual const DecodedInstruction& running() const;
    // In on_instruction(), it does not have the running instruction yet.
    virtual const StoreLog& stores() const;
    // Whether report() would return false.
    virtual bool silenced(const Occurrence& occurrence) const;

    const core::Rom& rom() const { return console().rom(); }
    core::Mmc3Registers mmc3() const { return console().mmc3().value_or(core::Mmc3Registers{}); }
    bool irqs_masked() const { return (console().cpu().p & core::kFlagIrqMask) != 0; }
    bool nmi_enabled() const { return (console().ppu().control & 0x80) != 0; }
    bool rendering() const { return enables_rendering(console().ppu().mask); }

    // By blamed_instruction(). `variant` tells one check's kinds of finding apart.
    Occurrence here(Severity severity, int variant = 0) const;
};

inline std::uint64_t key_of(CodeAddress code, int variant = 0) {
    return std::uint64_t{code.key()} << 16 | static_cast<std::uint16_t>(variant);
}

inline Rectangle line_rectangle(int line) { return {0, line, kScreenWidth, 1}; }

// What a check wants to hear of, besides the end of each frame.
struct Interests {
    Interests(std::initializer_list<EventKind> kinds = {}, std::uint8_t watch_reasons = 0);

    std::uint32_t events = 0;   // bit n is EventKind n
    std::uint8_t watches = 0;   // WatchReason bits
    bool calls = false;         // on_call()
    bool returns = false;       // on_return()
    bool scroll_writes = true;  // whether kPpuWrite includes $2005 and $2006

    // Raster effects write the scroll a thousand times a frame.
    Interests without_scroll_writes() const {
        Interests fewer = *this;
        fewer.scroll_writes = false;
        return fewer;
    }
};

class Check {
public:
    virtual ~Check() = default;
    virtual std::unique_ptr<Check> copy() const = 0;
    virtual Interests interests() const { return {}; }

    // Called once. Without `from_power_on` the past is unknown, and must be taken to be correct.
    virtual void start(CheckContext& /*context*/, bool /*from_power_on*/) {}
    // A write's event comes before it takes effect; an interrupt's once its handler is entered.
    virtual void on_event(CheckContext& /*context*/, const Event& /*event*/) {}
    // After a kPpuWrite or kMapperWrite among the interests has taken effect.
    virtual void on_written(CheckContext& /*context*/, const Event& /*event*/) {}
    // Once a JSR has run, and once the stack pointer has risen past its return address. The JSR or
    // what ended the call is still instruction(), and the CPU's registers are as it left them.
    // If an interrupt came next, the CPU has already entered its handler.
    virtual void on_call(CheckContext& /*context*/, const Call& /*call*/) {}
    virtual void on_return(CheckContext& /*context*/, const Call& /*ended*/) {}
    // Before an instruction that the check's Probe asks for.
    virtual void on_instruction(CheckContext& /*context*/,
                                const DecodedInstruction& /*instruction*/) {}
    // A bus cycle that the check's Probe asks for, or one that is no dummy at an address marked
    // with one of the interests' reasons.
    virtual void on_access(CheckContext& /*context*/, const core::BusCycle& /*access*/) {}
    // The frame's record and the tracked objects are complete.
    virtual void on_frame_end(CheckContext& /*context*/) {}
};

// Derive a check from CopyableCheck<itself>.
template <class Derived>
class CopyableCheck : public Check {
public:
    std::unique_ptr<Check> copy() const override {
        return std::make_unique<Derived>(static_cast<const Derived&>(*this));
    }

private:
    CopyableCheck() = default;
    friend Derived;
};

}  // namespace mmc3kit::inspect
