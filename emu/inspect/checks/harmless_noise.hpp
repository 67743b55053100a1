// What becomes of a value from RAM that was never written, as far as that can excuse reading it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "emu/inspect/checks/check.hpp"
#include "emu/inspect/follow/instruction.hpp"

namespace mmc3kit::inspect {

enum class NoisePurpose : std::uint8_t { kNone, kSeed, kFrameCount, kSignature };

// By the words of a variable's or a routine's name.
bool names_a_seed(std::string_view name);

class NoiseHistory {
public:
    // How one instruction met the value.
    struct Meeting {
        bool both_operands = false;         // the other operand was noise too
        bool stored_over_noise = false;     // or changed in place
        std::optional<std::uint8_t> other;  // the other operand, if it was none
    };

    NoiseHistory(std::uint32_t frame, bool starting_up)
        : first_frame_(frame), last_frame_(frame + 1), starting_up_(starting_up) {}

    void add(const CheckContext& context, const DecodedInstruction& instruction,
             const Meeting& meeting);
    // The program has written this to the byte itself.
    void add_write(std::uint8_t value);

    // What is plain already, and what is likely once nothing more is awaited.
    NoisePurpose proven() const { return proven_; }
    NoisePurpose likely() const;
    // At the end of this frame, there is nothing more to wait for.
    std::uint32_t last_frame() const { return last_frame_; }
    bool has_counted() const { return counted_frames_ != 0; }

private:
    void wait_until(std::uint32_t frame);
    void add_feedback(const CheckContext& context, const DecodedInstruction& instruction);

    std::uint32_t first_frame_;
    std::uint32_t last_frame_;
    bool starting_up_;  // no NMI has come since the reset
    NoisePurpose proven_ = NoisePurpose::kNone;

    bool shifted_ = false;
    bool added_ = false;
    bool added_to_itself_ = false;
    bool near_xor_ = false;
    int folded_ = 0;  // a score for the bytes that were gathered into one
    std::optional<std::uint8_t> compared_with_;
    bool compared_with_table_ = false;
    int counts_ = 0;
    int counted_frames_ = 0;
    std::uint32_t counted_frame_ = 0;
};

}  // namespace mmc3kit::inspect
