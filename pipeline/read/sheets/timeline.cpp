#include "pipeline/read/sheets/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "pipeline/read/formats/format.hpp"
#include "pipeline/read/sheets/frame_runs.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

using ListedTags = std::vector<ListedTag>;

/// How many frames the tags need.
int reach_of(const ListedTags& tags) {
    int reach = 0;
    for (const ListedTag& tag : tags) reach = std::max(reach, tag.to + 1);
    return reach;
}

ListedTag starting_at(ListedTag tag, int from) {
    tag.to += from - tag.from;
    tag.from = from;
    return tag;
}

bool has_frame_of(const FrameRun& run, const ListedTag& tag) {
    return run.frames.lower_bound(tag.from) != run.frames.upper_bound(tag.to);
}

[[noreturn]] void refuse_reach(const ListedTags& tags, int frames) {
    const ListedTag& tag = *std::ranges::max_element(tags, {}, &ListedTag::to);
    throw InputError(fmt::format("tag {} ends at frame {}, but the sheet has {}; export it again",
                                 quote(tag.name), tag.to, count_of(frames, "frame")));
}

/// A sprite's tags are listed by their first frames, the longer first, so a step back starts the
/// tags of the next sprite. Unless they may be `nested`, so does a tag that starts with the last.
std::vector<ListedTags> split_at_restarts(const ListedTags& tags, bool nested = true) {
    std::vector<ListedTags> groups;
    for (const ListedTag& tag : tags) {
        const ListedTag* before = groups.empty() ? nullptr : &groups.back().back();
        if (before == nullptr || tag.from < before->from ||
            (tag.from == before->from && (!nested || tag.to >= before->to))) {
            groups.emplace_back();
        }
        groups.back().push_back(tag);
    }
    return groups;
}

class TimelineFinder {
public:
    TimelineFinder(const SheetDescription& description, const SheetPage& page,
                   const std::string& subject, Notes& notes)
        : description_(description), page_(page), subject_(subject), notes_(notes) {}

    std::vector<Timeline> run() {
        const ListedTags& tags = description_.tags;
        auto [runs, layers] = sort_into_runs(description_, page_);
        if (!layers.empty()) tell_of_layers(layers);
        if (runs.empty() || (layers.empty() && tags_count_the_list(runs))) {
            Timeline all = listed_timeline(page_);
            const int count = static_cast<int>(all.frames.size());
            if (reach_of(tags) > count) refuse_reach(tags, count);
            all.tags = unroll_tags(tags);
            return {all};
        }
        if (!tags.empty()) merge_if_numbered_through(runs);

        std::vector<Sprite> sprites;
        std::map<std::string, std::size_t> sprite_of;
        for (FrameRun& run : runs) {
            const auto [entry, added] = sprite_of.try_emplace(run.title, sprites.size());
            if (added) sprites.emplace_back();
            sprites[entry->second].runs.push_back(std::move(run));
        }
        share_tags(sprites);
        std::vector<Timeline> timelines;
        timelines.reserve(sprites.size());
        for (Sprite& sprite : sprites) timelines.push_back(timeline_of(sprite));
        if (!absent_.empty()) {
            notes_.assume(subject_, fmt::format("has no frames for {}, so they were left out",
                                                "the tags " + list_some(absent_, 8)));
        }
        return timelines;
    }

private:
    struct Sprite {
        std::vector<FrameRun> runs;
        ListedTags tags;
    };

    void tell_of_layers(const std::vector<std::string>& layers) {
        notes_.assume(subject_,
                      fmt::format("lists the layers {} apart, and they were joined; if they "
                                  "are not one figure, export each to a sheet of its own",
                                  list_some(layers, 8)));
    }

    /// Whether a tag's numbers are simply places in the list, as in a plain export.
    bool tags_count_the_list(const std::vector<FrameRun>& runs) const {
        const ListedTags& tags = description_.tags;
        const int reach = reach_of(tags);
        const FrameRun& first = runs[0];
        const bool labelled = std::ranges::any_of(runs, [](auto& run) { return !run.tag.empty(); });
        if (tags.empty()) {
            // Names that are neither files nor numbered tell nothing.
            const bool arbitrary =
                runs.size() == page_.frames.size() && !is_picture(page_.frames[0].name);
            return !labelled && (runs.size() == 1 || arbitrary);
        }
        if (reach > std::ssize(page_.frames)) return false;
        if (runs.size() == 1 && !labelled) {
            const auto drawn = [&](const ListedTag& tag) { return has_frame_of(first, tag); };
            const bool gaps = first.last() - first.first() >= first.count();
            return !gaps || !std::ranges::any_of(tags, drawn) ||
                   first.last() >= 4 * first.count() + reach;
        }
        int longest = 0;
        int highest = 0;
        int place = 0;
        bool labels_agree = true;
        for (const FrameRun& run : runs) {
            const auto holds = [&](const ListedTag& tag) {
                return tag.name == run.tag && tag.from <= place && place <= tag.to;
            };
            labels_agree = labels_agree && (run.tag.empty() || std::ranges::any_of(tags, holds));
            longest = std::max(longest, run.count());
            highest = std::max(highest, run.last());
            place += run.count();
        }
        if (labelled) return labels_agree;
        // Names such as "walk_0" start again with each tag, and the tags do not.
        if (reach <= longest)
            return runs.size() == page_.frames.size() && split_at_restarts(tags).size() == 1;
        return reach > highest + 1 || split_at_restarts(tags).size() == 1;
    }

    /// Names such as "idle 1" and "walk 2" that share one count are frames of one sprite.
    static void merge_if_numbered_through(std::vector<FrameRun>& runs) {
        std::set<int> numbers;
        for (const FrameRun& run : runs) {
            if (!run.tag.empty()) return;
            for (const auto& entry : run.frames) {
                if (!numbers.insert(entry.first).second) return;
            }
        }
        for (std::size_t i = 1; i < runs.size(); ++i) runs[0].frames.merge(runs[i].frames);
        runs.resize(1);
    }

    void share_tags(std::vector<Sprite>& sprites) {
        if (sprites.size() == 1) {
            sprites[0].tags = description_.tags;
            return;
        }
        std::vector<ListedTags> groups = split_at_restarts(description_.tags, false);
        if (groups.size() != sprites.size()) groups = split_at_restarts(description_.tags);
        const auto last = std::ssize(sprites) - 1;
        std::ptrdiff_t next = 0;
        for (std::ptrdiff_t i = 0; i < std::ssize(groups); ++i) {
            // Of the sprites that leave one for each later group, the first that the tags fill.
            const auto latest = last - (std::ssize(groups) - 1 - i);
            const int reach = reach_of(groups[i]);
            std::ptrdiff_t owner = next;
            while (owner <= latest && sprites[owner].runs[0].last() + 1 != reach) ++owner;
            if (owner > latest) owner = std::min(next, last);
            ListedTags& tags = sprites[owner].tags;
            tags.insert(tags.end(), groups[i].begin(), groups[i].end());
            next = owner + 1;
        }
        if (!groups.empty() && groups.size() != sprites.size()) {
            notes_.warn(subject_,
                        "holds several sprites and does not say whose each tag is, so that was "
                        "guessed; export each to a sheet of its own, or pack the .aseprite files");
        }
    }

    Timeline timeline_of(Sprite& sprite) {
        std::vector<Timeline> parts;
        FrameRun* unlabelled = nullptr;
        for (FrameRun& run : sprite.runs) {
            if (run.tag.empty()) {
                unlabelled = &run;
                continue;
            }
            ListedTag tag{run.tag, run.first(), run.last()};
            const auto listed = std::ranges::find(sprite.tags, run.tag, &ListedTag::name);
            if (listed != sprite.tags.end()) {
                // The numbers count from the tag's start, unless they are the sprite's own.
                const int from = run.count() == listed->length() ? run.first()
                                 : run.last() < listed->length() ? 0
                                                                 : listed->from;
                tag = starting_at(*listed, from);
                sprite.tags.erase(listed);
            }
            parts.push_back(by_number(run, {tag}));
        }
        if (unlabelled != nullptr) {
            parts.push_back(by_number(*unlabelled, exported_tags(*unlabelled, sprite.tags)));
        } else {
            for (const ListedTag& tag : sprite.tags) absent_.push_back(tag.name);
        }
        Timeline timeline = join_timelines(std::move(parts));
        timeline.title = sprite.runs[0].title;
        return timeline;
    }

    /// An export of one tag is numbered from 0, and its names need not say which tag it is.
    ListedTags exported_tags(const FrameRun& run, const ListedTags& tags) {
        if (run.last() + 1 != run.count() || reach_of(tags) <= run.count()) return tags;
        const auto fits = [&](const ListedTag& tag) { return tag.length() == run.count(); };
        if (std::ranges::count_if(tags, fits) == 1) {
            const ListedTag& tag = *std::ranges::find_if(tags, fits);
            notes_.warn(subject_, fmt::format("has fewer frames than its tags, and was taken for "
                                              "the tag {} alone; export all frames to be sure",
                                              quote(tag.name)));
            return {starting_at(tag, 0)};
        }
        notes_.warn(subject_,
                    "has fewer frames than its tags, and the last were taken as empty; export all "
                    "frames to be sure");
        return tags;
    }

    /// Frames that a tag has and the sheet lacks were left out as empty.
    Timeline by_number(FrameRun& run, ListedTags tags) {
        std::erase_if(tags, [&](const ListedTag& tag) {
            if (!has_frame_of(run, tag)) absent_.push_back(tag.name);
            return !has_frame_of(run, tag);
        });
        if (reach_of(tags) > run.last() + 1 + run.count()) refuse_reach(tags, run.count());
        const AsepriteFrame& model = run.frames.begin()->second[0];
        const AsepriteFrame empty{.size = model.size, .ticks = model.ticks};
        for (const ListedTag& tag : tags) {
            tagged_ += tag.length();
            if (tagged_ > kMaxSheetFrames) refuse_reach(tags, run.count());
            for (int n = tag.from; n <= tag.to; ++n) run.frames.try_emplace(n, FrameLayers{empty});
        }
        Timeline timeline;
        std::map<int, int> place_of;
        for (auto& [number, layers] : run.frames) {
            place_of[number] = static_cast<int>(timeline.frames.size());
            timeline.frames.push_back(std::move(layers));
        }
        for (ListedTag& tag : tags) tag = starting_at(tag, place_of[tag.from]);
        timeline.tags = unroll_tags(tags);
        return timeline;
    }

    const SheetDescription& description_;
    const SheetPage& page_;
    const std::string& subject_;
    Notes& notes_;
    std::vector<std::string> absent_;
    int tagged_ = 0;
};

}  // namespace

std::vector<Timeline> find_timelines(const SheetDescription& description, const SheetPage& page,
                                     const std::string& subject, Notes& notes) {
    return TimelineFinder(description, page, subject, notes).run();
}

Timeline listed_timeline(const SheetPage& page) {
    Timeline timeline;
    for (const AsepriteFrame& frame : page.frames) timeline.frames.push_back({frame});
    return timeline;
}

Timeline join_timelines(std::vector<Timeline> timelines) {
    Timeline all;
    for (Timeline& timeline : timelines) {
        for (AsepriteTag& tag : timeline.tags) {
            for (int& frame : tag.frames) frame += static_cast<int>(all.frames.size());
            all.tags.push_back(std::move(tag));
        }
        std::ranges::move(timeline.frames, std::back_inserter(all.frames));
    }
    return all;
}

}  // namespace mmc3kit::pipeline
