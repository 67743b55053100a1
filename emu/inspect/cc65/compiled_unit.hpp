// All that cc65 can be made to tell about one C file.
//
// The preprocessed file is compiled twice more, with one token on each line. As it stands, it gives
// the game's own code again, and its line numbers say which token made each instruction. With a
// constant put in for each Question, it gives the answers.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "emu/inspect/cc65/compiler.hpp"
#include "emu/inspect/cc65/compiler_output.hpp"
#include "emu/inspect/cc65/declarations.hpp"

namespace mmc3kit::inspect {

struct CompiledUnit {
    Declarations declarations;
    CompilerOutput output;  // an instruction's line is its token, counted from 1
    std::vector<std::optional<std::int64_t>> answers;  // by question
    // By question, in a function: how many of its pieces of data, in the order of their labels,
    // were made before the question was asked.
    std::vector<std::optional<std::size_t>> data_before;
    // Since cc65 2.19, bit-fields share bytes more closely, and an enum is as small as it can be.
    bool close_bit_fields = false;
    bool small_enums = false;

    std::optional<std::int64_t> answer(std::optional<Declarations::QuestionIndex> question) const {
        return question ? answers[*question] : std::nullopt;
    }
};

// Throws InputError if cc65 refuses the file or its declarations cannot be followed.
CompiledUnit compile_unit(const Compiler& compiler, const std::filesystem::path& source);

}  // namespace mmc3kit::inspect
