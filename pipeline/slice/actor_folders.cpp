#include "pipeline/slice/actor_folders.hpp"

#include <algorithm>

namespace mmc3kit::pipeline {
namespace {

/// It says how an action is done, and is seldom a name.
bool is_manner_word(const std::string& word) {
    static const std::set<std::string> kWords{
        "air",    "bottom", "combo", "double", "edge",   "fast",  "get",    "got",
        "ground", "heavy",  "high",  "ladder", "ledge",  "light", "long",   "look",
        "low",    "pick",   "power", "quick",  "ranged", "short", "slow",   "special",
        "start",  "strong", "super", "take",   "taking", "top",   "triple", "wall"};
    return kWords.contains(word);
}

/// An action that is as often a creature or a thing.
bool is_noun_too(const Words& name) {
    return name.size() == 1 && (name[0] == "duck" || name[0] == "fly" || name[0] == "block");
}

bool is_plainly_animation(const Words& name) {
    static const std::set<std::string> kWords{"idle", "run", "running", "stand", "walk", "walking"};
    return kWords.contains(name[0]);
}

Words prefix_of(const Words& name) {
    return {name.begin(), std::find_if(name.begin(), name.end(), is_animation_word)};
}

/// What a file is called and where that name stands. Frames that are only numbered, or that repeat
/// their folder's name, go by that.
struct Label {
    Words home;
    Words name;
    bool is_folder = false;
};

Label label_of(const PathReading& reading) {
    if (!reading.frame || reading.folders.empty()) return {reading.folders, reading.words};
    Words folder = words_of(reading.folders.back());
    if (!reading.words.empty() && reading.words != folder) return {reading.folders, reading.words};
    return {{reading.folders.begin(), reading.folders.end() - 1}, std::move(folder), true};
}

}  // namespace

ActorFolders::ActorFolders(const std::vector<PathReading>& readings) {
    for (const PathReading& reading : readings) {
        const auto [home, name, is_folder] = label_of(reading);
        Contents& contents = folders_[join(home, "/")];
        if (contents.names.insert(name).second) ++contents.prefixes[prefix_of(name)];
        if (names_only_animation(reading.words)) folders_[reading.folder()].animation_files = true;
        if (!names_only_animation(name)) continue;
        contents.animations.insert(name);
        contents.heights.insert(reading.cell.height);
        contents.plainly_actor = contents.plainly_actor || is_plainly_animation(name);
    }
}

const ActorFolders::Contents& ActorFolders::contents_of(const Words& folders) const {
    static const Contents kNothing;
    const auto found = folders_.find(join(folders, "/"));
    return found == folders_.end() ? kNothing : found->second;
}

bool ActorFolders::holds_animations(const std::string& folder) const {
    const auto found = folders_.find(folder);
    if (found == folders_.end() || !found->second.animation_files) return false;
    const Contents& contents = found->second;
    const Words home = folder.empty() ? Words{} : Words{folder};
    return contents.animations.empty() ||
           !std::ranges::all_of(contents.animations,
                                [&](const Words& name) { return is_lone_noun(home, name); });
}

/// As `duck.png` is among many actors.
bool ActorFolders::is_lone_noun(const Words& home, const Words& name) const {
    const Contents& contents = contents_of(home);
    const bool outnumbered = 3 * contents.animations.size() < contents.names.size() ||
                             (home.empty() && is_noun_too(name) &&
                              contents.animations.size() == 1 && contents.names.size() > 1);
    return name.size() == 1 && is_action_word(name[0]) && (home.empty() || is_noun_too(name)) &&
           !contents.plainly_actor && outnumbered;
}

bool ActorFolders::is_animation_of_folder(const Words& home, const Words& name,
                                          const PathReading& reading, bool is_folder) const {
    if (name.empty() || name[0][0] <= '9') return false;
    if (!home.empty() && (name == Words{"on"} || name == Words{"off"})) return true;
    const Contents& contents = contents_of(home);
    const Words prefix = prefix_of(name);
    if (prefix.empty() || contents.animations.empty()) return false;
    if (!home.empty() && std::ranges::count(words_of(home.back()), name[0]) > 0) return false;
    const bool acts = prefix.size() < name.size();
    if (acts && std::ranges::all_of(prefix, is_manner_word)) return true;
    const int height = reading.cell.height;
    const auto near = contents.heights.lower_bound(height - height / 8);
    const bool like_others =
        height > 0 && near != contents.heights.end() && *near <= height + height / 8;
    if (!contents.plainly_actor || !like_others) return false;
    if (!acts) return is_folder && !home.empty() && contents.animations.size() >= 2;
    const auto uses = contents.prefixes.find(prefix);
    return !home.empty() || uses == contents.prefixes.end() || uses->second == 1;
}

bool ActorFolders::is_in_noun_folder(const Words& home) const {
    if (home.empty() || !is_noun_too({home.back()})) return false;
    const Contents& parent = contents_of({home.begin(), home.end() - 1});
    return parent.animations.empty() &&
           std::ranges::any_of(contents_of(home).animations, [&](const Words& name) {
               return is_action_word(name[0]) && name[0] != home.back();
           });
}

bool ActorFolders::settle(PathReading& reading) const {
    auto [home, name, is_folder] = label_of(reading);
    if (is_in_noun_folder(home)) {
        reading.actor = {home.back()};
        if (!name.empty() && name[0] == home.back() && name.size() > 1) name.erase(name.begin());
        reading.animation = std::move(name);
    } else if (is_lone_noun(home, name)) {
        reading.actor = std::move(name);
    } else if (is_animation_of_folder(home, name, reading, is_folder)) {
        reading.animation = std::move(name);
    } else {
        return false;
    }
    reading.folders = std::move(home);
    return true;
}

}  // namespace mmc3kit::pipeline
