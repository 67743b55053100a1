// One object file of a linked game: where its labels went, and whether its code is what a listing
// says.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emu/inspect/cc65/compiler_output.hpp"
#include "emu/inspect/model/place.hpp"
#include "emu/inspect/symbols/debug_file.hpp"
#include "emu/inspect/symbols/placement.hpp"

namespace mmc3kit::inspect {

// The .c files that went into each module, leaving out modules that were assembled without -g.
std::map<DebugFile::Id, std::vector<const DebugFile::File*>> c_sources_by_module(
    const DebugFile& debug);

class LinkedModule {
public:
    struct Label {
        CodeAddress address;
        std::uint32_t size = 0;  // up to the next label, or the end of the module's part
    };
    struct Code {
        CodeAddress entry;
        std::vector<std::uint32_t> offsets;  // of each instruction, and then of the end
    };

    // All three must outlive this.
    LinkedModule(const DebugFile& debug, const Placement& placement,
                 std::span<const std::uint8_t> prg, DebugFile::Id module);

    std::size_t function_count() const { return functions_.size(); }
    // Of what C defines outside functions: "_foes".
    std::vector<std::string_view> variable_labels() const;
    // In the function with that label, or with an empty one, outside them.
    std::optional<Label> label(std::string_view function, std::string_view name) const;
    // Empty unless the ROM holds these very instructions.
    std::optional<Code> match(std::string_view function,
                              std::span<const CompilerOutput::Instruction> instructions);
    // Of a symbol from elsewhere that matched code has named, such as cc65's regbank.
    std::optional<std::uint16_t> import_value(std::string_view name) const;

private:
    const DebugFile::Name* find(std::string_view function, std::string_view name) const;
    CodeAddress address_of(const DebugFile::Name& label) const;
    bool operand_agrees(std::string_view function, std::string_view operand, std::uint16_t value);

    const DebugFile& debug_;
    const Placement& placement_;
    std::span<const std::uint8_t> prg_;
    std::map<std::pair<std::string_view, std::string_view>, const DebugFile::Name*> labels_;
    std::set<std::string_view> functions_;
    std::set<std::pair<DebugFile::Id, std::uint32_t>> boundaries_;  // segments and addresses
    std::map<std::string, std::uint16_t, std::less<>> imports_;
};

}  // namespace mmc3kit::inspect
