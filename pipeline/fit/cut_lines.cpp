#include "pipeline/fit/cut_lines.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace mmc3kit::pipeline {
namespace {

constexpr float kSilhouetteContrast = 25;

/// Moves each of the `wanted` borders a little, onto a large change, keeping the cells in
/// proportion.
std::vector<int> snap_borders(const std::vector<double>& changes,
                              const std::vector<double>& wanted) {
    const int length = static_cast<int>(changes.size()) - 1;
    const int count = static_cast<int>(wanted.size()) - 1;
    // A slight shrink drops whole lines, and must be free to choose them. A heavy one only warps if
    // its borders stray.
    const double slack = 2 * length < 3 * count ? 1.0 : std::max(0.5, 0.12 * length / count);
    double mean = 1;
    for (const double change : changes) mean += change / length;

    struct Choice {
        int border;
        double gain;
        std::size_t previous;
    };
    std::vector<std::vector<Choice>> choices{{{0, 0, 0}}};
    for (int i = 1; i <= count; ++i) {
        const int most = length - count + i;
        const int first = i == count
                              ? length
                              : std::clamp(static_cast<int>(std::ceil(wanted[i] - slack)), i, most);
        const int last = std::clamp(static_cast<int>(std::floor(wanted[i] + slack)), first, most);
        std::vector<Choice> here;
        for (int border = first; border <= last; ++border) {
            Choice best{border, -std::numeric_limits<double>::infinity(), 0};
            const double drift = (border - wanted[i]) / slack;
            for (std::size_t p = 0; p < choices.back().size(); ++p) {
                const Choice& before = choices.back()[p];
                const double stretch = (border - before.border - wanted[i] + wanted[i - 1]) / slack;
                const double gain = before.gain + changes[border] / mean - 0.15 * drift * drift -
                                    0.3 * stretch * stretch;
                if (before.border < border && gain > best.gain) best = {border, gain, p};
            }
            here.push_back(best);
        }
        choices.push_back(std::move(here));
    }
    std::vector<int> borders(count + 1);
    std::size_t at = 0;
    for (int i = count; i > 0; --i) {
        borders[i] = choices[i][at].border;
        at = choices[i][at].previous;
    }
    return borders;
}

}  // namespace

InkDistances ink_distances(const std::vector<Ink>& inks) {
    InkDistances table{};
    for (std::size_t a = 1; a < inks.size(); ++a) {
        table[0][a] = table[a][0] = kSilhouetteContrast;
        for (std::size_t b = 1; b < inks.size(); ++b)
            table[a][b] = distance(inks[a].lab, inks[b].lab);
    }
    return table;
}

void add_line_changes(std::span<double> changes, const InkPicture& picture, const Rect& area,
                      Axis axis, const InkDistances& apart) {
    const bool columns = axis == Axis::kX;
    for (int y = columns ? 0 : 1; y < area.height; ++y) {
        for (int x = columns ? 1 : 0; x < area.width; ++x) {
            const Point at{area.x + x, area.y + y};
            const int before =
                columns ? picture.at_or_clear(at.x - 1, at.y) : picture.at_or_clear(at.x, at.y - 1);
            const float change = apart[before][picture.at_or_clear(at.x, at.y)];
            changes[columns ? x : y] += change * change;
        }
    }
}

std::vector<int> even_borders(const std::vector<double>& changes, int count) {
    std::vector<double> wanted;
    for (int i = 0; i <= count; ++i)
        wanted.push_back(static_cast<double>(changes.size() - 1) * i / count);
    return snap_borders(changes, wanted);
}

std::vector<int> mirrored_borders(std::vector<double> changes, int count) {
    const int width = static_cast<int>(changes.size()) - 1;
    if (count < 4) return even_borders(changes, count);
    if (width % 2 == 1 && count % 2 == 0 && width < 3 * count) --count;
    for (int x = 0; x <= width / 2; ++x)
        changes[x] = changes[width - x] = changes[x] + changes[width - x];
    std::vector<int> borders = even_borders(changes, count);
    std::vector<int> mirrored = borders;
    for (int i = 0; i <= count / 2; ++i) mirrored[count - i] = width - borders[i];
    if (count % 2 == 0) mirrored[count / 2] = width / 2;
    const bool sound = std::adjacent_find(mirrored.begin(), mirrored.end(), std::greater_equal()) ==
                       mirrored.end();
    return sound ? mirrored : borders;
}

bool is_mirrored(const InkPicture& picture, const Rect& area) {
    int differing = 0;
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = 0; x < area.width; ++x) {
            if ((picture.at(area.x + x, y) == 0) != (picture.at(area.right() - 1 - x, y) == 0))
                ++differing;
        }
    }
    return differing <= area.width * area.height / 50;
}

void extend(CutLines& lines, int from, int to, double step) {
    const int start = lines.borders.front();
    const int end = lines.borders.back();
    const auto pixels = [&](int cells) { return static_cast<int>(std::lround(cells * step)); };
    std::vector<int> before;
    for (int cells = 1; start - pixels(cells - 1) > from; ++cells)
        before.push_back(start - pixels(cells));
    lines.borders.insert(lines.borders.begin(), before.rbegin(), before.rend());
    lines.first -= static_cast<int>(before.size());
    for (int cells = 1; lines.borders.back() < to; ++cells)
        lines.borders.push_back(end + pixels(cells));
}

CutLines lines_within(const CutLines& lines, int from, int to) {
    const std::vector<int>& all = lines.borders;
    int first = 0;
    while (first + 1 < lines.count() && all[first] + all[first + 1] < 2 * from) ++first;
    int last = lines.count() - 1;
    while (last > 0 && all[last] + all[last + 1] > 2 * to) --last;
    if (last < first) first = last = from + to < 2 * all[first] ? last : first;
    CutLines part{{all.begin() + first, all.begin() + last + 2}, lines.first + first};
    // A sliver of a dropped cell is the figure's very edge, and so often its outline.
    part.borders.front() = std::min(part.borders.front(), from);
    part.borders.back() = std::max(part.borders.back(), to);
    return part;
}

void fold(CutLines& lines, int count, const std::vector<double>& changes, int origin) {
    const double mean = 1 + std::accumulate(changes.begin(), changes.end(), 0.0) /
                                static_cast<double>(changes.size());
    std::vector<int>& borders = lines.borders;
    while (lines.count() > count) {
        const double step = 1.0 * (borders.back() - borders.front()) / lines.count();
        const auto cost = [&](int i) {
            const int line =
                std::clamp(borders[i] - origin, 0, static_cast<int>(changes.size()) - 1);
            return changes[line] / mean + (borders[i + 1] - borders[i - 1]) / step;
        };
        int best = 1;
        for (int i = 2; i < lines.count(); ++i) {
            if (cost(i) < cost(best)) best = i;
        }
        borders.erase(borders.begin() + best);
    }
}

std::vector<int> squeezed_borders(const std::vector<double>& changes,
                                  const std::vector<int>& filled, int count, double step) {
    // A line that is half as full as the fullest counts as body, so a disc stays round.
    const double body = 0.5 * *std::max_element(filled.begin(), filled.end());
    const auto ends_at = [&](double gain) {
        std::vector<double> ends{0};
        for (const int pixels : filled)
            ends.push_back(ends.back() +
                           std::min(1 / step, gain * std::clamp(pixels / body, 0.25, 1.0)));
        return ends;
    };
    double low = 0;
    double high = 4 / step;
    for (int i = 0; i < 20; ++i) {
        const double gain = (low + high) / 2;
        (ends_at(gain).back() < count ? low : high) = gain;
    }
    const std::vector<double> ends = ends_at(high);
    std::vector<double> wanted{0};
    for (int i = 1; i <= count; ++i) {
        const double end = std::min(ends.back() * i / count, ends.back());
        const auto line = std::lower_bound(ends.begin() + 1, ends.end(), end);
        wanted.push_back(static_cast<double>(line - ends.begin()) -
                         (*line - end) / (*line - line[-1]));
    }
    return snap_borders(changes, wanted);
}

}  // namespace mmc3kit::pipeline
