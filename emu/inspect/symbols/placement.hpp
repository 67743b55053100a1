// Where each segment of a debug file lies in the console.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emu/inspect/symbols/debug_file.hpp"

namespace mmc3kit::inspect {

struct SegmentPlacement {
    std::optional<std::uint32_t> prg_offset;  // of its bytes, if PRG ROM holds them all
    std::optional<std::uint32_t> chr_offset;  // if they follow PRG ROM in the file
    bool runs_in_rom = false;
    bool runs_in_ram = false;
    bool misplaced = false;  // it runs at $8000 or above, yet PRG ROM does not hold it
};

struct Placement {
    std::string output;  // the linker's name for the file that holds the program
    std::vector<SegmentPlacement> segments;  // by id
};

// It is written to a file, and runs at $8000 or above.
bool is_program_segment(const DebugFile::Segment& segment);

// The linker may have written the whole .nes file, or PRG alone with the header added later.
Placement place_segments(const DebugFile& file, std::size_t prg_file_offset, std::size_t prg_bytes);

}  // namespace mmc3kit::inspect
