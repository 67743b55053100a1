// What the fuzzers try. Each target takes any bytes. It may refuse them as the programs would;
// any other exception, and anything that the sanitizers see, is a fault.
//
// cases/TARGET holds seeds and every input that once showed a fault, and the tests replay them.
#pragma once

#include <string_view>

#include "support/bytes.hpp"

namespace mmc3kit::fuzz {

// False if the input was refused.
bool run_target(std::string_view name, ByteView input);

// For what must hold whatever the input: throws std::logic_error unless it does.
void require(bool holds, const char* what);

void try_rom(ByteView input);
void try_state(ByteView input);
void try_play(ByteView input);

void try_dbg(ByteView input);
void try_labels(ByteView input);
void try_script(ByteView input);
void try_fm2(ByteView input);
void try_rules(ByteView input);
void try_music(ByteView input);
void try_dap(ByteView input);

void try_types(ByteView input);
void try_declarations(ByteView input);

void try_layout(ByteView input);
void try_manifest(ByteView input);
void try_sheet(ByteView input);
void try_atlas(ByteView input);
void try_aseprite(ByteView input);
void try_gif(ByteView input);
void try_bmp(ByteView input);
void try_nexxt(ByteView input);
void try_tiled(ByteView input);

}  // namespace mmc3kit::fuzz
