#include "tests/fuzz/targets.hpp"

#include <map>
#include <stdexcept>

#include "emu/core/error.hpp"
#include "support/error.hpp"

namespace mmc3kit::fuzz {

bool run_target(std::string_view name, ByteView input) {
    static const std::map<std::string_view, void (*)(ByteView)> targets{
        {"rom", try_rom},
        {"state", try_state},
        {"play", try_play},
        {"dbg", try_dbg},
        {"script", try_script},
        {"fm2", try_fm2},
        {"rules", try_rules},
        {"layout", try_layout},
        {"manifest", try_manifest},
        {"sheet", try_sheet},
        {"atlas", try_atlas},
        {"aseprite", try_aseprite},
        {"gif", try_gif},
        {"bmp", try_bmp},
        {"nexxt", try_nexxt},
        {"music", try_music},
        {"tiled", try_tiled},
        {"labels", try_labels},
        {"types", try_types},
        {"declarations", try_declarations},
        {"dap", try_dap}};
    try {
        targets.at(name)(input);
    } catch (const InputError&) {
        return false;
    } catch (const Failure&) {
        return false;
    } catch (const core::Error&) {
        return false;
    }
    return true;
}

void require(bool holds, const char* what) {
    if (!holds) throw std::logic_error(what);
}

}  // namespace mmc3kit::fuzz
