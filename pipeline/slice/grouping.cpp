#include "pipeline/slice/grouping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/file_name.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

/// What one file is taken for.
struct Reading {
    Words folders;  // outermost first; each as one identifier, and none that is mere filler
    Words words;
    std::optional<int> frame;
    bool sheet = false;
    Words actor;
    Words animation;

    bool moves() const { return sheet || frame; }
    std::string folder() const { return join(folders, "/"); }
};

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

/// Where "knight_run_left" parts into actor and animation; the end if it does not.
Words::const_iterator animation_start(const Words& words) {
    if (words.empty()) return words.end();
    return std::find_if(words.begin() + 1, words.end(), is_animation_word);
}

Reading read_path(const NamedFile& file) {
    Reading reading;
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
    if (!file.sheet) reading.frame = parts.number;
    if (file.sheet && parts.number) reading.words.push_back(std::to_string(*parts.number));
    return reading;
}

/// What the files of one folder tell about each other.
struct Neighbourhood {
    bool holds_animations = false;  // some file is named for an animation alone
    std::map<Words, std::set<Words>> animations_of;
};

void part_words(Reading& reading, const Words& words, Words::const_iterator at) {
    reading.actor.assign(words.begin(), at);
    reading.animation.assign(at, words.end());
}

/// Leaves `actor` empty if a folder is to name it.
void read_file_name(Reading& reading, const Neighbourhood& around) {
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
void read_folders(Reading& reading) {
    while (!reading.folders.empty()) {
        const Words folder = words_of(reading.folders.back());
        const auto action = animation_start(folder);
        const Words before(folder.begin(), action);
        if (names_only_animation(folder) && (reading.actor.empty() || reading.moves())) {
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

std::vector<Reading> read_all(const std::vector<NamedFile>& files) {
    std::vector<Reading> readings;
    std::map<std::string, Neighbourhood> folders;
    std::map<std::pair<std::string, Words>, std::pair<int, int>> stills_and_frames;
    for (const NamedFile& file : files) {
        const Reading& reading = readings.emplace_back(read_path(file));
        Neighbourhood& around = folders[reading.folder()];
        const Words& words = reading.words;
        around.holds_animations = around.holds_animations || names_only_animation(words);
        const auto action = animation_start(words);
        around.animations_of[{words.begin(), action}].emplace(action, words.end());
        auto& [stills, frames] = stills_and_frames[{reading.folder(), words}];
        ++(reading.frame ? frames : stills);
    }
    for (Reading& reading : readings) {
        // "sushi-2" beside "sushi" is a second picture, not an animation.
        if (reading.frame &&
            stills_and_frames[{reading.folder(), reading.words}] == std::pair(1, 1)) {
            reading.words.push_back(std::to_string(*std::exchange(reading.frame, std::nullopt)));
        }
        read_file_name(reading, folders[reading.folder()]);
        read_folders(reading);
    }
    return readings;
}

/// Puts folders in front of names, one by one, until they are identifiers and differ.
void name_groups(std::vector<FileGroup>& groups, std::vector<Words> folders) {
    const auto extend = [&](std::size_t i) {
        groups[i].name = identifier(folders[i].back() + "_" + groups[i].name);
        folders[i].pop_back();
    };
    for (std::size_t i = 0; i < groups.size(); ++i) {
        while (groups[i].name[0] <= '9') {
            if (folders[i].empty()) folders[i].emplace_back("sprite");
            extend(i);
        }
    }
    for (bool changed = true; changed;) {
        changed = false;
        std::map<std::string, int> uses;
        for (const FileGroup& group : groups) ++uses[group.name];
        for (std::size_t i = 0; i < groups.size(); ++i) {
            if (uses[groups[i].name] == 1 || folders[i].empty()) continue;
            extend(i);
            if (groups[i].name[0] <= '9') groups[i].name = identifier("sprite_" + groups[i].name);
            changed = true;
        }
    }
}

}  // namespace

std::vector<FileGroup> group_files(const std::vector<NamedFile>& files, Faults& faults) {
    const std::vector<Reading> readings = read_all(files);
    const auto clash = [&](int a, int b, const std::string& name) {
        faults.add(fmt::format("{} and {} both give the name {}; rename or exclude one",
                               printable(files[a].path), printable(files[b].path), quote(name)));
    };
    std::vector<FileGroup> groups;
    std::vector<Words> folders;
    std::map<std::pair<Words, Words>, std::size_t> group_of;
    std::map<std::tuple<std::size_t, std::string, bool, bool>, std::size_t> run_of;
    for (int i = 0; i < std::ssize(readings); ++i) {
        const Reading& reading = readings[i];
        const auto [group, new_group] =
            group_of.try_emplace({reading.folders, reading.actor}, groups.size());
        if (new_group) {
            groups.push_back({identifier(join(reading.actor, "_"))});
            folders.push_back(reading.folders);
        }
        std::vector<FileRun>& runs = groups[group->second].runs;
        const std::string name = identifier(join(reading.animation, "_"));
        const auto [run, new_run] =
            run_of.try_emplace({group->second, name, reading.moves(), reading.sheet}, runs.size());
        if (new_run) runs.push_back({name, {}, !reading.moves()});
        runs[run->second].files.push_back(i);
    }
    name_groups(groups, std::move(folders));

    std::map<std::string, int> first_file;
    for (FileGroup& group : groups) {
        const auto [entry, added] = first_file.try_emplace(group.name, group.runs[0].files[0]);
        if (!added) clash(entry->second, group.runs[0].files[0], group.name);
        for (FileRun& run : group.runs) {
            const auto earlier = [&](int a, int b) {
                return readings[a].frame < readings[b].frame;
            };
            std::stable_sort(run.files.begin(), run.files.end(), earlier);
            for (std::size_t i = 1; i < run.files.size(); ++i) {
                if (earlier(run.files[i - 1], run.files[i])) continue;
                clash(run.files[i - 1], run.files[i], identifier(group.name + "_" + run.name));
            }
        }
    }
    return groups;
}

}  // namespace mmc3kit::pipeline
