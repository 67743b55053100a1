// What a debug file says beyond names: the labels that each line of assembly uses, and which bytes
// of PRG ROM were assembled as instructions.
//
//     for (const Listing::Reference& use : symbols.listing()->references_at(code)) ...
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

struct DebugFile;
struct Placement;

class Listing {
public:
    // The bytes of a line that uses a label. Those of a macro count for the line that calls it.
    struct Reference {
        CodeAddress start;
        std::uint32_t size = 0;
        std::uint32_t symbol = 0;  // into Symbols::all()
    };

    // An instruction that uses a name from a module without debug information, as cc65's library
    // often is. The file gives no value for it.
    struct Import {
        CodeAddress code;
        std::string name;
    };

    // A label in RAM. An alias made with = is none.
    struct RamLabel {
        std::uint32_t symbol = 0;
        int address = 0;
        int size = 0;   // of what stands on the label's own line
        int limit = 0;  // the end of its segment, or if it has none, of its own bytes
        int segment = -1;
    };

    enum class Byte : std::uint8_t { kUnknown, kOpcode, kOperand, kData };

    // `indexes` gives each of the file's symbols its place in Symbols::all(); imports have none.
    Listing(const DebugFile& file, const Placement& placement,
            std::span<const std::optional<std::uint32_t>> indexes);

    // In the order of PRG ROM.
    std::span<const Reference> references() const { return references_; }
    std::vector<Reference> references_at(CodeAddress code) const;
    std::span<const Import> imports() const { return imports_; }
    std::string_view import_at(CodeAddress code) const;  // empty if there is none
    std::span<const RamLabel> ram_labels() const { return ram_labels_; }
    Byte byte_at(CodeAddress code) const;

private:
    void add_bytes(const DebugFile& file, const Placement& placement);

    std::vector<Reference> references_;
    std::vector<Import> imports_;
    std::vector<RamLabel> ram_labels_;
    std::vector<Byte> bytes_;  // by offset in PRG ROM
};

}  // namespace mmc3kit::inspect
