// Frames that have a part in common are cut along the same lines, which travel with that part. So
// what stands still stays still, and what only moves keeps its pixels.
#include "pipeline/fit/shrink_actor.hpp"

#include <algorithm>
#include <map>

#include "pipeline/fit/cut_lines.hpp"
#include "pipeline/fit/fit.hpp"
#include "pipeline/fit/oversize.hpp"
#include "pipeline/fit/typical_frame.hpp"

namespace mmc3kit::pipeline {
namespace {

// Frames with this share of their edges in common have a part that must not be seen to change.
constexpr double kRigidPart = 0.4;

InkPicture flipped_across(InkPicture picture) {
    for (int y = 0; y < picture.height; ++y)
        std::reverse(&picture.at(0, y), &picture.at(0, y) + picture.width);
    return picture;
}

class ActorShrinker {
public:
    ActorShrinker(InkedArt& art, const std::vector<int>& lengths, Size size, Size max_size)
        : art_(art), apart_(ink_distances(art.inks)), max_size_(max_size) {
        for (const InkPicture& picture : art.pictures) boxes_.push_back(opaque_bounds(picture));
        typical_ = typical_frame(art.pictures, boxes_, size);
        follow_movement(lengths);
        typical_size_ = {lines_of(typical_.picture, Axis::kX).count(),
                         lines_of(typical_.picture, Axis::kY).count()};
    }

    ShrunkActor run() {
        Resampler resampler(art_, apart_, typical_.picture, typical_.step);
        resampler.soften_outline(art_, typical_.picture);
        ShrunkActor actor{{}, boxes_[typical_.picture], typical_size_, typical_.step > 1, {}};
        std::map<std::pair<int, std::vector<std::uint8_t>>, std::size_t> drawings;
        for (std::size_t i = 0; i < boxes_.size(); ++i) {
            ShrunkFrame& frame = actor.frames.emplace_back();
            if (boxes_[i].empty()) continue;
            // Equal and mirrored drawings must stay so, to share their tiles.
            const InkPicture drawn = art_.pictures[i].crop(boxes_[i]);
            const auto same = drawings.find({drawn.width, drawn.pixels});
            const auto mirror = drawings.find({drawn.width, flipped_across(drawn).pixels});
            if (same != drawings.end()) {
                frame = moved_copy(actor.frames[same->second], same->second, i);
            } else if (mirror != drawings.end()) {
                frame = moved_copy(actor.frames[mirror->second], mirror->second, i);
                frame.picture = flipped_across(frame.picture);
            } else {
                frame = shrink_frame(i, resampler);
                drawings.try_emplace({drawn.width, drawn.pixels}, i);
            }
            if (frame.picture.size() != drawn.size()) actor.reduced.push_back(i);
        }
        for (ShrunkFrame& frame : actor.frames) {
            const Rect drawn = opaque_bounds(frame.picture);
            frame.picture = frame.picture.crop(drawn);
            frame.at = {frame.at.x + drawn.x, frame.at.y + drawn.y};
        }
        return actor;
    }

private:
    int scaled(double pixels) const {
        return static_cast<int>(std::lround(pixels / typical_.step));
    }

    /// Each frame follows the earlier one that it is most like, or leads a new group.
    void follow_movement(const std::vector<int>& lengths) {
        moves_.resize(boxes_.size());
        leads_.assign(boxes_.size(), typical_.picture);
        if (typical_.step == 1) return;
        std::size_t i = 0;
        for (const int length : lengths) {
            std::vector<std::size_t> known{typical_.picture};
            for (const std::size_t end = i + length; i < end; ++i) {
                if (boxes_[i].empty() || i == typical_.picture) continue;
                double most = kRigidPart;
                leads_[i] = i;
                for (const std::size_t other : known) {
                    const Movement move =
                        movement(art_.pictures[other], boxes_[other], art_.pictures[i], boxes_[i]);
                    if (move.rigid <= most) continue;
                    most = move.rigid;
                    leads_[i] = leads_[other];
                    moves_[i] = {moves_[other].x + move.by.x, moves_[other].y + move.by.y};
                }
                // The typical frame, the animation's first, and the one just before.
                known.resize(std::min<std::size_t>(known.size(), 2));
                known.push_back(i);
            }
        }
    }

    CutLines shared_lines(std::size_t lead, Axis axis) const {
        const Rect home = boxes_[lead];
        const Extent extent = extent_of(home, axis);
        std::vector<double> changes(extent.length + 1);
        int from = extent.start;
        int to = extent.end();
        for (std::size_t i = 0; i < boxes_.size(); ++i) {
            if (boxes_[i].empty() || leads_[i] != lead) continue;
            const Rect area{home.x + moves_[i].x, home.y + moves_[i].y, home.width, home.height};
            add_line_changes(changes, art_.pictures[i], area, axis, apart_);
            from = std::min(from, extent_of(boxes_[i], axis).start - along(moves_[i], axis));
            to = std::max(to, extent_of(boxes_[i], axis).end() - along(moves_[i], axis));
        }
        const int count = std::max(scaled(extent.length), 1);
        const bool symmetric =
            axis == Axis::kX && count < extent.length && is_mirrored(art_.pictures[lead], home);
        CutLines lines{symmetric ? mirrored_borders(changes, count) : even_borders(changes, count)};
        for (int& border : lines.borders) border += extent.start;
        // Feet keep their distance from the floor, and the middle keeps its place across.
        const Extent typical = extent_of(boxes_[typical_.picture], axis);
        const int typical_count = along(typical_size_, axis);
        if (lead != typical_.picture && axis == Axis::kY) {
            lines.first = typical_count + scaled(extent.end() - typical.end()) - lines.count();
        } else if (lead != typical_.picture) {
            lines.first = scaled((extent.start + extent.end() - typical.start - typical.end() +
                                  (typical_count - lines.count()) * typical_.step) /
                                 2);
        }
        extend(lines, from, to, typical_.step);
        return lines;
    }

    const CutLines& shared(std::size_t lead, Axis axis) {
        const auto [entry, added] = shared_.try_emplace({lead, axis});
        if (added) entry->second = shared_lines(lead, axis);
        return entry->second;
    }

    CutLines lines_of(std::size_t i, Axis axis) {
        const Extent extent = extent_of(boxes_[i], axis);
        const int move = along(moves_[i], axis);
        CutLines lines =
            lines_within(shared(leads_[i], axis), extent.start - move, extent.end() - move);
        for (int& border : lines.borders) border += move;
        lines.first += scaled(move);
        return lines;
    }

    ShrunkFrame shrink_frame(std::size_t i, const Resampler& resampler) {
        const FrameCut cut{
            &art_.pictures[i],
            boxes_[i],
            {lines_of(i, Axis::kX), lines_of(i, Axis::kY)},
            typical_.step,
            std::abs(scaled(boxes_[i].bottom() - boxes_[typical_.picture].bottom())) <= 1};
        return resample_within(cut, max_size_, apart_, resampler);
    }

    ShrunkFrame moved_copy(ShrunkFrame frame, std::size_t from, std::size_t to) const {
        frame.at.x += scaled(boxes_[to].x - boxes_[from].x);
        frame.at.y += scaled(boxes_[to].y - boxes_[from].y);
        return frame;
    }

    InkedArt& art_;
    InkDistances apart_;
    Size max_size_;
    std::vector<Rect> boxes_;
    TypicalFrame typical_;
    Size typical_size_;
    std::vector<std::size_t> leads_;  // of each frame, the one whose lines it is cut along
    std::vector<Point> moves_;        // and how far it is from that one
    std::map<std::pair<std::size_t, Axis>, CutLines> shared_;
};

}  // namespace

ShrunkActor shrink_actor(InkedArt& art, const std::vector<int>& lengths, Size size, Size max_size) {
    return ActorShrinker(art, lengths, size, max_size).run();
}

}  // namespace mmc3kit::pipeline
