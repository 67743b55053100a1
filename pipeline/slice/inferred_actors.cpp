#include "pipeline/slice/inferred_actors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "pipeline/read/file_name.hpp"
#include "pipeline/slice/path_reading.hpp"
#include "pipeline/slice/series.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

std::vector<NamedFile> named_files(const std::vector<SheetPlan>& plans) {
    std::vector<NamedFile> files;
    files.reserve(plans.size());
    for (const SheetPlan& plan : plans) {
        const auto& listed = plan.source->sheet;
        files.push_back(
            {plan.source->path, plan.is_sheet(), false,
             listed && !listed->frames.empty() ? listed->frames[0].size : plan.grid.cell});
    }
    return files;
}

/// The names by which the manifest calls actors whose files it leaves to be found.
std::set<std::string> names_in(const Manifest& manifest) {
    std::set<std::string> names;
    for (const SceneEntry& scene : manifest.scenes)
        names.insert(scene.actors.begin(), scene.actors.end());
    for (const ActorEntry& entry : manifest.actors) {
        const bool has_files =
            !entry.sources.empty() ||
            std::ranges::any_of(entry.animations, [](const auto& a) { return !a.sources.empty(); });
        if (has_files) {
            names.erase(entry.name);
        } else {
            names.insert(entry.name);
        }
    }
    return names;
}

/// One still among sheets that are numbered with it is no animation of theirs.
void part_stills_from_sheets(std::vector<NamedFile>& files) {
    std::map<std::pair<std::string_view, Words>, std::vector<NamedFile*>> series;
    if (std::ranges::none_of(files, &NamedFile::sheet)) return;
    for (NamedFile& file : files) {
        NameParts name = parse_file_name(file.path);
        if (!name.number) continue;
        series[{folder_part(file.path), std::move(name.words)}].push_back(&file);
    }
    for (const auto& [stem, members] : series) {
        const auto sheets = std::ranges::count_if(members, &NamedFile::sheet);
        if (2 * sheets <= std::ssize(members)) continue;
        for (NamedFile* file : members) file->apart = !file->sheet;
    }
}

/// Numbered stills that name no animation may be as many actors. Returns whether they are.
bool part_unlike_stills(const FileRun& run, std::vector<NamedFile>& files,
                        const std::vector<SheetPlan>& plans, Notes& notes) {
    const SheetPlan& first = plans[run.files[0]];
    if (!run.name.empty() || run.files.size() < 2 || !first.order_inferred) return false;
    std::vector<const SheetPlan*> pictures;
    pictures.reserve(run.files.size());
    for (const int file : run.files) pictures.push_back(&plans[file]);
    const Series series = judge_series(pictures);
    if (series == Series::kFrames) return false;
    const std::string& path = first.source->path;
    if (series == Series::kDoubtfulFrames) {
        notes.warn(path,
                   "is one animation with the pictures numbered after it, though they look like "
                   "different things; --order actors or --order single settles it");
        return false;
    }
    const std::string text = "is unlike the pictures numbered after it, so each is an actor";
    if (series == Series::kThings) {
        notes.assume(path, text + " (--order single makes them frames)");
    } else {
        notes.warn(path, text + "; --order single makes them frames");
    }
    for (const int file : run.files) files[file].apart = true;
    return true;
}

std::vector<FileGroup> group_by_art(std::vector<NamedFile> files,
                                    const std::vector<SheetPlan>& plans,
                                    const std::set<std::string>& wanted, Notes& notes,
                                    Faults& faults) {
    part_stills_from_sheets(files);
    Faults first_faults;
    std::vector<FileGroup> groups = group_files(files, first_faults);
    bool parted = false;
    for (const FileGroup& group : groups) {
        if (wanted.contains(group.name)) continue;
        for (const FileRun& run : group.runs)
            parted |= part_unlike_stills(run, files, plans, notes);
    }
    return parted || !first_faults.empty() ? group_files(files, faults) : groups;
}

/// Puts in the groups that the words alone give under a name that is wanted and missing.
void restore_wanted(std::vector<FileGroup>& groups, const std::vector<NamedFile>& files,
                    std::set<std::string> wanted) {
    for (const FileGroup& group : groups) wanted.erase(group.name);
    if (wanted.empty()) return;
    Faults unsaid;
    std::vector<FileGroup> plain = group_files(files, NameRules::kByWords, unsaid);
    std::erase_if(plain, [&](const FileGroup& group) { return !wanted.contains(group.name); });
    std::set<int> taken;
    for (const FileGroup& group : plain) {
        for (const FileRun& run : group.runs) taken.insert(run.files.begin(), run.files.end());
    }
    for (FileGroup& group : groups) {
        for (FileRun& run : group.runs)
            std::erase_if(run.files, [&](int file) { return taken.contains(file); });
        std::erase_if(group.runs, [](const FileRun& run) { return run.files.empty(); });
    }
    std::erase_if(groups, [](const FileGroup& group) { return group.runs.empty(); });
    std::ranges::move(plain, std::back_inserter(groups));
    std::ranges::stable_sort(
        groups, {}, [](const FileGroup& group) { return std::ranges::min(group.runs[0].files); });
}

}  // namespace

std::vector<FileGroup> infer_actors(std::vector<SheetPlan>& plans, const Manifest& manifest,
                                    Notes& notes, Faults& faults) {
    const std::vector<NamedFile> files = named_files(plans);
    const std::set<std::string> wanted = names_in(manifest);
    std::vector<FileGroup> groups = group_by_art(files, plans, wanted, notes, faults);
    restore_wanted(groups, files, wanted);
    for (const FileGroup& group : groups) {
        const FileRun& run = group.runs[0];
        SheetPlan& plan = plans[run.files[0]];
        if (plan.mixed && group.runs.size() == 1 && run.name.empty() &&
            !wanted.contains(group.name)) {
            plan.order = SheetOrder::kActors;
            plan.order_doubtful = true;
        }
    }
    return groups;
}

std::vector<FileGroup> group_own_files(const std::vector<SheetPlan>& plans, const ActorEntry& entry,
                                       Faults& faults) {
    const std::vector<NamedFile> files = named_files(plans);
    Faults unsaid;
    std::vector<FileGroup> groups = group_files(files, unsaid);
    if (unsaid.empty() && groups.size() == 1 && groups[0].name == entry.name) return groups;
    return group_files(files, NameRules::kByWords, faults);
}

void tell_of_parted_actors(const std::vector<Source>& sources,
                           const std::vector<ActorEntry>& entries,
                           const std::vector<std::set<const Source*>>& claims,
                           const std::vector<FileGroup>& groups,
                           const std::vector<SheetPlan>& plans, Notes& notes) {
    std::map<const Source*, const std::string*> taker;
    for (std::size_t i = 0; i < claims.size(); ++i) {
        for (const Source* file : claims[i]) taker.emplace(file, &entries[i].name);
    }
    if (taker.empty() || groups.empty()) return;
    std::map<const Source*, const FileGroup*> group_of;
    for (const FileGroup& group : groups) {
        for (const FileRun& run : group.runs) {
            for (const int file : run.files) group_of[plans[file].source] = &group;
        }
    }
    std::vector<NamedFile> all;
    all.reserve(sources.size());
    for (const Source& source : sources) all.push_back({source.path, true});
    Faults unsaid;
    for (const FileGroup& whole : group_files(all, unsaid)) {
        const FileGroup* rest = nullptr;
        std::vector<const Source*> lost;
        for (const FileRun& run : whole.runs) {
            const bool acts = std::ranges::any_of(words_of(run.name), is_animation_word);
            for (const int file : run.files) {
                const auto found = group_of.find(&sources[file]);
                if (found != group_of.end()) rest = found->second;
                if (acts && taker.contains(&sources[file])) lost.push_back(&sources[file]);
            }
        }
        for (const Source* file : lost) {
            if (rest == nullptr || *taker[file] == rest->name) continue;
            notes.warn(file->path,
                       fmt::format("goes to actor {}, and so not to {}; a `source` for {} says "
                                   "which files it has",
                                   quote(*taker[file]), quote(rest->name), quote(rest->name)));
        }
    }
}

}  // namespace mmc3kit::pipeline
