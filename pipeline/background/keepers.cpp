// The thing that is served worst is kept, again and again. That favours oddities, so each group
// then hands its place to the member that serves it best, and all choose anew.
#include "pipeline/background/keepers.hpp"

#include <algorithm>
#include <limits>
#include <map>

namespace mmc3kit::pipeline {
namespace {

constexpr int kKeeperRounds = 4;
constexpr std::size_t kRivalsTried = 32;

class KeeperChoice {
public:
    KeeperChoice(int count, int pinned, const ReplacementCost& cost)
        : cost_(cost),
          pinned_(pinned),
          keeper_(count),
          loss_(count, std::numeric_limits<float>::infinity()) {
        for (int thing = 0; thing < pinned; ++thing) keep(thing);
    }

    void keep_worst_served(int room) {
        for (; room > 0; --room) {
            const auto worst = std::ranges::max_element(loss_);
            if (*worst <= 0) return;
            keep(static_cast<int>(worst - loss_.begin()));
        }
    }

    /// Returns whether any place changed hands.
    bool improve() {
        std::map<int, std::vector<int>> groups;
        for (int thing = 0; thing < std::ssize(keeper_); ++thing)
            groups[keeper_[thing]].push_back(thing);
        std::vector<int> keepers;
        bool changed = false;
        for (const auto& [keeper, members] : groups) {
            keepers.push_back(keeper < pinned_ ? keeper : best_of(members, keeper));
            changed = changed || keepers.back() != keeper;
        }
        if (!changed) return false;
        std::ranges::fill(loss_, std::numeric_limits<float>::infinity());
        for (const int keeper : keepers) keep(keeper);
        return true;
    }

    const std::vector<int>& keepers() const { return keeper_; }

private:
    void keep(int kept) {
        for (int thing = pinned_; thing < std::ssize(keeper_); ++thing) {
            const float loss = loss_[thing] > 0 ? cost_(thing, kept) : 0;
            if (loss >= loss_[thing]) continue;
            loss_[thing] = loss;
            keeper_[thing] = kept;
        }
        loss_[kept] = 0;
        keeper_[kept] = kept;
    }

    int best_of(const std::vector<int>& members, int best) const {
        const auto total = [&](int kept) {
            double sum = 0;
            for (const int member : members) sum += cost_(member, kept);
            return sum;
        };
        double least = total(best);
        for (std::size_t i = 0; i < members.size(); i += members.size() / kRivalsTried + 1) {
            if (const double sum = total(members[i]); sum < least) {
                least = sum;
                best = members[i];
            }
        }
        return best;
    }

    const ReplacementCost& cost_;
    int pinned_;
    std::vector<int> keeper_;
    std::vector<float> loss_;
};

}  // namespace

std::vector<int> choose_keepers(int count, int pinned, int room, const ReplacementCost& cost) {
    KeeperChoice choice(count, pinned, cost);
    choice.keep_worst_served(room);
    for (int round = 0; round < kKeeperRounds; ++round) {
        if (!choice.improve()) break;
    }
    return choice.keepers();
}

}  // namespace mmc3kit::pipeline
