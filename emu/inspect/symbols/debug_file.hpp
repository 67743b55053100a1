// The records of an ld65 debug file (format 2), as plain values.
//
// Each vector is indexed by the record's id, and every reference in a parsed file is in range.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mmc3kit::inspect {

struct DebugFile {
    static constexpr std::size_t kMaxBytes = std::size_t{64} << 20;
    static constexpr std::size_t kMaxNameBytes = 4096;

    using Id = std::uint32_t;

    struct File {
        std::string name;
        std::uint32_t size = 0;
        std::vector<Id> modules;
    };
    struct Line {
        enum class Type : std::uint8_t { kAssembly, kC, kMacro };

        Id file = 0;
        std::uint32_t number = 0;
        Type type = Type::kAssembly;
        std::uint32_t macro_depth = 0;
        std::vector<Id> spans;
    };
    struct Segment {
        std::string name;
        std::uint32_t start = 0;  // where it runs
        std::uint32_t size = 0;
        std::string output;  // the file that holds its bytes; empty if none does
        std::uint32_t output_offset = 0;
    };
    struct Span {
        Id segment = 0;
        std::uint32_t start = 0;  // within the segment
        std::uint32_t size = 0;
        bool data = false;  // made by .byte, .word and their like
    };
    struct Scope {
        std::string name;
        Id module = 0;
        std::optional<Id> parent;
        std::optional<Id> label;  // of a .proc
        std::vector<Id> spans;
    };
    struct Name {
        enum class Type : std::uint8_t { kEquate, kLabel, kImport };

        std::string name;
        Type type = Type::kEquate;
        std::uint32_t value = 0;
        std::uint32_t size = 0;
        std::optional<Id> segment;
        std::optional<Id> scope;
        std::optional<Id> parent;    // of an @label
        std::optional<Id> exported;  // what an import resolves to
        std::vector<Id> references;  // lines
    };
    struct CName {
        std::string name;
        std::optional<Id> symbol;
    };

    std::vector<File> files;
    std::vector<Line> lines;
    std::vector<Segment> segments;
    std::vector<Span> spans;
    std::vector<Scope> scopes;
    std::vector<Name> symbols;
    std::vector<CName> c_symbols;
    std::vector<Id> library_modules;  // those that ld65 took from an archive
};

// Throws InputError if the text is no such file, is damaged or is cut short.
DebugFile parse_debug_file(std::string_view text, std::string_view file_name);

}  // namespace mmc3kit::inspect
