#include "emu/inspect/checks/harmless_noise.hpp"

#include <algorithm>

#include "emu/inspect/checks/cpu_questions.hpp"

namespace mmc3kit::inspect {
namespace {

// A shift register's EOR is often behind a branch, which a seed of zero never takes.
bool xor_follows(const CheckContext& context, DecodedInstruction instruction) {
    constexpr int kInstructionsAhead = 10;
    for (int n = 0; n < kInstructionsAhead; ++n) {
        if (core::is_among(instruction.operation, "rts rti jmp")) break;
        const bool negates =
            instruction.mode == core::AddressMode::kImmediate && instruction.operand == 0xFF;
        if (instruction.operation == core::op("eor") && !negates) return true;
        instruction = decode_instruction(context.console(), {instruction.next_pc()});
    }
    return false;
}

}  // namespace

bool names_a_seed(std::string_view name) {
    return has_word_starting(name, {"seed", "rand", "srand", "rng", "prng", "lfsr", "entropy"});
}

void NoiseHistory::wait_until(std::uint32_t frame) {
    constexpr std::uint32_t kMostFramesAwaited = 10;
    last_frame_ = std::clamp(frame, last_frame_, first_frame_ + kMostFramesAwaited);
}

void NoiseHistory::add(const CheckContext& context, const DecodedInstruction& instruction,
                       const Meeting& meeting) {
    constexpr std::uint32_t kAsLongAsAllowed = ~std::uint32_t{0};
    const auto is = [&](std::string_view names) {
        return core::is_among(instruction.operation, names);
    };
    const bool shifts = is("asl lsr rol ror");
    const bool adds = is("adc sbc inc dec inx iny");
    shifted_ = shifted_ || shifts;
    added_ = added_ || adds;
    if (shifts || is("adc eor")) near_xor_ = near_xor_ || xor_follows(context, instruction);
    if (meeting.both_operands && is("adc eor")) {
        // Adding up an array is a usual thing to do, so it takes many more bytes to be sure.
        constexpr int kFoldedEnough = 56;
        added_to_itself_ = added_to_itself_ || adds;
        folded_ += adds ? 1 : 8;
        if (folded_ >= kFoldedEnough) proven_ = NoisePurpose::kSeed;
    }
    if (starting_up_ && is("cmp cpx cpy eor") && meeting.other.value_or(0) != 0 &&
        core::is_among(opcode_traits(context.console().peek(instruction.next_pc())).operation,
                       "beq bne")) {
        compared_with_ = meeting.other;
        compared_with_table_ = instruction.indexed() && instruction.address >= 0x8000;
        wait_until(kAsLongAsAllowed);
    }
    // Code that waits for a count to change may run before the NMI that counts is on.
    if (meeting.both_operands && is("cmp cpx cpy")) wait_until(kAsLongAsAllowed);
    if (meeting.stored_over_noise) {
        add_feedback(context, instruction);
    } else if (instruction.writes) {
        // It may be a seed that is put in place for later.
        wait_until(kAsLongAsAllowed);
    }
}

void NoiseHistory::add_feedback(const CheckContext& context,
                                const DecodedInstruction& instruction) {
    if ((near_xor_ && (shifted_ || added_)) || (shifted_ && added_to_itself_)) {
        proven_ = NoisePurpose::kSeed;
    }
    // A count down to zero is a delay, and its length matters.
    const bool delay = instruction.operation == core::op("dec") &&
                       opcode_traits(context.console().peek(instruction.next_pc())).mode ==
                           core::AddressMode::kRelative;
    if (!added_ || delay) return;
    const std::uint32_t frame = context.now().frame;
    ++counts_;
    if (counted_frames_ == 0 || frame != counted_frame_) ++counted_frames_;
    counted_frame_ = frame;
    wait_until(frame + 2);
}

void NoiseHistory::add_write(std::uint8_t value) {
    if (compared_with_ == value) proven_ = NoisePurpose::kSignature;
}

NoisePurpose NoiseHistory::likely() const {
    constexpr int kFramesOfACounter = 3;
    if (proven_ != NoisePurpose::kNone) return proven_;
    if (counted_frames_ >= kFramesOfACounter && counts_ <= counted_frames_ + 1) {
        return NoisePurpose::kFrameCount;
    }
    const int constant = compared_with_.value_or(0);
    // States and counts are small numbers, and no signature is.
    const bool unlikely_by_chance = constant > 0x20 && constant != 0x80 && constant != 0xFF;
    return (unlikely_by_chance || compared_with_table_) && counts_ == 0 ? NoisePurpose::kSignature
                                                                        : NoisePurpose::kNone;
}

}  // namespace mmc3kit::inspect
