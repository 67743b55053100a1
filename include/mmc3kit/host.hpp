// mmc3kit::host: the console's files, from ROMs and states to input scripts, pictures and sound.
#pragma once

#include "emu/host/battery_file.hpp"
#include "emu/host/blargg.hpp"
#include "emu/host/core_files.hpp"
#include "emu/host/fm2.hpp"
#include "emu/host/input_script.hpp"
#include "emu/host/names.hpp"
#include "emu/host/picture.hpp"
#include "emu/host/playback.hpp"
#include "emu/host/wav_file.hpp"
#include "mmc3kit/core.hpp"
#include "mmc3kit/support.hpp"
