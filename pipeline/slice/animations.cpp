#include "pipeline/slice/animations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/file_name.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

using SheetCells = std::vector<std::vector<SourceFrame>>;

[[noreturn]] void refuse_animation(const AnimationEntry& entry, std::string_view complaint) {
    throw InputError(fmt::format("{}: animation {} {}", entry.place, quote(entry.name), complaint));
}

/// Numbered files in numeric order whatever else their names hold, as run_1, run_f2 and run_10.
std::vector<std::size_t> sheets_matching(const SourceActor& actor, const std::string& pattern) {
    std::vector<std::tuple<std::string, Words, std::optional<int>, std::size_t>> found;
    for (std::size_t i = 0; i < actor.sheets.size(); ++i) {
        const std::string& path = actor.sheets[i].source->path;
        if (!matches_pattern(pattern, path)) continue;
        NameParts name = parse_file_name(path);
        found.emplace_back(folder_part(path), std::move(name.words), name.number, i);
    }
    std::sort(found.begin(), found.end());
    std::vector<std::size_t> sheets;
    sheets.reserve(found.size());
    for (const auto& match : found) sheets.push_back(std::get<3>(match));
    return sheets;
}

SourceAnimation picked_animation(const SourceActor& actor, const SheetCells& cells,
                                 const AnimationEntry& entry) {
    Words patterns = entry.sources.empty() ? actor.entry.sources : entry.sources;
    if (patterns.empty()) patterns = {""};
    std::vector<SourceFrame> pool;
    for (const std::string& pattern : patterns) {
        for (const std::size_t i : sheets_matching(actor, pattern)) {
            const auto part =
                entry.row || entry.column
                    ? line_of_cells(actor.sheets[i], cells[i], entry.column.has_value(),
                                    entry.row.value_or(entry.column.value_or(0)))
                    : cells[i];
            pool.insert(pool.end(), part.begin(), part.end());
        }
        if (pool.size() > kMaxSheetFrames) refuse_animation(entry, "has too many frames");
    }
    if (pool.empty()) {
        const Grid& grid = actor.sheets[0].grid;
        refuse_animation(entry,
                         fmt::format("has no frames: the sheet has {} and {}, counted from 0",
                                     count_of(grid.columns, "column"), count_of(grid.rows, "row")));
    }
    if (entry.frames.empty()) return {entry.name, pool};
    SourceAnimation animation{entry.name};
    for (const int frame : entry.frames) {
        if (frame >= std::ssize(pool)) {
            refuse_animation(
                entry, fmt::format("has frame {}, but the frames are 0 to {}; check `cell`", frame,
                                   pool.size() - 1));
        }
        animation.frames.push_back(pool[frame]);
    }
    return animation;
}

std::vector<SourceAnimation> inferred_animations(const SourceActor& actor, const SheetCells& cells,
                                                 const std::vector<FileRun>& runs) {
    std::vector<SourceAnimation> animations;
    for (const FileRun& run : runs) {
        if (const int first = run.files[0]; run.files.size() == 1 && !run.still) {
            for (SourceAnimation& animation : sheet_animations(actor.sheets[first], cells[first])) {
                animation.name = identifier(run.name + "_" + animation.name);
                if (!animation.frames.empty()) animations.push_back(std::move(animation));
            }
            continue;
        }
        SourceAnimation& animation = animations.emplace_back(SourceAnimation{run.name});
        for (const int file : run.files) {
            animation.frames.insert(animation.frames.end(), cells[file].begin(), cells[file].end());
        }
        const auto namesake = [&](const FileRun& other) {
            return !other.still && other.name == run.name;
        };
        if (run.still && (run.name.empty() ? runs.size() > 1
                                           : std::any_of(runs.begin(), runs.end(), namesake))) {
            animation.name = identifier(run.name + "_still");
        }
    }
    std::set<std::string> taken;
    for (SourceAnimation& animation : animations) {
        if (animation.name.empty()) animation.name = "idle";
        if (animation.name[0] <= '9') animation.name.insert(0, "anim_");
        const std::string base = animation.name;
        for (int n = 2; !taken.insert(animation.name).second; ++n) {
            animation.name = fmt::format("{}_{}", base, n);
        }
    }
    return animations;
}

void adjust_animation(std::vector<SourceAnimation>& animations, const AnimationEntry& entry) {
    Words names;
    for (SourceAnimation& animation : animations) {
        names.push_back(animation.name);
        if (animation.name != entry.name) continue;
        if (entry.ticks.size() > 1 && entry.ticks.size() != animation.frames.size()) {
            refuse_animation(
                entry, fmt::format("has {} but {} ticks; give one for each, or one for all",
                                   count_of(animation.frames.size(), "frame"), entry.ticks.size()));
        }
        for (std::size_t i = 0; i < animation.frames.size() && !entry.ticks.empty(); ++i) {
            animation.frames[i].ticks = entry.ticks[i % entry.ticks.size()];
        }
        if (entry.loop) animation.loop = entry.loop;
        return;
    }
    refuse_animation(entry, fmt::format("is not among {}; give its `frames` or `source`{}",
                                        list_some(names, 8), spelling_hint(entry.name, names)));
}

}  // namespace

void build_animations(SourceActor& actor, const std::vector<FileRun>& runs, Notes& notes) {
    SheetCells cells;
    for (const SheetPlan& plan : actor.sheets) cells.push_back(cut_sheet(plan, notes));
    for (const AnimationEntry& entry : actor.entry.animations) {
        if (entry.picks_frames()) actor.animations.push_back(picked_animation(actor, cells, entry));
    }
    if (actor.animations.empty()) actor.animations = inferred_animations(actor, cells, runs);
    // An actor's own ticks beat the durations of its Aseprite sheet, which beat the default.
    for (SourceAnimation& animation : actor.animations) {
        for (SourceFrame& frame : animation.frames) {
            frame.ticks = actor.entry.settings.ticks.value_or(frame.ticks);
        }
    }
    for (const AnimationEntry& entry : actor.entry.animations) {
        adjust_animation(actor.animations, entry);
    }
}

}  // namespace mmc3kit::pipeline
