#include "pipeline/slice/division.hpp"

#include <cmath>
#include <numeric>

namespace mmc3kit::pipeline {
namespace {

constexpr int kLargestSpareCell = 320;
constexpr std::size_t kSpareDivisionsKept = 6;

/// The mean of the cuts, drawn towards the worse ones: in a grid that is too fine, every other
/// line is a true one.
double usual_cut(std::vector<double> cuts) {
    if (cuts.empty()) return 0;
    std::sort(cuts.begin(), cuts.end());
    const double mean = std::accumulate(cuts.begin(), cuts.end(), 0.0) / std::ssize(cuts);
    return (mean + cuts[cuts.size() * 3 / 4]) / 2;
}

/// How far the line that best fits the values rises or falls over all of them.
double trend_of(const std::vector<double>& values) {
    const auto count = static_cast<double>(values.size());
    if (count < 2) return 0;
    double moment = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
        moment += values[i] * (static_cast<double>(i) - (count - 1) / 2);
    return std::abs(12 * moment / (count * (count + 1)));
}

}  // namespace

SheetAxis::SheetAxis(const Profile& profile, bool across)
    : profile_(profile),
      across_(across),
      totals_(profile.length() + 1),
      next_drawn_(totals_.size(), profile.length()),
      drawn_end_(totals_.size()) {
    for (int at = 0; at < profile.length(); ++at) {
        const Totals& sum = totals_[at];
        const bool drawn = profile.mass[at] > 0;
        totals_[at + 1] = {sum.mass + profile.mass[at], sum.link + profile.link[at],
                           sum.drawn + (drawn ? 1 : 0),
                           sum.varied + (profile.uniform[at] != 0 ? 0 : 1)};
        drawn_end_[at + 1] = drawn ? at + 1 : drawn_end_[at];
    }
    for (int at = profile.length() - 1; at >= 0; --at)
        next_drawn_[at] = profile.mass[at] > 0 ? at : next_drawn_[at + 1];
}

SheetAxis::Totals SheetAxis::between(int from, int to) const {
    const Totals& first = totals_[std::clamp(from, 0, profile_.length())];
    const Totals& last = totals_[std::clamp(to, 0, profile_.length())];
    return {last.mass - first.mass, last.link - first.link, last.drawn - first.drawn,
            last.varied - first.varied};
}

bool SheetAxis::gutters_blank(const Division& division) const {
    for (int i = 1; i <= division.count; ++i) {
        const int next = division.margin + i * division.pitch();
        if (between(next - division.spacing, i < division.count ? next : profile_.length()).varied >
            0) {
            return false;
        }
    }
    return true;
}

Division SheetAxis::measured(Division division) const {
    std::vector<double> cuts;
    std::vector<double> middles;
    Totals last;
    int before = division.cell;
    int after = division.cell;
    for (int i = 0; i < division.count; ++i) {
        const int start = division.margin + i * division.pitch();
        const int end = std::min(start + division.cell, profile_.length());
        Totals sum = between(start, end);
        sum.link -= profile_.link[start];
        if (sum.drawn > 0) {
            ++division.filled;
            before = std::min(before, next_drawn_[start] - start);
            after = std::min(after, end - drawn_end_[end]);
            middles.push_back((next_drawn_[start] + drawn_end_[end] - start - end) /
                              (2.0 * division.cell));
            division.off_centre += std::abs(middles.back());
        }
        if (sum.drawn > 0 && last.drawn > 0) {
            const double usual = (sum.link + last.link + 0.5) / (sum.drawn + last.drawn);
            const bool gutter = division.spacing > 0 && sum.varied > 0 &&
                                profile_.mass[start - 1] == profile_.mass[start - division.spacing];
            cuts.push_back(gutter ? 0 : profile_.link[start] / usual);
        }
        last = sum;
    }
    if (division.filled == 0) return division;
    division.slack = before + after;
    division.cut = usual_cut(std::move(cuts));
    division.off_centre /= division.filled;
    division.drift = trend_of(middles);
    return division;
}

std::vector<Division> SheetAxis::exact(int margin, int spacing, int smallest, int largest) const {
    std::vector<Division> divisions;
    if (between(0, margin).varied > 0) return divisions;
    for (const int tail : {margin, margin + spacing}) {
        const int span = profile_.length() - margin - tail + spacing;
        if (between(profile_.length() - tail, profile_.length()).varied > 0) break;
        for (int count = span / (smallest + spacing); count > 0; --count) {
            if (span % count != 0 || span / count - spacing > largest) continue;
            const Division plan{span / count - spacing, count, margin, spacing};
            if (gutters_blank(plan)) divisions.push_back(measured(plan));
        }
        if (spacing == 0) break;
    }
    return divisions;
}

std::optional<Division> SheetAxis::spare_of(int cell) const {
    const int length = profile_.length();
    if (length / cell * cell < drawn_end_.back()) return std::nullopt;
    return measured({cell, divide_up(length, cell), 0, 0, length % cell != 0});
}

/// From 0, if the amounts of art in the lines repeat exactly, to 1.
double SheetAxis::mismatch(int pitch) const {
    double differing = 0;
    double all = 1;
    for (int at = pitch; at < drawn_end_.back(); ++at) {
        differing += std::abs(profile_.mass[at] - profile_.mass[at - pitch]);
        all += profile_.mass[at] + profile_.mass[at - pitch];
    }
    return differing / all;
}

std::vector<Division> SheetAxis::spare(int smallest) const {
    const int end = drawn_end_.back();
    std::vector<std::pair<double, Division>> ranked;
    for (int cell = smallest; cell < std::min(end, kLargestSpareCell); ++cell) {
        const auto division = profile_.length() % cell != 0 ? spare_of(cell) : std::nullopt;
        if (!division || division->filled < 2 || division->cut > 0.7) continue;
        ranked.emplace_back(mismatch(cell) + division->cut + 0.1 * std::log(cell), *division);
    }
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    ranked.resize(std::min(ranked.size(), kSpareDivisionsKept));
    std::vector<Division> divisions;
    divisions.reserve(ranked.size() + 1);
    for (const auto& entry : ranked) divisions.push_back(entry.second);
    // One line of cells, at the start of a canvas that has room for more.
    if (end >= smallest && end + 2 < profile_.length())
        divisions.push_back(measured({end, divide_up(profile_.length(), end), 0, 0, true}));
    return divisions;
}

double SheetAxis::hollow(const Division& division) const {
    std::vector<Totals> folded(division.cell);
    Totals all;
    for (int i = 0; i < division.count; ++i) {
        const int start = division.margin + i * division.pitch();
        for (int at = 0; at < division.cell && start + at < profile_.length(); ++at) {
            folded[at].mass += profile_.mass[start + at];
            folded[at].link += profile_.link[start + at];
        }
    }
    for (const Totals& line : folded) {
        all.mass += line.mass;
        all.link += line.link;
        all.drawn += line.mass > 0 ? 1 : 0;
    }
    double best = 0;
    double passed = 0;
    for (const Totals& line : folded) {
        if (passed >= all.mass / 4 && passed <= all.mass * 3 / 4)
            best = std::max(best, 1 - 2 * line.link * all.drawn / (all.link + 0.5));
        passed += line.mass;
    }
    return best;
}

Rhythm SheetAxis::rhythm(const Division& division, Echo& echo) const {
    Rhythm rhythm;
    rhythm.hollow = hollow(division);
    const int pitch = division.pitch();
    // Art that is moved off either end has nothing to land on, and does not count.
    const auto shares = [&](int distance) {
        const int start = next_drawn_[0];
        const int end = drawn_end_.back();
        const double mass = 1 + std::sqrt(between(start + distance - pitch / 4, end).mass *
                                          between(start, end - distance + pitch / 4).mass);
        const Overlap overlap = echo.at(distance, across_);
        return std::pair(overlap.shape / mass, overlap.colour / mass);
    };
    rhythm.shape = shares(pitch).first;
    const auto peak_at = [&](int distance) {
        const int step = std::max(2, distance / 8);
        return shares(distance).second -
               std::max(shares(distance - step).second, shares(distance + step).second);
    };
    rhythm.peak = peak_at(pitch);
    if (division.filled > 2) rhythm.skip = std::max(0.0, shares(2 * pitch).first - rhythm.shape);
    for (const int parts : {2, 3}) {
        if (pitch % parts == 0 && pitch >= 6 * parts)
            rhythm.finer = std::max(rhythm.finer, peak_at(pitch / parts));
    }
    return rhythm;
}

}  // namespace mmc3kit::pipeline
