// game.types.json, which keeps a CProgram beside its ROM. docs/formats.md describes it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "emu/inspect/c/program.hpp"

namespace mmc3kit::inspect {

struct DebugFile;

inline constexpr std::string_view kTypesExtension = ".types.json";

struct TypesFile {
    static constexpr int kFormat = 1;
    static constexpr std::size_t kMaxBytes = std::size_t{16} << 20;
    static constexpr std::size_t kMaxNameBytes = 1024;
    static constexpr int kMaxTypeDepth = 64;  // of arrays and structs within each other

    std::uint32_t build = 0;  // build_checksum() of what it describes
    CProgram program;

    bool operator==(const TypesFile&) const = default;
};

// Of PRG ROM and of the lengths of the C sources, since a type may change while the code does not.
std::uint32_t build_checksum(std::span<const std::uint8_t> prg, const DebugFile& debug);

std::string format_types_file(const TypesFile& file);
// Throws InputError if the text is no such file, is damaged, or has a later format.
TypesFile parse_types_file(std::string_view text, std::string_view file_name);

}  // namespace mmc3kit::inspect
