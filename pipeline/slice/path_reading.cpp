#include "pipeline/slice/path_reading.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "pipeline/slice/actor_folders.hpp"

namespace mmc3kit::pipeline {
namespace {

/// Where "knight_run_left" parts into actor and animation; the end if it does not.
Words::const_iterator animation_start(const Words& words) {
    if (words.empty()) return words.end();
    return std::find_if(words.begin() + 1, words.end(), is_animation_word);
}

PathReading read_path(const NamedFile& file) {
    PathReading reading;
    auto names = split(file.path, '/');
    names.pop_back();
    for (const std::string_view name : names) {
        NameParts parts = parse_name(name);
        if (parts.number) parts.words.push_back(std::to_string(*parts.number));
        if (!parts.words.empty()) reading.folders.push_back(join(parts.words, "_"));
    }
    NameParts parts = parse_file_name(file.path);
    reading.words = std::move(parts.words);
    reading.sheet = file.sheet;
    reading.cell = file.cell;
    const bool named = file.sheet || file.apart;
    if (!named) reading.frame = parts.number;
    if (named && parts.number) reading.words.push_back(std::to_string(*parts.number));
    return reading;
}

/// What the files of one folder tell about each other.
struct Neighbourhood {
    bool holds_animations = false;  // some file is named for an animation alone
    std::map<Words, std::set<Words>> animations_of;
};

void part_words(PathReading& reading, const Words& words, Words::const_iterator at) {
    reading.actor.assign(words.begin(), at);
    reading.animation.assign(at, words.end());
}

/// Leaves `actor` empty if a folder is to name it.
void read_file_name(PathReading& reading, const Neighbourhood& around) {
    const Words& words = reading.words;
    const Words folder = reading.folders.empty() ? Words{} : words_of(reading.folders.back());
    const auto known = [&](Words::const_iterator end, std::size_t animations) {
        const auto found = around.animations_of.find({words.begin(), end});
        return found != around.animations_of.end() && found->second.size() >= animations;
    };
    const auto action = animation_start(words);
    if (words.empty() || names_only_animation(words)) {
        reading.animation = words;
    } else if (reading.frame && action != words.end() && animation_start(folder) != folder.end() &&
               Words(action, words.end()) == Words(animation_start(folder), folder.end()) &&
               words[0] == folder[0]) {
        return;  // the folder says the same, and often more fully
    } else if (action != words.end() && (reading.moves() || known(action, 2))) {
        part_words(reading, words, action);
    } else if (reading.moves() && words.size() > 1 && words.back()[0] > '9' &&
               (known(words.end() - 1, 2) || Words(words.begin(), words.end() - 1) == folder)) {
        part_words(reading, words, words.end() - 1);
    } else if (words != folder && !folder.empty() && around.holds_animations && reading.moves()) {
        reading.animation = words;
    } else {
        reading.actor = words;
    }
}

/// Takes from the folders what the file's name lacks, and drops those that only repeat it.
void read_folders(PathReading& reading) {
    while (!reading.folders.empty()) {
        const Words folder = words_of(reading.folders.back());
        const auto action = animation_start(folder);
        const Words before(folder.begin(), action);
        if (names_only_animation(folder) && folder != reading.actor &&
            (reading.actor.empty() || reading.moves())) {
            if (reading.animation.empty() || reading.animation[0] != folder[0]) {
                reading.animation.insert(reading.animation.begin(), folder.begin(), folder.end());
            }
        } else if (reading.actor.empty() && reading.animation.empty()) {
            part_words(reading, folder, action);
        } else if (reading.actor.empty()) {
            reading.actor = folder;
        } else if (folder != reading.actor && before != reading.actor) {
            break;
        }
        reading.folders.pop_back();
    }
    if (reading.actor.empty()) reading.actor = {"sprite"};
}

}  // namespace

Words words_of(const std::string& name) {
    const auto parts = split(name, '_');
    return {parts.begin(), parts.end()};
}

bool is_animation_word(const std::string& word) {
    return is_action_word(word) || is_direction_word(word);
}

bool names_only_animation(const Words& words) {
    return !words.empty() && is_animation_word(words[0]) &&
           std::all_of(words.begin(), words.end(), [](const std::string& word) {
               return is_animation_word(word) || word[0] <= '9';
           });
}

std::vector<PathReading> read_paths(const std::vector<NamedFile>& files, NameRules rules) {
    std::vector<PathReading> readings;
    std::map<std::string, Neighbourhood> folders;
    std::map<std::pair<std::string, Words>, std::pair<int, int>> stills_and_frames;
    for (const NamedFile& file : files) {
        const PathReading& reading = readings.emplace_back(read_path(file));
        Neighbourhood& around = folders[reading.folder()];
        const Words& words = reading.words;
        around.holds_animations = around.holds_animations || names_only_animation(words);
        const auto action = animation_start(words);
        around.animations_of[{words.begin(), action}].emplace(action, words.end());
        auto& [stills, frames] = stills_and_frames[{reading.folder(), words}];
        ++(reading.frame ? frames : stills);
    }
    const ActorFolders actor_folders(readings);
    for (PathReading& reading : readings) {
        // "sushi-2" beside "sushi" is a second picture, not an animation.
        if (reading.frame &&
            stills_and_frames[{reading.folder(), reading.words}] == std::pair(1, 1)) {
            reading.words.push_back(std::to_string(*std::exchange(reading.frame, std::nullopt)));
        }
        Neighbourhood& around = folders[reading.folder()];
        if (rules == NameRules::kByWords) {
            read_file_name(reading, around);
        } else if (!actor_folders.settle(reading)) {
            around.holds_animations = actor_folders.holds_animations(reading.folder());
            read_file_name(reading, around);
        }
        read_folders(reading);
    }
    return readings;
}

}  // namespace mmc3kit::pipeline
