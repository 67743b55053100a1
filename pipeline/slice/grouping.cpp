#include "pipeline/slice/grouping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "pipeline/manifest/names.hpp"
#include "pipeline/slice/path_reading.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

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
    return group_files(files, NameRules::kByWordsAndArt, faults);
}

std::vector<FileGroup> group_files(const std::vector<NamedFile>& files, NameRules rules,
                                   Faults& faults) {
    const std::vector<PathReading> readings = read_paths(files, rules);
    const auto clash = [&](int a, int b, const std::string& name) {
        faults.add(fmt::format("{} and {} both give the name {}; rename or exclude one",
                               printable(files[a].path), printable(files[b].path), quote(name)));
    };
    std::vector<FileGroup> groups;
    std::vector<Words> folders;
    std::map<std::pair<Words, Words>, std::size_t> group_of;
    std::map<std::tuple<std::size_t, std::string, bool, bool>, std::size_t> run_of;
    for (int i = 0; i < std::ssize(readings); ++i) {
        const PathReading& reading = readings[i];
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
