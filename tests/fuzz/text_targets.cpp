#include <algorithm>
#include <random>

#include "emu/host/battery_file.hpp"
#include "emu/host/flash_save.hpp"
#include "emu/host/fm2.hpp"
#include "emu/inspect/checks/suppressions.hpp"
#include "emu/inspect/debugger/breakpoint.hpp"
#include "emu/inspect/debugger/watch.hpp"
#include "emu/inspect/expect/expectations.hpp"
#include "emu/inspect/symbols/label_placement.hpp"
#include "emu/inspect/symbols/rom_match.hpp"
#include "emu/inspect/symbols/split_output.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "emu/inspect/trace/trace_writer.hpp"
#include "pipeline/music/convert.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "tests/fuzz/targets.hpp"

namespace mmc3kit::fuzz {
namespace {

void require_round_trip(const host::InputScript& script) {
    const std::string text = host::format_input_script(script);
    try {
        require(host::parse_input_script(as_bytes(text), "written") == script,
                "a script changes when it is written and read");
    } catch (const InputError& error) {
        require(false, error.what());
    }
}

}  // namespace

void try_script(ByteView input) { require_round_trip(host::parse_input_script(input, "in")); }

void try_fm2(ByteView input) { require_round_trip(host::parse_fm2(input, "in.fm2")); }

void try_dbg(ByteView input) {
    static const Bytes prg(32 * kKiB, 0xEA);
    inspect::DebugFile file = inspect::parse_debug_file(as_text(input), "in.dbg");
    inspect::join_outputs(file, prg, 16);
    inspect::match_debug_file(file, prg, 16);
    const inspect::Symbols symbols(file, 16, prg.size());
    std::vector<inspect::CodeAddress> places{{0x0000}, {0x7FFF}, {0x8000, 0}, {0xFFFF, 3}};
    for (const inspect::SegmentPiece& piece : symbols.segments()) places.push_back(piece.start);
    for (const inspect::Symbol& symbol : symbols.all()) {
        symbols.find(symbol.name);
        places.push_back(symbol.address());
    }
    places.resize(std::min<std::size_t>(places.size(), 100));
    for (const inspect::CodeAddress place : places) {
        symbols.describe(place);
        symbols.source_at(place);
        symbols.is_routine_entry(place);
        for (const inspect::SourceLine& line : symbols.lines_at(place)) {
            symbols.addresses_of(line.file, line.line);
        }
    }
}

void try_labels(ByteView input) {
    static const Bytes prg = [] {
        Bytes bytes(64 * kKiB);
        std::ranges::generate(bytes, [random = std::mt19937(1)]() mutable {
            return static_cast<std::uint8_t>(random());
        });
        return bytes;
    }();
    static const inspect::RomSurvey survey(prg, {});
    const auto listed = inspect::parse_label_file(input, "in.nes.1.nl");
    inspect::Symbols symbols;
    symbols.add_labels(inspect::place_labels(listed, survey).labels);
    for (const inspect::Symbol& symbol : symbols.all()) {
        require(symbols.find(symbol.name) != nullptr, "a label is not found by its name");
        symbols.describe(symbol.address());
    }
}

void try_music(ByteView input) {
    const music::ConvertedMusic music =
        music::convert_music({{"in.txt", decode_text(input, "in.txt")}}, {2, 3});
    require(!music.summary.empty(), "a file without a song is accepted");
}

// The small parsers. The first byte chooses one.
void try_rules(ByteView input) {
    if (input.empty()) return;
    const std::string_view text = as_text(input.subspan(1));
    const inspect::Symbols symbols;
    switch (input[0]) {
        case 'e': inspect::Expectations(symbols, 600).add_file(text, "in"); break;
        case 'i': inspect::Suppressions().add_file(text, "in"); break;
        case 'k': inspect::TraceFilter().add_kinds(text); break;
        case 'f': inspect::TraceFilter().add_frames(text); break;
        case 'b': static_cast<void>(inspect::Breakpoint(text, symbols)); break;
        case 'w': static_cast<void>(inspect::Watch(text, symbols)); break;
        case 'F': host::decode_flash(input.subspan(1), Bytes(0x2000, 0xFF), 0, "in.sav"); break;
        default: host::decode_battery(input, input[0], "in.sav");
    }
}

}  // namespace mmc3kit::fuzz
