// Questions that more than one check asks.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "emu/inspect/checks/check.hpp"

namespace mmc3kit::inspect {

// Whether every PRG bank that could be mapped at the address holds the same bytes there.
bool same_in_every_bank(const CheckContext& context, std::uint16_t address, int bytes);

// Something on screen, and the pattern that it was drawn from.
struct ShownPattern {
    PatternFetch pattern;
    Rectangle box;
    int line = 0;
    int oam_index = -1;  // -1 for a background tile
};

// The first tile or sprite on lines first..last that came through that 1 KiB slot.
std::optional<ShownPattern> first_shown_from(const FrameRecord& frame, int slot, int first_line,
                                             int last_line);
Rectangle tile_rectangle(const FrameRecord& frame, int line, int tile);

// Palette entries that can be drawn, as bits.
inline constexpr std::uint32_t kBackgroundColours = 0x0000'EEEF;
inline constexpr std::uint32_t kAllColours = 0xEEEE'EEEF;
// The last two columns of the NES's colours are all one black.
inline bool is_black(int colour) { return (colour & 0x0E) == 0x0E; }
bool look_alike(const FrameRecord& frame, std::uint32_t colours);

// Whether the PPU is using its own address and OAM at that moment, with $2001 as it is now.
bool is_rendering_at(CheckContext& context, const Moment& at);
// The first visible line that a change made at that moment reaches; kScreenHeight if none.
int first_line_after(const FrameRecord& frame, const Moment& at);

// The A12 clocks of each visible line.
std::array<int, kScreenHeight> clocks_by_line(const FrameRecord& frame);
// Whether the IRQ was enabled through a rendered frame whose lines gave next to no clocks.
bool waited_for_clocks_in_vain(const FrameRecord& frame);

// Follows one source of the IRQ through the handlers that it enters.
class IrqService {
public:
    explicit IrqService(IrqSource source) : source_(source) {}

    void enter(const CheckContext& context, const Event& irq);
    // The source has been seen released.
    void release() { entry_.reset(); }
    // At a handler's RTI. Gives its entry if it has left the source asserted and served no other.
    std::optional<Event> leave_unserved(const CheckContext& context);
    // The entry of the handler that owes the source its service.
    const std::optional<Event>& entry() const { return entry_; }

private:
    IrqSource source_;
    std::optional<Event> entry_;
    int depth_ = 0;
};

}  // namespace mmc3kit::inspect
