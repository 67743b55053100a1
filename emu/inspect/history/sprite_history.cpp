#include "emu/inspect/history/sprite_history.hpp"

#include <algorithm>
#include <tuple>

namespace mmc3kit::inspect {
namespace {

bool fared_worse(const ObjectLife& first, const ObjectLife& second) {
    const auto rank = [](const TrackedObject& object) {
        return std::tuple(object.longest_hidden_run,
                          object.frames_on_screen - object.frames_visible, object.frames_on_screen,
                          ~object.id);
    };
    return rank(first.object) > rank(second.object);
}

void keep_worst(VisibilityTable& table) {
    std::sort(table.objects.begin(), table.objects.end(), fared_worse);
    table.objects.resize(std::min(table.objects.size(), SpriteHistory::kMaxObjects));
}

void add_life(VisibilityTable& table, const TrackedObject& object, const ObjectTracker& tracker) {
    if (object.frames_on_screen == 0 || (object.blank && object.longest_hidden_run == 0)) return;
    table.objects.push_back({object, tracker.name_of(object), tracker.kind_of(object)});
    ++table.object_count;
    if (table.objects.size() >= 2 * SpriteHistory::kMaxObjects) keep_worst(table);
}

}  // namespace

FrameSprites SpriteHistory::add(const FrameRecord& frame, const ObjectTracker& tracker) {
    FrameSprites sprites;
    for (int line = 0; line < kScreenHeight; ++line) {
        const LineRecord& record = frame.lines[line];
        if (record.sprites_wanted == 0) continue;
        const int wanted = record.wanted_count();
        LineLoad& load = lines_[line];
        load.most_wanted = std::max(load.most_wanted, wanted);
        load.sprites_wanted += wanted;
        if (record.sprites_dropped() != 0) {
            ++load.frames_dropping;
            load.sprites_dropped += record.dropped_count();
        }
        if (wanted > sprites.most_on_a_line) {
            sprites.most_on_a_line = wanted;
            sprites.busiest_line = line;
        }
    }
    for (const SpriteRecord& sprite : frame.sprites) {
        if (sprite.rows_wanted > 0) ++sprites.in_oam;
        if (sprite.rows_drawn < sprite.rows_wanted) ++sprites.dropped;
    }
    for (const TrackedObject& object : tracker.objects()) {
        sprites.longest_hidden_run =
            std::max(sprites.longest_hidden_run, static_cast<int>(object.hidden_run));
        if (object.on_screen()) add_showing(object, tracker.kind_of(object), frame.number);
    }
    for (const TrackedObject& object : tracker.departed()) {
        add_life(gone_, object, tracker);
        kinds_shown_.erase(object.id);
    }
    return sprites;
}

void SpriteHistory::add_showing(const TrackedObject& object, const std::string& kind,
                                std::uint32_t frame) {
    if (kind.empty() && object.blank) return;
    KindVisibility& totals = gone_.kinds[kind];
    std::vector<std::string>& shown = kinds_shown_[object.id];
    if (std::ranges::find(shown, kind) == shown.end()) {
        shown.push_back(kind);
        ++totals.objects;
    }
    ++totals.frames_on_screen;
    if (!object.hidden) ++totals.frames_visible;
    totals.best_frames_visible += object.latest_best_share;
    totals.longest_hidden_run.raise(object.hidden_run, frame);
    totals.best_hidden_run = std::max(totals.best_hidden_run, object.latest_best_hidden_run);
}

VisibilityTable SpriteHistory::visibility(const ObjectTracker& tracker) const {
    VisibilityTable table = gone_;
    for (const TrackedObject& object : tracker.objects()) add_life(table, object, tracker);
    for (const TrackedObject& object : tracker.awaited()) add_life(table, object, tracker);
    keep_worst(table);
    return table;
}

}  // namespace mmc3kit::inspect
