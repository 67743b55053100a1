// Fills in a FrameRecord from events and drawn lines, and keeps the one before.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "emu/core/console.hpp"
#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::inspect {

class FrameBuilder {
public:
    // The frame so far, without the lines that are still to come.
    struct Progress {
        std::uint32_t number = 0;
        std::uint64_t first_cycle = 0;
        std::vector<Event> events;
        std::vector<InterruptRecord> interrupts;
        std::vector<LineRecord> lines;
        std::array<SpriteRecord, kOamSprites> sprites{};
        std::array<std::uint8_t, 32> palette{};
        int rendered_lines = 0;
        std::optional<Moment> asserted;
    };

    explicit FrameBuilder(const core::Console& console);

    FrameRecord& current() { return *current_; }
    const FrameRecord& current() const { return *current_; }
    const FrameRecord& last() const { return *last_; }

    // Starts afresh from wherever the console is.
    void restart();
    void add(const Event& event);
    void add_interrupt(const Event& entry, CodeAddress handler);
    void add_line(const core::LineFetches& fetches);
    // Completes current(), which the next frame starts `at` the end of.
    void finish(const Moment& at);
    // Makes it last().
    void advance();

    Progress progress() const;
    void resume(const Progress& progress);

private:
    void begin(std::uint32_t number, std::uint64_t first_cycle);
    void copy_palette();
    void copy_oam_entry(int index, const LineRecord& line);
    void add_sprites(LineRecord& line);
    void mark_tiles(const LineRecord& line);
    void collect_tiles();
    void measure_vblank();

    const core::Console& console_;
    std::span<const std::uint8_t> oam_;
    std::span<const std::uint8_t> chr_;
    std::unique_ptr<FrameRecord> current_ = std::make_unique<FrameRecord>();
    std::unique_ptr<FrameRecord> last_ = std::make_unique<FrameRecord>();

    std::vector<std::uint8_t> tile_shown_;  // by chr_tile_of()
    std::optional<Moment> asserted_;
    // From the instruction that ran over the end of the frame.
    std::vector<Event> early_events_;
    std::vector<InterruptRecord> early_interrupts_;
};

}  // namespace mmc3kit::inspect
