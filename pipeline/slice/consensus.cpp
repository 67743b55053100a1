#include "pipeline/slice/consensus.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "pipeline/read/file_name.hpp"
#include "pipeline/slice/order.hpp"

namespace mmc3kit::pipeline {
namespace {

using Kin = std::vector<SheetPlan*>;

/// Files that differ only by a number if `series`, else all of one folder and size.
std::vector<Kin> kin_among(std::vector<SheetPlan>& plans, bool series) {
    std::map<std::tuple<std::string_view, Words, int, int>, Kin> groups;
    for (SheetPlan& plan : plans) {
        const std::string& path = plan.source->path;
        const NameParts name = series ? parse_file_name(path) : NameParts{};
        if (series && !name.number) continue;
        groups[{folder_part(path), name.words, plan.region.width, plan.region.height}].push_back(
            &plan);
    }
    std::vector<Kin> all;
    all.reserve(groups.size());
    for (auto& [key, kin] : groups) all.push_back(std::move(kin));
    return all;
}

void adopt_grid(SheetPlan& plan, const Grid& grid) {
    plan.grid = grid;
    plan.islands.clear();
    plan.caption_cells.clear();
    if (!plan.order_inferred) return;
    plan.order = SheetOrder::kSingle;
    plan.column_evidence = 0;
    plan.mixed = plan.order_doubtful = false;
    infer_order(plan.picture(), plan);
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
    int loose = 0;
    bool doubtful = true;
    for (const SheetPlan* plan : kin) {
        if (plan->grid != leader->grid) continue;
        ++votes;
        loose += plan->islands.empty() ? 0 : 1;
        doubtful = doubtful && plan->doubtful;
    }
    if (votes < least_votes || votes < least_share * static_cast<double>(kin.size())) return;
    for (SheetPlan* plan : kin) {
        // A verdict that was overturned is worth a warning.
        const bool near = plan->grid == leader->grid || plan->doubtful ||
                          std::ranges::count(plan->rivals, leader->grid) > 0;
        plan->doubtful = doubtful || !near;
        // The last frames of an explosion fall apart, but are still one picture each.
        if (plan->grid == leader->grid && (plan->islands.empty() || 2 * loose > votes)) continue;
        adopt_grid(*plan, leader->grid);
    }
}

/// A close call follows the cell that the plain sheets of its folder have.
void agree_on_cell(const Kin& kin) {
    std::map<std::pair<int, int>, int> votes;
    int voters = 0;
    for (const SheetPlan* plan : kin) {
        if (plan->grid.count() == 1 || plan->doubtful || plan->tile_page) continue;
        ++votes[{plan->grid.cell.width, plan->grid.cell.height}];
        ++voters;
    }
    const auto most = std::ranges::max_element(votes, {}, [](const auto& v) { return v.second; });
    if (voters == 0 || 3 * most->second < 2 * voters) return;
    const Size cell{most->first.first, most->first.second};
    for (SheetPlan* plan : kin) {
        if (!plan->grid_inferred || !plan->islands.empty()) continue;
        const auto rival = std::ranges::find(plan->rivals, cell, &Grid::cell);
        if (plan->grid.cell != cell && (voters < 2 || rival == plan->rivals.end())) continue;
        // A picture that was plainly one stays so, but is now worth a warning.
        if (plan->grid.cell != cell && plan->grid.count() == 1 && !plan->doubtful) {
            plan->doubtful = true;
            continue;
        }
        if (plan->grid.cell != cell) adopt_grid(*plan, *rival);
        plan->doubtful = false;
    }
}

/// A flame above its torch looks like two rows, but not beside strips of the same height and pitch.
void agree_on_strips(const Kin& kin) {
    std::map<std::pair<int, int>, int> strips;
    for (const SheetPlan* plan : kin) {
        if (plan->grid.rows == 1 && plan->islands.empty() && !plan->source->sheet)
            ++strips[{plan->grid.cell.width, plan->region.height}];
    }
    for (SheetPlan* plan : kin) {
        const Size tall{plan->grid.cell.width, plan->region.height};
        const int votes = strips[{tall.width, tall.height}];
        if (!plan->grid_inferred || plan->grid.rows != 2 || plan->grid.margin != Point{} ||
            plan->grid.spacing != Point{} || votes < 2 || 2 * votes <= std::ssize(kin)) {
            continue;
        }
        adopt_grid(*plan, {tall, {}, {}, plan->grid.columns, 1});
        plan->doubtful = true;
    }
}

Kin with_guessed_lines(Kin kin) {
    std::erase_if(kin, [](const SheetPlan* plan) {
        return !plan->order_inferred || !plan->islands.empty() ||
               (plan->order != SheetOrder::kRows && plan->order != SheetOrder::kColumns);
    });
    return kin;
}

/// One artist seldom lays one sheet out in columns and all the others in rows.
void doubt_odd_order(const Kin& folder) {
    const Kin kin = with_guessed_lines(folder);
    const auto in_columns = std::ranges::count(kin, SheetOrder::kColumns, &SheetPlan::order);
    for (SheetPlan* plan : kin) {
        const auto alike =
            plan->order == SheetOrder::kColumns ? in_columns : std::ssize(kin) - in_columns;
        if (5 * alike <= std::ssize(kin)) plan->order_doubtful = true;
    }
}

void agree_on_order(const Kin& series) {
    const Kin kin = with_guessed_lines(series);
    double evidence = 0;
    for (const SheetPlan* plan : kin) evidence += plan->column_evidence;
    for (SheetPlan* plan : kin) {
        plan->order = evidence > 0 ? SheetOrder::kColumns : SheetOrder::kRows;
        plan->column_evidence = evidence;
    }
}

}  // namespace

void agree_on_sheets(std::vector<SheetPlan>& plans) {
    std::map<std::string_view, Kin> folders;
    for (SheetPlan& plan : plans) folders[folder_part(plan.source->path)].push_back(&plan);
    for (const auto& [folder, kin] : folders) {
        agree_on_cell(kin);
        agree_on_strips(kin);
    }
    for (const Kin& kin : kin_among(plans, true)) {
        agree_on_grid(kin, 2, 0.65);
        agree_on_order(kin);
    }
    for (const Kin& kin : kin_among(plans, false)) agree_on_grid(kin, 8, 0.85);
    for (const auto& [folder, kin] : folders) doubt_odd_order(kin);
}

}  // namespace mmc3kit::pipeline
