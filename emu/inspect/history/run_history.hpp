// What a whole run did, in memory that does not grow with its length.
//
//     RunHistory history(prg_banks, chr_banks);
//     while (...) {
//         inspection.run_frame();
//         history.add({inspection.last_frame(), inspection.objects(), picture});
//     }
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "emu/inspect/history/bank_history.hpp"
#include "emu/inspect/history/cpu_history.hpp"
#include "emu/inspect/history/frame_album.hpp"
#include "emu/inspect/history/irq_history.hpp"
#include "emu/inspect/history/sprite_history.hpp"
#include "emu/inspect/model/finding.hpp"

namespace mmc3kit::inspect {

// A number of the summary, under its name in the JSON and in --expect.
struct Figure {
    std::string_view name;
    std::optional<std::uint64_t> value;  // empty where it does not apply
};

struct RunPeaks {
    Peak sprites;         // OAM entries on screen
    Peak sprites_wanted;  // with those of entities that got no entry
    Peak sprites_per_line;
    int busiest_line = 0;  // in the frame of `sprites_per_line`
    Peak dropped_sprites;
    Peak entities;
    Peak hidden_run;  // the frame is the run's last
    Peak best_hidden_run;
    double load = 0;
};

// Neighbouring frames taken together. Each figure is the highest among them, unless it is a sum.
struct FrameBucket {
    std::uint32_t frames = 0;
    std::uint32_t lag_frames = 0;
    int sprites_wanted = 0;
    int sprites_per_line = 0;
    int entities = 0;
    int hidden_objects = 0;
    int hidden_run = 0;
    int irqs = 0;
    std::uint32_t vblank_cycles = 0;
    std::vector<std::uint64_t> routine_cycles;  // summed, by place in CpuHistory::routines()

    void merge(const FrameBucket& later);
};

class RunHistory {
public:
    static constexpr std::size_t kMaxBuckets = 1024;

    // `chr_banks` counts KiB of CHR ROM and RAM together. Whole frames are kept only in an album.
    RunHistory(std::size_t prg_banks, std::size_t chr_banks,
               std::optional<FrameAlbum> album = std::nullopt);

    // Frames come in order from 0. `findings` are all so far.
    void add(const FrameView& frame, std::span<const Finding> findings = {});

    std::vector<Figure> figures() const;
    std::uint32_t frames() const { return frames_; }
    std::uint32_t rendered_frames() const { return rendered_frames_; }
    std::uint32_t lag_frames() const { return lag_frames_; }
    std::uint32_t frames_dropping() const { return frames_dropping_; }
    int lines_per_frame() const { return lines_per_frame_; }
    int vblank_line() const { return vblank_line_; }
    // Whether these were read from the runtime, and not estimated.
    bool objects_exact() const { return objects_exact_; }
    bool lag_exact() const { return lag_exact_; }

    const RunPeaks& peaks() const { return peaks_; }
    const BankHistory& banks() const { return banks_; }
    const SpriteHistory& sprites() const { return sprites_; }
    const IrqHistory& irq() const { return irq_; }
    const CpuHistory& cpu() const { return cpu_; }
    const std::optional<FrameAlbum>& album() const { return album_; }
    // Each but the last holds frames_per_bucket() frames.
    std::span<const FrameBucket> buckets() const { return buckets_; }
    std::uint32_t frames_per_bucket() const { return frames_per_bucket_; }

private:
    FrameBucket& bucket_for_next_frame();
    void raise_peaks(const FrameView& frame, const FrameSprites& sprites);
    void keep(std::string_view reason, const FrameView& frame);

    BankHistory banks_;
    SpriteHistory sprites_;
    IrqHistory irq_;
    CpuHistory cpu_;
    std::optional<FrameAlbum> album_;
    std::vector<FrameBucket> buckets_;
    std::uint32_t frames_per_bucket_ = 1;

    RunPeaks peaks_;
    Peak irqs_in_a_frame_;
    std::uint32_t frames_ = 0;
    std::uint32_t rendered_frames_ = 0;
    std::uint32_t lag_frames_ = 0;
    std::uint32_t frames_dropping_ = 0;
    std::uint64_t dropped_sprites_ = 0;
    std::size_t findings_seen_ = 0;
    int lines_per_frame_ = 262;
    int vblank_line_ = 241;
    bool objects_exact_ = false;
    bool lag_exact_ = false;
};

}  // namespace mmc3kit::inspect
