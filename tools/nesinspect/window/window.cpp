#include "tools/nesinspect/window/window.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <memory>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/platform.hpp"
#include "tools/nesinspect/window/editor_window.hpp"
#include "tools/nesinspect/window/inspector.hpp"
#include "tools/nesinspect/window/model/pacer.hpp"
#include "tools/nesinspect/window/shell/display.hpp"
#include "tools/nesinspect/window/shell/speaker.hpp"
#include "tools/nesinspect/window/status_file.hpp"

namespace mmc3kit::window {
namespace {

constexpr double kIdleSeconds = 0.1;     // between looks at the files while nothing moves
constexpr double kEditorSeconds = 0.01;  // that an editor's request may have to wait
constexpr double kShortestDraw = 0.008;  // a moving mouse must not draw without limit
constexpr double kLongestBurst = 0.03;   // of emulation, before the window is drawn again
constexpr double kSettingsSeconds = 2;
constexpr int kDrawsToSettle = 3;  // Dear ImGui shows some changes only a frame or two later

double seconds_now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

class EventLoop {
public:
    EventLoop(const Options& options, Settings& settings, SettingsFile& file, Player& player)
        : options_(options),
          settings_(settings),
          settings_file_(file),
          player_(player),
          display_(options.width != 0 ? options.width : settings.width,
                   options.height != 0 ? options.height : settings.height),
          speaker_(Player::kSampleRate),
          inspector_(settings, player, display_.canvas().renderer()) {
        inspector_.ui().marking = !options.status_file.empty();
    }

    void run() {
        while (!platform::DeferInterrupts::pending() && turn()) {
        }
        save_settings();
    }

    // False once the user has closed the window.
    bool turn() {
        take_events();
        emulate();
        look_after_files();
        if (draws_left_ > 0) draw();
        return !quit_;
    }

    void redraw() { draws_left_ = kDrawsToSettle; }

    void save_settings() {
        if (!display_.fills_screen() && options_.width == 0) {
            settings_.width = display_.size().x;
            settings_.height = display_.size().y;
        }
        player_.remember_debugging();
        try {
            settings_file_.save(settings_);
        } catch (const InputError& error) {
            player_.complain(std::string("The settings were not saved: ") + error.what());
        }
    }

private:
    bool moving() const {
        return inspector_.in_motion() &&
               (display_.focused() || !settings_.pause_in_background || options_.for_editor);
    }

    void take_events() {
        const double early = drawn_at_ + kShortestDraw - seconds_now();
        if (early > 0 && !player_.hurrying()) SDL_Delay(static_cast<Uint32>(early * 1000));
        double wait = draws_left_ > 0 ? 0 : options_.for_editor ? kEditorSeconds : kIdleSeconds;
        if (moving()) wait = player_.hurrying() ? 0 : pacer_.seconds_to_next(seconds_now());
        const DisplayEvents events = display_.poll(wait);

        inputs_ += events.inputs;
        if (events.any) draws_left_ = kDrawsToSettle;
        if (events.release_all) inspector_.controls().release_all();
        for (const auto& [press, down] : events.changes) {
            down ? inspector_.press(press)
                 : inspector_.controls().release(press.name, press.gamepad);
        }
        if (!events.dropped.empty()) inspector_.ui().open_request = events.dropped;
        const Inspector::Requests requests = inspector_.perform_commands();
        if (requests.toggle_fullscreen) display_.toggle_fullscreen();
        quit_ = events.quit || requests.quit;
    }

    void emulate() {
        const double start = seconds_now();
        if (!moving()) {
            pacer_.stop();
            counted_from_ = start;
            counted_ = 0;
            return;
        }
        playback_.rewinding = inspector_.controls().held(Action::kRewind);
        playback_.fast = inspector_.controls().held(Action::kFastForward) || player_.hurrying();
        const int speed = playback_.fast ? settings_.fast_forward : 1;
        const int due = pacer_.frames_due(start, player_.frames_per_second()) * speed;
        const float volume = settings_.muted ? 0 : settings_.volume * settings_.volume / 10000.0F;
        for (int done = 0; (done < due || player_.hurrying()) && moving(); ++done) {
            const auto sound = inspector_.tick();
            if (done % speed == 0 && !player_.hurrying()) speaker_.play(sound, volume);
            player_.after_frame();
            ++counted_;
            draws_left_ = std::max(draws_left_, moving() ? 1 : kDrawsToSettle);
            if ((playback_.fast || playback_.rewinding) && seconds_now() > start + kLongestBurst)
                break;
        }
        if (start >= counted_from_ + 1) {
            playback_.frames_per_second = counted_ / (start - counted_from_);
            counted_from_ = start;
            counted_ = 0;
        }
    }

    void look_after_files() {
        const double now = seconds_now();
        if (now < looked_at_ + kIdleSeconds) return;
        looked_at_ = now;
        if (player_.poll(now)) draws_left_ = kDrawsToSettle;
        if (now >= saved_at_ + kSettingsSeconds) {
            saved_at_ = now;
            save_settings();
        }
    }

    void draw() {
        --draws_left_;
        drawn_at_ = seconds_now();
        if (display_.minimized()) return;
        const std::string name = path_text(player_.rom_path().filename());
        display_.set_title(name.empty() ? "nesinspect" : name + " - nesinspect");
        playback_.sound = speaker_.present();
        if (!moving()) playback_.rewinding = false;
        display_.begin_frame(settings_.text_size);
        inspector_.draw(playback_);
        display_.end_frame();
        if (ImGui::IsAnyMouseDown() || ImGui::IsAnyItemActive() != typing_) {
            draws_left_ = std::max(draws_left_, 1);
        }
        typing_ = ImGui::IsAnyItemActive();
        write_status();
    }

    // A still window reports only once it has settled, and a moving one ten times a second.
    void write_status() {
        if (options_.status_file.empty()) return;
        if (moving() ? drawn_at_ < reported_at_ + kIdleSeconds : draws_left_ > 1) return;
        reported_at_ = drawn_at_;
        std::string status = status_json(inspector_, speaker_.present(), inputs_);
        if (status != status_) write_file(options_.status_file, status_ = std::move(status));
    }

    const Options& options_;
    Settings& settings_;
    SettingsFile& settings_file_;
    Player& player_;
    Display display_;
    Speaker speaker_;
    Inspector inspector_;
    Pacer pacer_;
    Playback playback_;
    std::string status_;
    double drawn_at_ = 0;
    double looked_at_ = 0;
    double saved_at_ = 0;
    double reported_at_ = 0;
    double counted_from_ = 0;
    int counted_ = 0;
    int draws_left_ = kDrawsToSettle;
    int inputs_ = 0;
    bool typing_ = false;
    bool quit_ = false;
};

SettingsFile user_settings_file() {
    const std::filesystem::path folder = platform::user_config_folder();
    return SettingsFile(folder.empty() ? folder : folder / "inspector.json");
}

// Gives what is wrong with the file, or else an empty string.
std::string load_settings(SettingsFile& file, Settings& settings) {
    try {
        settings = file.load();
        return {};
    } catch (const InputError& error) {
        return std::string(error.what()) +
               ". The defaults are used and nothing is saved until it is mended or deleted";
    }
}

class WindowBesideEditor final : public EditorWindow {
public:
    WindowBesideEditor(const Options& options, Settings& settings, Player& player)
        : trouble_(load_settings(file_, settings)), loop_(options, settings, file_, player) {
        if (!trouble_.empty()) player.complain(trouble_);
    }
    WindowBesideEditor(const WindowBesideEditor&) = delete;
    WindowBesideEditor& operator=(const WindowBesideEditor&) = delete;
    ~WindowBesideEditor() override { loop_.save_settings(); }

    bool turn(bool changed) override {
        if (changed) loop_.redraw();
        return loop_.turn();
    }

private:
    SettingsFile file_ = user_settings_file();
    std::string trouble_;
    EventLoop loop_;
};

}  // namespace

std::unique_ptr<EditorWindow> open_beside_editor(const Options& options, Settings& settings,
                                                 Player& player) {
    return std::make_unique<WindowBesideEditor>(options, settings, player);
}

int run(const Options& options) {
    SettingsFile file = user_settings_file();
    Settings settings;
    const std::string trouble = load_settings(file, settings);
    Player player(options, settings);
    if (!trouble.empty()) player.complain(trouble);
    EventLoop loop(options, settings, file, player);
    // Ctrl-C ends the loop, so that the battery save and a recording are still written.
    const platform::DeferInterrupts defer;
    try {
        loop.run();
    } catch (...) {
        player.finish();
        throw;
    }
    return player.finish() ? kExitSuccess : kExitBadInput;
}

}  // namespace mmc3kit::window
