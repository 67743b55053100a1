// Finds the last write to a target in a stretch of the past.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "emu/core/boards/wiring.hpp"
#include "emu/inspect/debugger/bookmark.hpp"
#include "emu/inspect/debugger/scout.hpp"
#include "emu/inspect/debugger/write_target.hpp"

namespace mmc3kit::inspect {

struct FoundWrite {
    enum class By : std::uint8_t { kInstruction, kInterrupt, kOamDma, kUser, kPowerOn };

    By by = By::kInstruction;
    Bookmark at;         // its cycle lies inside the instruction; for DMA, the store to $4014
    WriteTarget target;  // the one byte
    std::uint8_t value = 0;
    std::optional<std::uint8_t> old_value;
    std::optional<WriteTarget> source;  // of a DMA: all that it copied to the target
};

class WriteScout final : public Scout {
public:
    // The target is what its address leads to now. The console must outlive this.
    WriteScout(const core::Console& console, const WriteTarget& target, bool changes_only);

    // False for ROM, and for what the console does not have.
    bool can_be_written() const;
    const std::optional<FoundWrite>& last_write() const { return found_; }

    const std::uint8_t* watched_addresses() const override { return watched_.data(); }
    const core::Economies* economies() const override { return &economies_; }
    void on_access(const core::BusCycle& cycle) override;
    void on_written(const core::BusCycle& cycle) override;
    void on_interrupt(core::Interrupt kind, std::uint16_t from) override;
    void on_frame_begin(Bookmark start) override { frame_start_ = start; }
    void on_edit(MemorySpace space, std::size_t address, std::uint8_t value) override;

private:
    std::optional<std::uint16_t> ram_byte_at(MemorySpace space, std::size_t address) const;
    std::optional<VideoByte> video_byte_in(MemorySpace space, std::size_t address) const;
    void on_video_write(const core::BusCycle& cycle);
    Bookmark bookmark() const;
    bool note(const FoundWrite& write);

    const core::Console& console_;
    WriteTarget target_;
    bool changes_only_;
    std::set<std::uint16_t> cpu_bytes_;  // each by the first of its mirrors
    std::set<VideoByte> video_bytes_;
    std::vector<std::uint8_t> watched_;
    core::Economies economies_{.no_line_starts = true, .late_ppu = true, .no_repeats = true};

    Bookmark frame_start_;
    core::BoardRegisters registers_before_{};
    Bookmark dma_start_;
    std::size_t dma_source_ = 0;  // of the next byte
    std::optional<FoundWrite> found_;
};

}  // namespace mmc3kit::inspect
