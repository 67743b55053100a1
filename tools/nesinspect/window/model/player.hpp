// The open game and its files: the ROM and its rebuilds, the battery, states, screenshots and
// recordings. Once it is made, nothing here throws: a fault becomes a notice, and the game goes on.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "emu/core/ppu/rgb.hpp"
#include "emu/host/battery_file.hpp"
#include "emu/inspect/debugger/session.hpp"
#include "tools/nesinspect/window/model/file_watch.hpp"
#include "tools/nesinspect/window/model/notice_line.hpp"
#include "tools/nesinspect/window/model/settings.hpp"
#include "tools/nesinspect/window/window.hpp"

namespace mmc3kit::window {

class Player {
public:
    static constexpr int kSampleRate = 48000;
    static constexpr int kStateSlots = 9;

    // Throws InputError if a file or a breakpoint in `options` cannot be used. The settings must
    // outlive it.
    Player(Options options, Settings& settings);

    // Null until a ROM is open. Each load replaces it, and adds one to loads().
    inspect::Session* session() const { return session_.get(); }
    int loads() const { return loads_; }
    const std::filesystem::path& rom_path() const { return options_.rom; }
    bool for_editor() const { return options_.for_editor; }
    double frames_per_second() const;
    // A pixel of the console's picture, with red in the low byte and an opaque alpha in the high.
    std::uint32_t color(std::uint16_t pixel) const { return colors_[pixel % colors_.size()]; }

    const Notice& notice() const { return notices_.shown(); }
    void complain(const std::string& text) { notices_.show(text, true); }
    void warn(const std::vector<std::string>& warnings);
    void clear_notice() { notices_.clear(); }

    // From power-on with these options. Throws InputError, and then the old game goes on.
    void start_again(const Options& options);
    void open(const std::filesystem::path& rom);
    // All that follow need a session.
    void reload();
    void save_state();
    void load_state();
    void next_slot();
    bool has_state(int slot) const;
    void save_screenshot();
    bool recording() const { return !recording_.empty(); }
    void toggle_recording();
    void poke(inspect::MemorySpace space, std::size_t address, std::uint8_t value);
    void set_register(inspect::CpuRegister which, std::uint16_t value);

    // True while it is to run at full speed, on its way to a frame or through the past.
    bool hurrying() const {
        return session_ && session_->running() && (hurry_to_ || session_->searched_frame());
    }
    // Call after each of the session's advances.
    void after_frame();
    // Call a few times a second: reloads and saves what is due. True if there is news to draw.
    bool poll(double now_seconds);
    // Copies the breakpoints and watches into the settings.
    void remember_debugging();
    // Writes the battery and the recording. False, and said on standard error, if one failed.
    bool finish();

    int state_slot = 1;

private:
    bool attempt(const std::function<void()>& work);
    void load(const Options& options, const host::InputScript& script, bool use_battery);
    void save_battery();
    void save_recording();
    bool may_edit();

    Options options_;
    Settings& settings_;
    core::RgbTable palette_;
    std::array<std::uint32_t, 512> colors_{};
    host::InputScript opening_script_;

    std::unique_ptr<inspect::Session> session_;
    std::string game_key_;  // in the settings
    std::optional<host::BatteryFile> battery_;
    bool began_with_save_ = false;
    FileWatch files_;
    std::filesystem::path recording_;
    std::optional<std::uint64_t> hurry_to_;  // frames done
    bool pause_on_arrival_ = false;
    int loads_ = 0;

    NoticeLine notices_;
    double battery_saved_at_ = 0;
};

}  // namespace mmc3kit::window
