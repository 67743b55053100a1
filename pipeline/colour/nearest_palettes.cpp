// Iterated local search. A step changes one entry of one palette, and every client then takes the
// palette that serves it best. When no step gains, one palette is replaced by the favourite of a
// client that is served badly, and the descent starts again.
#include <algorithm>
#include <limits>
#include <map>
#include <random>

#include "pipeline/colour/palette_search.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr float kUnserved = 1e12F;
// With many clients the cost is smooth, and few restarts find its floor.
constexpr int kClientRestarts = 4000;
constexpr int kFewestRestarts = 8;
constexpr int kMostRestarts = 24;
constexpr std::size_t kColoursTried = 8;
// More clients than this tell nothing new about which palettes are needed.
constexpr std::size_t kMostClients = 600;

class PaletteSearch {
public:
    PaletteSearch(const std::vector<PaletteClient>& clients, const OpenPalettes& given,
                  std::optional<int> backdrop)
        : given_(given), backdrop_(backdrop) {
        for (std::size_t i = 0; i < clients.size(); ++i) {
            const bool sampled =
                (i + 1) * kMostClients / clients.size() != i * kMostClients / clients.size();
            if (clients[i].swatch.empty() || (!sampled && clients[i].allowed.all())) continue;
            clients_.push_back(&clients[i]);
        }
    }

    OpenPalettes run() {
        OpenPalettes best = given_;
        if (clients_.empty()) return best;
        for (int p = 0; p < kPaletteCount; ++p) reseed(best, p);
        double best_cost = descend(best);
        const int restarts = std::clamp(kClientRestarts / static_cast<int>(clients_.size()),
                                        kFewestRestarts, kMostRestarts);
        for (int restart = 0; restart < restarts; ++restart) {
            OpenPalettes trial = best;
            reseed(trial, restart % kPaletteCount);
            if (trial == best) continue;
            if (const double cost = descend(trial); cost < best_cost) {
                best = trial;
                best_cost = cost;
            }
        }
        for (int p = kPaletteCount; p-- > 0;) {
            if (total(best[p], p, costs_without(best, p)) >=
                total(kOpenPalette, p, costs_without(best, p))) {
                best[p] = given_[p];
            }
        }
        return best;
    }

private:
    std::vector<int> colours_of(const OpenPalette& palette) const {
        std::vector<int> colours = set_colours(palette);
        if (backdrop_) colours.push_back(*backdrop_);
        return colours;
    }

    /// Calls `use(client, cost)` with each client's cost under `palette`, or `limits` if that is
    /// less.
    template <class Use>
    void serve(OpenPalette palette, int place, const std::vector<float>& limits, Use use) {
        std::sort(palette.begin(), palette.end());
        const std::vector<int> colours = colours_of(palette);
        // A negative entry is the bound by nearest colours; the mapping is made only if that is
        // low.
        std::vector<float>& known = known_costs_[palette];
        if (known.empty()) {
            for (const PaletteClient* client : clients_) {
                known.push_back(palette == kOpenPalette
                                    ? kUnserved
                                    : -1 - client->swatch.nearest_cost(colours));
            }
        }
        for (std::size_t i = 0; i < clients_.size(); ++i) {
            const bool allowed = clients_[i]->allowed[place];
            if (allowed && known[i] < 0 && -1 - known[i] < limits[i])
                known[i] = clients_[i]->swatch.map_to(colours).cost;
            use(i, allowed && known[i] >= 0 ? std::min(known[i], limits[i]) : limits[i]);
        }
    }

    double total(const OpenPalette& palette, int place, const std::vector<float>& limits) {
        double sum = 0;
        serve(palette, place, limits, [&](std::size_t, float cost) { sum += cost; });
        return sum;
    }

    std::vector<float> costs_without(const OpenPalettes& palettes, int left_out) {
        std::vector<float> costs(clients_.size(), kUnserved);
        for (int p = 0; p < kPaletteCount; ++p) {
            if (p != left_out)
                serve(palettes[p], p, costs, [&](std::size_t i, float cost) { costs[i] = cost; });
        }
        return costs;
    }

    /// Gives palette `p` to a client drawn with odds by how much it would gain.
    void reseed(OpenPalettes& palettes, int p) {
        const auto open =
            static_cast<int>(std::count(given_[p].begin(), given_[p].end(), kOpenColour));
        if (open == 0) return;
        const std::vector<float> now = costs_without(palettes, -1);
        std::vector<OpenPalette>& favourites = favourites_[given_[p]];
        for (std::size_t i = favourites.size(); i < clients_.size(); ++i) {
            std::vector<int> colours =
                clients_[i]->swatch.best_colours(colours_of(given_[p]), open);
            for (int& entry : favourites.emplace_back(given_[p])) {
                if (entry != kOpenColour) continue;
                entry = colours.back();
                colours.pop_back();
            }
        }
        std::vector<double> odds;
        double sum = 0;
        for (std::size_t i = 0; i < clients_.size(); ++i) {
            const float gain = now[i] - clients_[i]->swatch.nearest_cost(colours_of(favourites[i]));
            odds.push_back(sum += clients_[i]->allowed[p] ? std::max(gain, 1e-3F) : 0);
        }
        if (sum == 0) return;
        const double drawn = sum * (static_cast<double>(random_() % 65536) + 0.5) / 65536;
        palettes[p] = favourites[std::lower_bound(odds.begin(), odds.end(), drawn) - odds.begin()];
    }

    /// The colours that look best for one entry when contrast is left aside.
    std::vector<int> promising_colours(OpenPalette palette, int place, int entry,
                                       const std::vector<float>& limits) {
        std::vector<float> contrast(clients_.size());
        const std::vector<int> now = colours_of(palette);
        serve(palette, place, limits, [&](std::size_t i, float cost) {
            contrast[i] = cost < limits[i] ? cost - clients_[i]->swatch.nearest_cost(now)
                                           : 0.2F * std::min(cost, kUnserved / 1e3F);
        });
        palette[entry] = kOpenColour;
        const std::vector<int> others = colours_of(palette);
        std::array<double, kNesColourCount> totals{};
        for (std::size_t i = 0; i < clients_.size(); ++i) {
            if (!clients_[i]->allowed[place]) continue;
            const auto costs = clients_[i]->swatch.nearest_costs_adding(others);
            for (int c = 0; c < kNesColourCount; ++c)
                totals[c] += std::min(limits[i], costs[c] + contrast[i]);
        }
        std::vector<int> colours = usable_colours();
        std::erase_if(colours, [&](int c) { return std::count(now.begin(), now.end(), c) > 0; });
        std::stable_sort(colours.begin(), colours.end(),
                         [&](int a, int b) { return totals[a] < totals[b]; });
        colours.resize(kColoursTried);
        return colours;
    }

    double descend(OpenPalettes& palettes) {
        double cost = 0;
        for (int p = 0, quiet = 0; quiet < kPaletteCount; p = (p + 1) % kPaletteCount, ++quiet) {
            const std::vector<float> limits = costs_without(palettes, p);
            cost = total(palettes[p], p, limits);
            for (int entry = 0; entry < 3; ++entry) {
                if (given_[p][entry] != kOpenColour || palettes[p][entry] == kOpenColour) continue;
                OpenPalette trial = palettes[p];
                for (const int colour : promising_colours(trial, p, entry, limits)) {
                    trial[entry] = colour;
                    const double trial_cost = total(trial, p, limits);
                    if (trial_cost >= cost * (1 - 1e-6)) continue;
                    palettes[p] = trial;
                    cost = trial_cost;
                    quiet = -1;
                }
            }
        }
        return cost;
    }

    std::vector<const PaletteClient*> clients_;
    OpenPalettes given_;
    std::optional<int> backdrop_;
    std::map<OpenPalette, std::vector<float>> known_costs_;
    std::map<OpenPalette, std::vector<OpenPalette>> favourites_;
    std::mt19937 random_;  // the standard fixes its sequence
};

}  // namespace

OpenPalettes nearest_palettes(const std::vector<PaletteClient>& clients, const OpenPalettes& given,
                              std::optional<int> backdrop) {
    return PaletteSearch(clients, given, backdrop).run();
}

}  // namespace mmc3kit::pipeline
