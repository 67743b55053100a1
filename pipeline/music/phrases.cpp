#include "pipeline/music/phrases.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <queue>

namespace mmc3kit::music {
namespace {

constexpr int kCallBytes = 4;
constexpr int kPhraseBytes = 4;  // its return, and the instrument and length that it must restate
constexpr std::size_t kLongestPhrase = 256;

// Every run that comes twice, for lengths that grow by about a sixth and include the usual bars.
std::vector<Phrase> repeated_runs(const std::vector<int>& symbols) {
    std::vector<Phrase> runs;
    std::vector<std::size_t> all(symbols.size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<Phrase> level{{0, std::move(all)}};
    for (std::size_t length = 2, stride = 1; length <= kLongestPhrase; length += stride) {
        if (length == 8 * stride) stride *= 2;
        std::vector<Phrase> longer;
        for (Phrase& run : level) {
            // These agree in their first run.length symbols, so only the rest is compared.
            const auto less = [&](std::size_t a, std::size_t b) {
                for (std::size_t i = run.length; i < length; ++i) {
                    if (symbols[a + i] != symbols[b + i]) return symbols[a + i] < symbols[b + i];
                }
                return false;
            };
            std::erase_if(run.starts, [&](auto start) { return start + length > symbols.size(); });
            std::ranges::stable_sort(run.starts, less);
            for (auto first = run.starts.begin(); first != run.starts.end();) {
                const auto end = std::upper_bound(first, run.starts.end(), *first, less);
                if (end - first > 1) longer.push_back({length, {first, end}});
                first = end;
            }
        }
        runs.insert(runs.end(), longer.begin(), longer.end());
        level = std::move(longer);
    }
    return runs;
}

}  // namespace

std::vector<Phrase> find_phrases(const std::vector<int>& symbols, const std::vector<int>& bytes) {
    std::vector<std::int64_t> bytes_before{0};
    for (const int size : bytes) bytes_before.push_back(bytes_before.back() + size);
    std::vector<std::uint8_t> taken(symbols.size());

    const auto still_free = [&](const Phrase& run) {
        Phrase free{run.length, {}};
        for (const std::size_t start : run.starts) {
            if (!free.starts.empty() && start < free.starts.back() + run.length) continue;
            const auto first = taken.begin() + static_cast<std::ptrdiff_t>(start);
            const auto end = first + static_cast<std::ptrdiff_t>(run.length);
            if (std::find(first, end, 1) == end) free.starts.push_back(start);
        }
        return free;
    };
    const auto saving = [&](const Phrase& run) -> std::int64_t {
        if (run.starts.size() < 2) return 0;
        const std::int64_t size =
            bytes_before[run.starts[0] + run.length] - bytes_before[run.starts[0]];
        return std::ssize(run.starts) * (size - kCallBytes) - size - kPhraseBytes;
    };

    // The best first. A saving only shrinks, so it is reckoned anew when its turn comes.
    const std::vector<Phrase> runs = repeated_runs(symbols);
    std::priority_queue<std::pair<std::int64_t, std::size_t>> best;
    for (std::size_t i = 0; i < runs.size(); ++i) best.emplace(saving(still_free(runs[i])), i);
    std::vector<Phrase> phrases;
    while (!best.empty() && best.top().first > 0) {
        const auto [expected, index] = best.top();
        best.pop();
        Phrase run = still_free(runs[index]);
        if (saving(run) < expected) {
            best.emplace(saving(run), index);
            continue;
        }
        for (const std::size_t start : run.starts)
            std::fill_n(taken.begin() + static_cast<std::ptrdiff_t>(start), run.length, 1);
        phrases.push_back(std::move(run));
    }
    return phrases;
}

}  // namespace mmc3kit::music
