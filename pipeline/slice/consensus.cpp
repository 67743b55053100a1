#include "pipeline/slice/consensus.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "pipeline/read/file_name.hpp"

namespace mmc3kit::pipeline {
namespace {

using Kin = std::vector<SheetPlan*>;

/// Files that differ only by a number if `series`, else all of one folder and size.
std::vector<Kin> kin_among(std::vector<SheetPlan>& plans, bool series) {
    std::map<std::tuple<std::string, Words, int, int>, Kin> groups;
    for (SheetPlan& plan : plans) {
        const std::string& path = plan.source->path;
        const NameParts name = series ? parse_file_name(path) : NameParts{};
        if (series && !name.number) continue;
        groups[{path.substr(0, path.rfind('/') + 1), name.words, plan.region.width,
                plan.region.height}]
            .push_back(&plan);
    }
    std::vector<Kin> all;
    all.reserve(groups.size());
    for (auto& [key, kin] : groups) all.push_back(std::move(kin));
    return all;
}

/// Gives all the grid that at least `least_votes` of them, and `least_share`, have.
void agree_on_grid(Kin kin, int least_votes, double least_share) {
    std::erase_if(kin, [](const SheetPlan* plan) { return !plan->grid_inferred; });
    const SheetPlan* leader = nullptr;
    int lead = 0;
    for (const SheetPlan* plan : kin) {
        if (lead == 0) leader = plan;
        lead += plan->grid == leader->grid ? 1 : -1;
    }
    int votes = 0;
    bool doubtful = true;
    for (const SheetPlan* plan : kin) {
        if (plan->grid != leader->grid) continue;
        ++votes;
        doubtful = doubtful && plan->doubtful;
    }
    if (votes < least_votes || votes < least_share * static_cast<double>(kin.size())) return;
    for (SheetPlan* plan : kin) {
        // A verdict that was overturned is worth a warning.
        plan->doubtful = doubtful || (plan->grid != leader->grid && !plan->doubtful);
        if (plan->grid == leader->grid) continue;
        plan->grid = leader->grid;
        plan->islands.clear();
        if (plan->order_inferred)
            plan->order = leader->islands.empty() ? leader->order : SheetOrder::kSingle;
    }
}

void agree_on_order(Kin kin) {
    std::erase_if(kin, [](const SheetPlan* plan) {
        return !plan->order_inferred ||
               (plan->order != SheetOrder::kRows && plan->order != SheetOrder::kColumns);
    });
    double evidence = 0;
    for (const SheetPlan* plan : kin) evidence += plan->column_evidence;
    for (SheetPlan* plan : kin)
        plan->order = evidence > 0 ? SheetOrder::kColumns : SheetOrder::kRows;
}

}  // namespace

void agree_on_sheets(std::vector<SheetPlan>& plans) {
    for (const Kin& kin : kin_among(plans, true)) {
        agree_on_grid(kin, 2, 0.65);
        agree_on_order(kin);
    }
    for (const Kin& kin : kin_among(plans, false)) agree_on_grid(kin, 8, 0.85);
}

}  // namespace mmc3kit::pipeline
