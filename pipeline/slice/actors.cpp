#include "pipeline/slice/actors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/file_name.hpp"
#include "pipeline/slice/animations.hpp"
#include "pipeline/slice/consensus.hpp"
#include "pipeline/slice/inferred_actors.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kMaxPackFrames = 200'000;

std::string no_such_image(const std::vector<Source>& sources, const std::string& place,
                          const std::string& pattern) {
    Words paths;
    paths.reserve(sources.size());
    for (const Source& source : sources) paths.push_back(source.path);
    const bool outside =
        pattern.starts_with("..") || pattern.starts_with('/') || pattern.find(':') == 1;
    return fmt::format(
        "{}: no image matches {}{}", place, quote(pattern),
        outside ? "; images must lie within the sprites folder" : spelling_hint(pattern, paths));
}

class ActorFinder {
public:
    ActorFinder(const std::vector<Source>& sources, const Manifest& manifest, Notes& notes,
                const Progress& progress)
        : sources_(sources), manifest_(manifest), notes_(notes), progress_(progress) {}

    std::vector<SourceActor> run() {
        for (const BackgroundEntry& entry : manifest_.backgrounds) {
            guarded([&] { claimed_.insert(&background_source(sources_, entry)); });
        }
        std::vector<std::set<const Source*>> named;
        named.reserve(manifest_.actors.size());
        for (const ActorEntry& entry : manifest_.actors) named.push_back(claim(entry));

        std::vector<const Source*> rest;
        for (const Source& source : sources_) {
            if (!claimed_.contains(&source) && !source.map_art) rest.push_back(&source);
        }
        std::vector<SheetPlan> plans = plan_all(rest, manifest_.defaults, std::nullopt);
        std::vector<FileGroup> groups = infer_actors(plans, manifest_, notes_, faults_);
        tell_of_parted_actors(sources_, manifest_.actors, named, groups, plans, notes_);
        for (std::size_t i = 0; i < named.size(); ++i) {
            add_named(manifest_.actors[i], std::move(named[i]), groups, plans);
        }
        for (FileGroup& group : groups) add_inferred(group, plans);
        faults_.raise<InputError>();
        return std::move(actors_);
    }

private:
    template <class Work>
    void guarded(Work work) {
        try {
            work();
        } catch (const InputError& error) {
            faults_.add(error.what());
        }
    }

    std::set<const Source*> claim(const ActorEntry& entry) {
        std::set<const Source*> files;
        const auto take = [&](const Words& patterns, const std::string& place) {
            for (const std::string& pattern : patterns) {
                bool found = false;
                for (const Source& source : sources_) {
                    if (source.map_art || !matches_pattern(pattern, source.path)) continue;
                    found = true;
                    files.insert(&source);
                }
                if (!found) faults_.add(no_such_image(sources_, place, pattern));
            }
        };
        take(entry.sources, entry.place);
        for (const AnimationEntry& animation : entry.animations)
            take(animation.sources, animation.place);
        claimed_.insert(files.begin(), files.end());
        return files;
    }

    std::vector<SheetPlan> plan_all(const std::vector<const Source*>& files,
                                    const ActorSettings& settings,
                                    const std::optional<Rect>& region) {
        std::vector<SheetPlan> plans;
        for (const Source* source : files) {
            if (progress_) progress_("finding frames", planned_++, sources_.size());
            guarded([&] { plans.push_back(plan_sheet(*source, settings, region)); });
        }
        agree_on_sheets(plans);
        return plans;
    }

    /// An entry without a source takes the files that were inferred under its name.
    void add_named(const ActorEntry& entry, std::set<const Source*> files,
                   std::vector<FileGroup>& groups, const std::vector<SheetPlan>& plans) {
        const auto group = std::find_if(groups.begin(), groups.end(),
                                        [&](const FileGroup& g) { return g.name == entry.name; });
        if (group != groups.end()) {
            for (const FileRun& run : group->runs) {
                for (const int file : run.files) {
                    if (entry.sources.empty())
                        files.insert(plans[file].source);
                    else
                        notes_.warn(plans[file].source->path,
                                    fmt::format("left out, as the `source` of actor {} does not "
                                                "name it; add it there, or to `exclude`",
                                                quote(entry.name)));
                }
            }
            groups.erase(group);
        } else if (files.empty() && entry.sources.empty()) {
            Words names;
            for (const FileGroup& other : groups) names.push_back(other.name);
            faults_.add(fmt::format("{}: no images give an actor {}; name them with `source`{}",
                                    entry.place, quote(entry.name),
                                    spelling_hint(entry.name, names)));
        }
        std::erase_if(files,
                      [&](const Source* file) { return matches_any(entry.exclude, file->path); });
        if (entry.excluded || files.empty()) return;

        SourceActor actor{entry};
        actor.sheets = plan_all({files.begin(), files.end()},
                                entry.settings.over(manifest_.defaults), entry.region);
        if (actor.sheets.size() != files.size()) return;
        const bool picked = std::any_of(entry.animations.begin(), entry.animations.end(),
                                        [](const AnimationEntry& a) { return a.picks_frames(); });
        const auto parts =
            picked ? std::vector<FileGroup>{} : group_own_files(actor.sheets, entry, faults_);
        std::vector<FileRun> runs;
        for (const FileGroup& part : parts) {
            for (FileRun run : part.runs) {
                if (parts.size() > 1 && part.name != entry.name) {
                    const bool prefixed = part.name.starts_with(entry.name + "_");
                    run.name = identifier(part.name.substr(prefixed ? entry.name.size() : 0) + "_" +
                                          run.name);
                }
                runs.push_back(std::move(run));
            }
        }
        finish(std::move(actor), runs);
    }

    void add_inferred(FileGroup& group, std::vector<SheetPlan>& plans) {
        SourceActor actor{{group.name}};
        for (FileRun& run : group.runs) {
            for (int& file : run.files) {
                actor.sheets.push_back(std::move(plans[file]));
                file = static_cast<int>(actor.sheets.size()) - 1;
            }
        }
        finish(std::move(actor), group.runs);
    }

    void finish(SourceActor actor, const std::vector<FileRun>& runs) {
        guarded([&] { build_animations(actor, runs, notes_); });
        ActorSettings& settings = actor.entry.settings =
            actor.entry.settings.over(manifest_.defaults);
        bool drawn = false;
        for (SourceAnimation& animation : actor.animations) {
            if (!animation.loop) animation.loop = settings.loop.value_or(true);
            for (SourceFrame& frame : animation.frames) {
                if (frame.ticks == 0) frame.ticks = settings.ticks.value_or(kDefaultTicks);
                drawn = drawn || !frame.blank;
            }
            frames_ += animation.frames.size();
        }
        if (frames_ > kMaxPackFrames) {
            throw InputError(
                fmt::format("the art has over {} frames; pack part of it", kMaxPackFrames));
        }
        if (drawn || (!actor.entry.place.empty() && !actor.animations.empty())) {
            actors_.push_back(std::move(actor));
        } else {
            notes_.warn(actor.sheets[0].source->path, "has no opaque pixel, and was left out");
        }
    }

    const std::vector<Source>& sources_;
    const Manifest& manifest_;
    Notes& notes_;
    const Progress& progress_;
    Faults faults_;
    std::set<const Source*> claimed_;
    std::vector<SourceActor> actors_;
    std::size_t planned_ = 0;
    std::size_t frames_ = 0;
};

}  // namespace

bool SourceActor::is_atlas() const {
    const auto atlas = [](const SheetPlan& plan) { return plan.order == SheetOrder::kActors; };
    return entry.animations.empty() && std::all_of(sheets.begin(), sheets.end(), atlas) &&
           (animations.size() > 1 || animations[0].frames.size() > 1);
}

std::vector<SourceActor> find_actors(const std::vector<Source>& sources, const Manifest& manifest,
                                     Notes& notes, const Progress& progress) {
    return ActorFinder(sources, manifest, notes, progress).run();
}

std::vector<SourceActor> split_atlases(std::vector<SourceActor> actors) {
    std::set<std::string> taken;
    for (const SourceActor& actor : actors) taken.insert(actor.entry.name);
    std::vector<SourceActor> result;
    for (SourceActor& actor : actors) {
        if (!actor.is_atlas()) {
            result.push_back(std::move(actor));
            continue;
        }
        int number = 0;
        for (const SourceAnimation& animation : actor.animations) {
            for (const SourceFrame& frame : animation.frames) {
                SourceActor cell{actor.entry, {}, {{"idle", {frame}, true}}};
                cell.entry.name += fmt::format("_{}", number++);
                if (frame.blank) continue;
                while (!taken.insert(cell.entry.name).second) cell.entry.name += "_2";
                result.push_back(std::move(cell));
            }
        }
    }
    return result;
}

const Source& background_source(const std::vector<Source>& sources, const BackgroundEntry& entry) {
    for (const Source& source : sources) {
        if (source.ppu_art && source.ppu_art->background == entry.name) return source;
    }
    for (const Source& source : sources) {
        if (source.ppu_art || source.map_art) continue;
        const std::string_view name = name_part(source.path);
        if (entry.source.empty() ? identifier(name.substr(0, name.rfind('.'))) == entry.name
                                 : matches_pattern(entry.source, source.path)) {
            return source;
        }
    }
    throw InputError(no_such_image(sources, entry.place,
                                   entry.source.empty() ? entry.name + ".png" : entry.source));
}

}  // namespace mmc3kit::pipeline
