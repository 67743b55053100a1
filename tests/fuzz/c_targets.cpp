#include <algorithm>
#include <memory>

#include "emu/inspect/c/types_file.hpp"
#include "emu/inspect/cc65/tokens.hpp"
#include "emu/inspect/cc65/type_layout.hpp"
#include "emu/inspect/debugger/watch.hpp"
#include "emu/inspect/expect/expectations.hpp"
#include "emu/inspect/language/values.hpp"
#include "support/error.hpp"
#include "tests/fuzz/targets.hpp"

namespace mmc3kit::fuzz {
namespace {

// Stands in the middle of the program's first function, with memory full of a pattern.
class PatternMachine final : public inspect::MachineView {
public:
    explicit PatternMachine(const inspect::CProgram& program) {
        if (program.functions.empty()) return;
        call_.entry = call_.code = program.functions[0].entry;
        call_.code.pc += program.functions[0].size / 2;
    }

    std::uint8_t peek(std::uint16_t address) const override { return address * 37 >> 2; }
    inspect::CodeAddress locate(std::uint16_t address) const override { return {address}; }
    std::span<const std::uint8_t> prg_rom() const override { return {}; }
    core::CpuRegisters registers() const override { return {}; }
    inspect::Moment now() const override { return {}; }
    std::vector<inspect::RunningCall> running_calls() const override { return {call_}; }

private:
    inspect::RunningCall call_{
        .c_stack_at_entry = 0x700, .c_stack = 0x600, .c_registers = {{1, 2, 3, 4, 5, 6}}};
};

void open_c_values(const inspect::Values& values, const std::vector<inspect::Value>& list,
                   int depth) {
    for (std::size_t index = 0; index < std::min<std::size_t>(list.size(), 20); ++index) {
        try {
            values.assignment(list[index], -1);
        } catch (const InputError&) {
            if (depth > 0) open_c_values(values, values.children(list[index], 0, 3), depth - 1);
        }
    }
}

}  // namespace

// The first line is an expression, and the rest the file.
void try_types(ByteView input) {
    const std::string_view text = as_text(input);
    const std::string_view expression = text.substr(0, text.find('\n'));
    const inspect::TypesFile file = inspect::parse_types_file(text.substr(expression.size()), "in");
    require(inspect::parse_types_file(inspect::format_types_file(file), "written") == file,
            "a types file changes when it is written and read");
    inspect::Symbols symbols;
    symbols.set_c_program(std::make_shared<const inspect::CProgram>(file.program));
    const PatternMachine machine(file.program);
    const inspect::Values values(symbols, machine);
    open_c_values(values, values.globals(), 2);
    open_c_values(values, values.locals(), 2);
    inspect::Watch(expression, symbols).read(machine);
    inspect::Expression(expression, symbols).evaluate(machine);
    inspect::parse_expectation(expression, symbols, 600);
}

// The same text is taken for what cc65 preprocessed and for what it compiled.
void try_declarations(ByteView input) {
    inspect::CompiledUnit unit;
    unit.output = inspect::parse_compiler_output(as_text(input));
    unit.declarations = inspect::parse_declarations(inspect::c_tokens(as_text(input)));
    unit.close_bit_fields = unit.small_enums = input.size() % 2 == 1;
    for (const auto& question : unit.declarations.questions) {
        const bool is_size = question.expression.starts_with("sizeof");
        unit.answers.push_back(is_size ? std::nullopt : std::optional(question.expression.size()));
    }
    inspect::TypesFile file;
    inspect::TypeLayout layout(unit, file.program.types);
    for (const auto& global : unit.declarations.globals) layout.type_of(global);
    try {
        inspect::parse_types_file(inspect::format_types_file(file), "written");
    } catch (const InputError& error) {
        require(false, error.what());
    }
}

}  // namespace mmc3kit::fuzz
