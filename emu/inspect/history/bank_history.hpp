// The use of PRG and CHR banks over a run: where each was mapped, by whom, and what was drawn.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "emu/inspect/history/range.hpp"
#include "emu/inspect/history/slot_timeline.hpp"
#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::inspect {

// Slots are numbered together: 0-3 are PRG at $8000-$E000, and 4-11 are CHR at $0000-$1C00.
inline constexpr int kPrgSlots = 4;
inline constexpr int kBankSlots = 12;

std::string slot_address(int slot);  // "$8000", "$1400"

struct BankUse {
    std::uint32_t frames_mapped = 0;
    std::uint32_t frames_drawn = 0;  // CHR only
    std::uint16_t slots = 0;         // bit n: it has been in slot n
    std::uint64_t tiles_drawn = 0;   // CHR only; bit n is tile n

    // One more than the last frame counted in each of the above.
    std::uint32_t mapped_until = 0;
    std::uint32_t drawn_until = 0;
};

// One instruction that switches banks, as reached from one call.
struct SwitchSite {
    CodeAddress code;
    std::optional<CodeAddress> caller;
    bool chr = false;
    std::uint16_t slots = 0;
    std::set<int> banks;
    std::uint64_t count = 0;
    std::uint64_t while_drawing = 0;  // on a visible line, with rendering on
    Moment first;
};

class BankHistory {
public:
    static constexpr std::size_t kMaxSites = 1024;
    // In numbers, over all twelve timelines: about 2 MiB of JSON.
    static constexpr std::size_t kMaxTimelineSize = 500'000;

    BankHistory(std::size_t prg_banks, std::size_t chr_banks);

    void add(const FrameRecord& frame);

    std::span<const BankUse> prg() const { return prg_; }
    std::span<const BankUse> chr() const { return chr_; }
    std::span<const SwitchSite> sites() const { return sites_; }
    const SlotTimeline& timeline(int slot) const { return timelines_.at(slot); }
    std::uint64_t prg_switches() const { return prg_switches_; }
    std::uint64_t chr_switches() const { return chr_switches_; }

private:
    void add_switch(const FrameRecord& frame, const Event& event);
    std::int16_t count_at_site(const FrameRecord& frame, const Event& event, int slot);
    void mark_mapped(int slot, int bank, std::uint32_t frame);
    void keep_timelines_small();

    std::vector<BankUse> prg_;
    std::vector<BankUse> chr_;
    std::vector<SwitchSite> sites_;
    std::unordered_map<std::uint64_t, std::int16_t> site_numbers_;
    std::array<SlotTimeline, kBankSlots> timelines_;
    std::array<SlotPattern, kBankSlots> patterns_;  // of the frame being added
    std::uint64_t prg_switches_ = 0;
    std::uint64_t chr_switches_ = 0;
};

}  // namespace mmc3kit::inspect
