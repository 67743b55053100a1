// The author's names for a ROM's addresses, from the file that `ld65 --dbgfile` writes.
//
// ROM is looked up by bank and offset, so two banks that share an address keep their own names.
// C names lose the underscore that cc65 adds. Symbols without a file are empty and still answer.
//
//     const Symbols symbols(parse_debug_file(bytes, "game.dbg"), prg_file_offset, prg_bytes);
//     symbols.describe({0xE005, 3});   // "reset+5"
//     symbols.source_at({0xE005, 3});  // "src/main.s:88"
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

struct CProgram;
struct DebugFile;
class Listing;

struct Symbol {
    enum class Kind : std::uint8_t {
        kConstant,  // NAME = 5
        kVariable,  // a label outside ROM: RAM, a register, or code that runs in RAM
        kLabel,     // a label in PRG ROM
        kRoutine,   // a .proc or a C function
    };

    std::string name;  // with its scopes: "sound::update", "reset::@wait"
    Kind kind = Kind::kConstant;
    std::int32_t value = 0;                    // the address, unless it is a constant
    std::int16_t bank = CodeAddress::kNoBank;  // of 8 KiB, for what lies in PRG ROM
    std::uint32_t size = 0;                    // in bytes; 0 if unknown
    bool local = false;                        // an @label, or one that the compiler made up

    CodeAddress address() const { return {static_cast<std::uint16_t>(value), bank}; }
};

// A label from another tool's list. Its size is 0 unless the list gives one.
struct PlacedLabel {
    Symbol symbol;
    std::uint32_t reach = 0;  // the bytes that go by its name
};

struct SourceFile {
    std::string name;            // as messages print it
    std::filesystem::path path;  // where it was found; empty if it was not
    bool changed = false;        // since it was assembled, so that its lines may have moved
};

struct SourceLine {
    enum class Kind : std::uint8_t { kC, kAssembly, kMacro };

    std::size_t file = 0;  // into Symbols::files()
    std::uint32_t line = 0;
    Kind kind = Kind::kAssembly;

    bool operator==(const SourceLine&) const = default;
};

// The part of a segment that lies in one PRG bank.
struct SegmentPiece {
    std::string name;
    CodeAddress start;
    std::uint32_t size = 0;
};

class Symbols {
public:
    Symbols() = default;
    // PRG ROM is `prg_bytes` long and starts `prg_file_offset` bytes into the .nes file.
    Symbols(const DebugFile& file, std::size_t prg_file_offset, std::size_t prg_bytes);

    // Names what has no name yet. Of the labels at one place, the first is used.
    void add_labels(std::span<const PlacedLabel> labels);

    bool empty() const { return symbols_.empty() && files_.empty(); }
    std::span<const Symbol> all() const { return symbols_; }
    std::span<const SourceFile> files() const { return files_; }
    std::span<const SegmentPiece> segments() const { return segments_; }

    // Null without a .dbg file.
    const Listing* listing() const { return listing_.get(); }
    // Null unless C's types are known.
    const CProgram* c_program() const { return c_program_.get(); }
    void set_c_program(std::shared_ptr<const CProgram> program) { c_program_ = std::move(program); }

    // By full name, by C name with or without its underscore, or by a last part that is unique.
    const Symbol* find(std::string_view name) const;

    // The .proc around the address, or else the nearest label before it in its segment.
    const Symbol* routine_at(CodeAddress address) const;
    // The label exactly there, in ROM or RAM.
    const Symbol* label_at(CodeAddress address) const;
    // The variable that covers an address below $8000.
    const Symbol* variable_at(std::uint16_t address) const;
    // True at the first byte of a .proc or C function. One table look-up.
    bool is_routine_entry(CodeAddress address) const;

    // "reset+5", "enemy_x+3". Without a name: "$03:E005" in ROM, "$0305" elsewhere.
    std::string describe(CodeAddress address) const;
    std::string describe_variable(std::uint16_t address) const {
        return describe(CodeAddress{address});
    }

    // Every line that made the byte, outermost first: C, assembly, then each macro's body.
    std::vector<SourceLine> lines_at(CodeAddress address) const;
    // "src/main.s:88" for the outermost of them; empty if unknown.
    std::string source_at(CodeAddress address) const;
    // The same for a byte of CHR ROM: as a rule the line of its .incbin.
    std::string chr_source_at(std::size_t chr_offset) const;
    std::string describe(const SourceLine& line) const;
    // Where the bytes of a line begin, once for each time that it was assembled.
    std::vector<CodeAddress> addresses_of(std::size_t file, std::uint32_t line) const;

    // Looks for each source file in these folders, in order, and notes whether it has changed.
    void locate_sources(std::span<const std::filesystem::path> folders);

private:
    friend class SymbolsBuilder;

    // A position is an address below $10000 for RAM, and $10000 plus the offset for PRG ROM.
    static constexpr std::uint32_t kRomPosition = 0x10000;
    static std::uint32_t position_of(CodeAddress address);

    struct Extent {
        std::uint32_t first = 0;  // position
        std::uint32_t end = 0;
        std::uint32_t symbol = 0;
    };
    struct LineExtent {
        std::uint32_t first = 0;
        std::uint32_t end = 0;
        std::uint32_t furthest_end = 0;  // of this and all earlier extents: ends a backward search
        std::uint32_t depth = 0;         // of macro nesting
        CodeAddress start;
        SourceLine line;
    };

    const Symbol* covering(std::span<const Extent> extents, std::uint32_t position) const;

    std::vector<Symbol> symbols_;
    std::vector<SourceFile> files_;
    std::vector<std::uintmax_t> file_sizes_;
    std::vector<SegmentPiece> segments_;
    std::map<std::string, std::uint32_t, std::less<>> by_name_;
    std::vector<Extent> labels_;         // sorted; one byte each
    std::vector<Extent> owners_;         // sorted and disjoint: the nearest label before each byte
    std::vector<Extent> procs_;          // sorted and disjoint: the innermost .proc
    std::vector<LineExtent> lines_;      // sorted by `first`
    std::vector<LineExtent> chr_lines_;  // in no order; they hold offsets in CHR ROM
    std::vector<bool> entries_;          // by position
    std::shared_ptr<const Listing> listing_;
    std::shared_ptr<const CProgram> c_program_;
};

// "$03:E005" in ROM, "$0305" elsewhere.
std::string hex_address(CodeAddress address);

}  // namespace mmc3kit::inspect
