#include "tools/nesinspect/window/model/settings.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "emu/inspect/text/json_writer.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::window {
namespace {

using SettingsJson = nlohmann::json;

void expect_setting(bool holds, const std::string& key, const char* kind) {
    if (!holds) throw InputError(quote(key) + " must be " + kind);
}

double number_of(const SettingsJson& value, const std::string& key, double low, double high) {
    expect_setting(value.is_number(), key, "a number");
    return std::clamp(value.get<double>(), low, high);
}

void read_setting(const SettingsJson& from, const char* key, int& value, int low, int high) {
    if (from.contains(key)) value = static_cast<int>(number_of(from[key], key, low, high));
}

void read_setting(const SettingsJson& from, const char* key, bool& value) {
    if (!from.contains(key)) return;
    expect_setting(from[key].is_boolean(), key, "true or false");
    value = from[key].get<bool>();
}

void read_setting(const SettingsJson& from, const char* key, std::string& value) {
    if (!from.contains(key)) return;
    expect_setting(from[key].is_string(), key, "text");
    value = from[key].get<std::string>();
}

// The member, or an empty one of the same kind as `empty`.
SettingsJson part_of(const SettingsJson& from, const std::string& key, const SettingsJson& empty) {
    if (!from.contains(key)) return empty;
    expect_setting(from[key].type() == empty.type(), key, empty.is_array() ? "a list" : "a table");
    return from[key];
}

std::vector<std::string> texts_of(const SettingsJson& from, const std::string& key) {
    std::vector<std::string> texts;
    for (const SettingsJson& item : part_of(from, key, SettingsJson::array())) {
        expect_setting(item.is_string(), key, "a list of texts");
        texts.push_back(item.get<std::string>());
    }
    return texts;
}

GameSettings read_game(const SettingsJson& from) {
    expect_setting(from.is_object(), "games", "a list of tables");
    GameSettings game;
    read_setting(from, "rom", game.rom);
    game.watches = texts_of(from, "watches");
    for (const SettingsJson& item : part_of(from, "breakpoints", SettingsJson::array())) {
        expect_setting(item.is_object(), "breakpoints", "a list of tables");
        SavedBreakpoint& breakpoint = game.breakpoints.emplace_back();
        read_setting(item, "text", breakpoint.text);
        read_setting(item, "enabled", breakpoint.enabled);
    }
    return game;
}

Settings read_settings(const SettingsJson& root) {
    expect_setting(root.is_object() && root.contains("format") &&
                       root["format"].is_number_unsigned() && root["format"] != 0,
                   "format", "a whole number, such as 1");
    if (root["format"] > kSettingsFormat) {
        throw InputError("format " + root["format"].dump() + " is newer than this nesinspect " +
                         "reads (" + std::to_string(kSettingsFormat) + "); update mmc3kit");
    }
    Settings settings;
    read_setting(root, "width", settings.width, 0, kMaxWindowSide);
    read_setting(root, "height", settings.height, 0, kMaxWindowSide);
    read_setting(root, "text_size", settings.text_size, 0, kMaxTextSize);
    if (settings.text_size != 0) settings.text_size = std::max(settings.text_size, kMinTextSize);
    read_setting(root, "view", settings.view);
    read_setting(root, "volume", settings.volume, 0, 100);
    read_setting(root, "fast_forward", settings.fast_forward, 2, kMaxFastForward);
    read_setting(root, "muted", settings.muted);
    read_setting(root, "ghosts", settings.ghosts);
    read_setting(root, "auto_reload", settings.auto_reload);
    read_setting(root, "replay_on_reload", settings.replay_on_reload);
    read_setting(root, "pause_in_background", settings.pause_in_background);

    constexpr std::size_t kMaxBindings = 8;
    const SettingsJson keys = part_of(root, "keys", SettingsJson::object());
    for (const ActionInfo& info : all_actions()) {
        const std::string id(info.id);
        if (!keys.contains(id)) continue;
        const std::vector<std::string> names = texts_of(keys, id);
        expect_setting(names.size() <= kMaxBindings, id, "a list of at most 8 keys");
        settings.bindings.set(info.action, names);
    }
    const SettingsJson dividers = part_of(root, "dividers", SettingsJson::object());
    for (const auto& [name, share] : dividers.items()) {
        settings.dividers[name] = static_cast<float>(number_of(share, name, -1, 1));
    }
    for (const SettingsJson& game : part_of(root, "games", SettingsJson::array())) {
        if (settings.games.size() < kMaxRecentGames) settings.games.push_back(read_game(game));
    }
    return settings;
}

}  // namespace

GameSettings& Settings::touch_game(const std::string& rom) {
    auto found = std::find_if(games.begin(), games.end(),
                              [&](const GameSettings& game) { return game.rom == rom; });
    if (found == games.end()) {
        if (games.size() == kMaxRecentGames) games.pop_back();
        found = games.insert(games.end(), GameSettings{rom});
    }
    std::rotate(games.begin(), found, found + 1);
    return games.front();
}

Settings parse_settings(std::string_view text, const std::string& name) {
    const auto limit_depth = [](int depth, SettingsJson::parse_event_t, SettingsJson&) {
        if (depth > kMaxSettingsDepth) throw InputError("it is nested too deeply");
        return true;
    };
    try {
        if (text.size() > kMaxSettingsBytes) throw InputError("it is larger than 1 MiB");
        return read_settings(SettingsJson::parse(text, limit_depth, true, true));
    } catch (const SettingsJson::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte == 0 ? 0 : error.byte - 1);
        const auto line = std::count(before.begin(), before.end(), '\n') + 1;
        throw InputError(name + ":" + std::to_string(line) + ": this is not valid JSON");
    } catch (const SettingsJson::exception&) {
        throw InputError(name + ": a number is out of range");
    } catch (const InputError& error) {
        throw InputError(name + ": " + error.what());
    }
}

std::string format_settings(const Settings& settings) {
    SettingsJson root;
    root["format"] = kSettingsFormat;
    root["width"] = settings.width;
    root["height"] = settings.height;
    root["text_size"] = settings.text_size;
    root["view"] = settings.view;
    root["volume"] = settings.volume;
    root["fast_forward"] = settings.fast_forward;
    root["muted"] = settings.muted;
    root["ghosts"] = settings.ghosts;
    root["auto_reload"] = settings.auto_reload;
    root["replay_on_reload"] = settings.replay_on_reload;
    root["pause_in_background"] = settings.pause_in_background;
    root["dividers"] = settings.dividers;
    // Only what was changed, so that a later release's better defaults still arrive.
    root["keys"] = SettingsJson::object();
    const Bindings defaults;
    for (const ActionInfo& info : all_actions()) {
        const auto& names = settings.bindings.of(info.action);
        if (names != defaults.of(info.action)) root["keys"][std::string(info.id)] = names;
    }
    root["games"] = SettingsJson::array();
    for (const GameSettings& game : settings.games) {
        SettingsJson entry{{"rom", game.rom}, {"watches", game.watches}};
        entry["breakpoints"] = SettingsJson::array();
        for (const SavedBreakpoint& saved : game.breakpoints) {
            entry["breakpoints"].push_back({{"text", saved.text}, {"enabled", saved.enabled}});
        }
        root["games"].push_back(std::move(entry));
    }
    return inspect::json_text(root, inspect::JsonStyle::kIndented) + "\n";
}

Settings SettingsFile::load() {
    std::error_code error;
    if (path_.empty() || !std::filesystem::exists(path_, error)) return stored_;
    writable_ = false;
    stored_ = parse_settings(read_text_file(path_, kMaxSettingsBytes, "a settings file"),
                             path_text(path_));
    writable_ = true;
    return stored_;
}

void SettingsFile::save(const Settings& settings) {
    if (path_.empty() || !writable_ || settings == stored_) return;
    stored_ = settings;
    std::error_code ignored;  // write_file names the trouble
    std::filesystem::create_directories(path_.parent_path(), ignored);
    write_file(path_, format_settings(settings));
}

}  // namespace mmc3kit::window
