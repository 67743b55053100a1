// mmc3kit::core: the console, its ROMs, its observers and its colours. See docs/core.md.
#pragma once

#include "emu/core/boards/wiring.hpp"
#include "emu/core/cartridge/rom.hpp"
#include "emu/core/console.hpp"
#include "emu/core/observer.hpp"
#include "emu/core/ppu/rgb.hpp"
