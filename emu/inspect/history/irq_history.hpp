// The MMC3's IRQs over a run: on which lines they fire, how soon they are served, and how steadily.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "emu/inspect/history/range.hpp"
#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::inspect {

// All the IRQs that were asserted on one line and entered one handler. Times are in CPU cycles.
struct IrqSplit {
    std::uint64_t count = 0;
    std::uint32_t first_frame = 0;
    Range asserted_dot;
    Range latency;          // from the assertion to the handler's first instruction
    Range acknowledgement;  // from the assertion to the $E000 write
    Range handler_cycles;   // from that first instruction to the RTI
    Range entry_dot;        // from the start of the asserting line, so it may pass 340

    // How far the handler's start wanders across the screen, in dots.
    std::int64_t jitter_dots() const { return entry_dot.spread(); }
};

class IrqHistory {
public:
    static constexpr std::size_t kMaxSplits = 1024;
    using SplitKey = std::pair<int, CodeAddress>;  // the line and the handler

    // The bits of a cell of the map.
    enum Mark : std::uint8_t { kClock = 1, kAsserted = 2, kEntered = 4, kAcknowledged = 8 };

    // Returns the number of IRQs that the CPU took in the frame.
    int add(const FrameRecord& frame);

    const std::map<SplitKey, IrqSplit>& splits() const { return splits_; }
    // Those on which the MMC3 asserted an IRQ, taken or not; ascending.
    std::vector<int> lines() const;
    // What ever happened at each dot: kDotsPerLine cells a line.
    const std::vector<std::uint8_t>& map() const { return map_; }
    // Over the frames in which every line was rendered.
    const Range& clocks_per_frame() const { return clocks_per_frame_; }
    std::uint64_t irqs() const { return irqs_; }
    std::uint64_t mapper_irqs() const { return mapper_irqs_; }
    std::uint64_t nmis() const { return nmis_; }

private:
    void mark(const Moment& at, Mark what);
    void add_split(const FrameRecord& frame, const InterruptRecord& irq);

    std::map<SplitKey, IrqSplit> splits_;
    std::vector<std::uint8_t> map_;
    Range clocks_per_frame_;
    std::uint64_t irqs_ = 0;
    std::uint64_t mapper_irqs_ = 0;
    std::uint64_t nmis_ = 0;
};

}  // namespace mmc3kit::inspect
