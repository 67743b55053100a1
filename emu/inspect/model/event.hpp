// The timed events of a frame. Each is a few plain numbers whose meaning depends on its kind.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

using core::IrqSource;
using enum core::IrqSource;

// How the MMC3 stood when an A12 clock reached it, as bits.
enum ClockState : std::uint8_t { kClockIrqEnabled = 1, kClockReloadAsked = 2 };

// Fields that a kind does not list are zero.
enum class EventKind : std::uint8_t {
    kReset,        // address: the handler; value: 1 at power-on, 0 for the button
    kNmi,          // address: the handler; code: what was interrupted
    kIrq,          // as kNmi; value: the IrqSource bits asserted
    kBrk,          // as kNmi
    kReturn,       // the RTI of a handler; value: the EventKind that entered it
    kA12Clock,     // before, after: the MMC3's counter; value: its latch; slot: ClockState bits
    kIrqAssert,    // the MMC3 pulls the IRQ line; value: its latch
    kIrqAck,       // a $E000 write releases it
    kPrgSwitch,    // slot: 0-3; address: $8000, $A000, $C000 or $E000; before, after: 8 KiB banks
    kChrSwitch,    // slot: 0-7; address: $0000..$1C00; before, after: 1 KiB banks
    kMapperWrite,  // address, value
    kPpuWrite,     // address: $2000-$2007; value; before: the PPU's address v; slot: its toggle w
    kPpuRead,      // address: $2002, $2004 or $2007; value. A polling loop counts once per value
    kOamDma,       // address: $4014; value: the page; before: OAMADDR
    kApuWrite,     // address, value
    kPadRead,      // the first read of $4016 or $4017 after a strobe; address
    kSpriteZeroHit,
    kJam,  // value: the opcode
};
inline constexpr int kEventKinds = static_cast<int>(EventKind::kJam) + 1;

struct Event {
    Moment at;
    CodeAddress code;  // the instruction that caused it, if has_code()
    std::uint16_t address = 0;
    std::uint16_t before = 0;
    std::uint16_t after = 0;
    EventKind kind = EventKind::kReset;
    std::uint8_t value = 0;
    std::uint8_t slot = 0;
    // Of a bank switch: the JSR to the routine that made it, since most games have just one.
    std::optional<CodeAddress> caller;

    bool has_code() const {
        return kind != EventKind::kA12Clock && kind != EventKind::kIrqAssert &&
               kind != EventKind::kSpriteZeroHit;
    }
};

// "a12-clock", "prg-switch" and so on: the names that traces and filters use.
std::string_view name_of(EventKind kind);
std::optional<EventKind> event_kind_named(std::string_view name);

// One line for people, without time or place: "CHR $1400: bank 5 -> 9".
std::string describe(const Event& event);

}  // namespace mmc3kit::inspect
