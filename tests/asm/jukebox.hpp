// A ROM with roms/sound.s in our emulator, and what it has written to the APU.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "emu/core/console.hpp"
#include "emu/inspect/symbols/debug_file.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "tests/common/paths.hpp"

namespace mmc3kit::sound_testing {

using Volumes = std::vector<int>;

inline constexpr int kPulse1 = 0;
inline constexpr int kPulse2 = 1;
inline constexpr int kTriangle = 2;
inline constexpr int kNoise = 3;
inline constexpr std::uint16_t kApu = 0x4000;

class Jukebox : core::Observer {
public:
    explicit Jukebox(core::Region region = core::Region::kNtsc, const std::string& name = "sound0")
        : Jukebox(testing::test_rom(name), region) {}

    Jukebox(std::filesystem::path rom, core::Region region)
        : console_(std::make_shared<const core::Rom>(core::parse_rom(testing::file_bytes(rom))),
                   {.region = region}),
          symbols_(
              inspect::parse_debug_file(testing::file_text(rom.replace_extension(".dbg")), "rom"),
              console_.rom().prg_file_offset, console_.rom().prg.size()) {
        std::fill_n(watched_.begin() + kApu, registers_.size(), 1);
        console_.observe(this);
        run(20);
    }

    // Makes the call in mid-frame, so that the next run(1) takes in the NMI that answers it.
    void request(const std::string& routine, const std::string& data = "main", int times = 1) {
        poke_address("request", routine);
        poke_address("request_data", data);
        console_.poke(address_of("request_times"), times);
        while (byte("request_times") != 0) console_.run_instruction();
    }

    void run(int frames) {
        for (int frame = 0; frame < frames; ++frame) {
            console_.run_frame();
            while (console_.position().line != 50) console_.run_line();
        }
    }

    // A channel's volume in each of the next frames.
    std::vector<int> volumes(int channel, int frames) {
        std::vector<int> heard;
        for (int frame = 0; frame < frames; ++frame) {
            run(1);
            heard.push_back(volume(channel));
        }
        return heard;
    }

    int byte(const std::string& name) const { return console_.peek(address_of(name)); }
    int volume(int channel) const { return reg(channel, 0) & 15; }
    int period(int channel) const { return (reg(channel, 3) & 7) * 256 + reg(channel, 2); }
    int duty(int channel) const { return reg(channel, 0) >> 6; }
    int noise_register() const { return reg(kNoise, 2); }
    int restarts() const { return restarts_; }

    // Semitones above A4.
    double pitch(int channel) const {
        const double cycles = (channel == kTriangle ? 32.0 : 16.0) * (period(channel) + 1);
        return 12 * std::log2(core::timing_of(console_.region()).cpu_hz() / cycles / 440);
    }

private:
    const std::uint8_t* watched_addresses() const override { return watched_.data(); }
    void on_access(const core::BusCycle& cycle) override {
        if (!cycle.write) return;
        registers_.at(cycle.address - kApu) = cycle.value;
        restarts_ += cycle.address == kApu + 3;
    }

    int reg(int channel, int number) const { return registers_.at(4 * channel + number); }
    std::uint16_t address_of(const std::string& name) const {
        const inspect::Symbol* symbol = symbols_.find(name);
        if (symbol == nullptr) throw std::runtime_error("no symbol " + name);
        return symbol->value;
    }
    void poke_address(const std::string& variable, const std::string& label) {
        console_.poke(address_of(variable), address_of(label) & 0xFF);
        console_.poke(address_of(variable) + 1, address_of(label) >> 8);
    }

    core::Console console_;
    inspect::Symbols symbols_;
    std::vector<std::uint8_t> watched_ = std::vector<std::uint8_t>(0x10000);
    std::array<std::uint8_t, 16> registers_{};
    int restarts_ = 0;
};

}  // namespace mmc3kit::sound_testing
