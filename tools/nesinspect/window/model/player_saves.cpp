// What the player writes: the battery, states, screenshots and recordings.
#include <fmt/core.h>

#include <cstdio>

#include "emu/host/core_files.hpp"
#include "emu/host/picture.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "tools/nesinspect/window/model/game_paths.hpp"
#include "tools/nesinspect/window/model/player.hpp"

namespace mmc3kit::window {

void Player::save_battery() {
    if (battery_) battery_->save(session_->console());
}

bool Player::finish() {
    bool saved = true;
    for (const auto save : {&Player::save_battery, &Player::save_recording}) {
        if (attempt([&] { (this->*save)(); })) continue;
        fmt::print(stderr, "nesinspect: {}\n", notice().text);
        saved = false;
    }
    return saved;
}

bool Player::has_state(int slot) const { return is_present(state_path(options_.rom, slot)); }

void Player::next_slot() {
    state_slot = state_slot % kStateSlots + 1;
    notices_.show(
        fmt::format("State slot {}{}", state_slot, has_state(state_slot) ? "" : ", empty"));
}

void Player::save_state() {
    attempt([&] {
        host::save_state_file(state_path(options_.rom, state_slot), session_->console());
        notices_.show("Saved " + file_name_of(state_path(options_.rom, state_slot)));
    });
}

void Player::load_state() {
    if (!may_edit()) return;
    const std::filesystem::path path = state_path(options_.rom, state_slot);
    if (!has_state(state_slot)) return complain(fmt::format("State slot {} is empty", state_slot));
    attempt([&] {
        try {
            session_->load_state(read_file(path, core::kMaxStateBytes, "a save state"));
        } catch (const core::Error& error) {
            throw InputError(fmt::format("{}: {}", path_text(path), error.what()));
        }
        hurry_to_.reset();
        notices_.show("Loaded " + file_name_of(path));
    });
}

void Player::save_screenshot() {
    attempt([&] {
        const std::filesystem::path path = unused_path(options_.rom, ".png");
        write_file(path, host::screenshot_png(session_->console().picture(), palette_));
        notices_.show("Saved " + file_name_of(path));
    });
}

// A script starts at power-on. The play so far is its beginning, if a script can tell it.
void Player::toggle_recording() {
    attempt([&] {
        if (recording()) return save_recording();
        const bool restart = session_->edited() || began_with_save_;
        if (restart) load(Options(options_), {}, false);
        recording_ = unused_path(options_.rom, ".input");
        notices_.show(fmt::format("Recording {}, {}", file_name_of(recording_),
                                  restart ? "from power-on with no battery save"
                                          : "with all that was played since power-on"));
    });
}

void Player::save_recording() {
    if (!recording()) return;
    const std::uint32_t frames = session_->frames_done() + (session_->mid_frame() ? 1 : 0);
    write_file(recording_, host::format_input_script(session_->input_so_far()) +
                               fmt::format("# ends here: replay it with --frames {}\n", frames));
    notices_.show(fmt::format("Saved. Replay: nesinspect check {} --input {} --frames {}",
                              file_name_of(options_.rom), file_name_of(recording_), frames));
    recording_.clear();
}

}  // namespace mmc3kit::window
