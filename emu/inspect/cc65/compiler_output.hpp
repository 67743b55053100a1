// The assembly that cc65 writes, as far as it tells where variables are.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace mmc3kit::inspect {

struct CompilerOutput {
    struct Instruction {
        std::vector<std::string> labels;
        std::string mnemonic;
        std::string operand;
        std::size_t line = 0;  // of the C source
    };
    struct Data {
        std::string label;
        std::uint32_t size = 0;
        std::vector<std::uint32_t> longs;  // the first few that .dword gave
    };
    // A parameter, or a variable of the function's outermost block that is not static.
    struct Local {
        bool in_register = false;
        std::int64_t offset = 0;  // in the register bank, or from the last parameter on the stack
    };
    struct Function {
        std::vector<Instruction> code;
        std::vector<Data> data;
        std::map<std::string, Local, std::less<>> locals;
    };

    std::vector<Data> data;
    std::map<std::string, Function, std::less<>> functions;  // by label: "_main"
};

// Passes over what it does not know.
CompilerOutput parse_compiler_output(std::string_view text);

}  // namespace mmc3kit::inspect
