#include "emu/inspect/debugger/watch_rows.hpp"

#include <fmt/format.h>

#include <utility>

namespace mmc3kit::inspect {
namespace {

struct WatchRowLister {
    Values values;
    const std::set<std::string>& open;
    std::vector<WatchRow> rows = {};

    void add(WatchRow row) {
        row.open = row.value.children > 0 && open.contains(row.key);
        rows.push_back(row);
        if (!row.open) return;
        for (Value& child : values.children(row.value, 0, kMostWatchedElements)) {
            std::string key = row.key + "\n" + child.name;
            add({.value = std::move(child), .depth = row.depth + 1, .key = std::move(key)});
        }
        if (row.value.children > kMostWatchedElements) {
            add_heading(fmt::format("and {} more", row.value.children - kMostWatchedElements),
                        row.depth + 1);
        }
    }

    void add_heading(std::string text, int depth) {
        rows.push_back(
            {.kind = WatchRow::Kind::kHeading, .value = {.name = std::move(text)}, .depth = depth});
    }
};

Value untyped_watch_value(const Watch& watch, const MachineView& machine) {
    Value value{.name = watch.text(), .text = watch.show(machine)};
    if (const auto& range = watch.range()) {
        value.address = range->first;
        value.size = range->last - range->first.pc + 1;
    }
    return value;
}

}  // namespace

std::vector<WatchRow> watch_rows(std::span<const Watch> watches, const Symbols& symbols,
                                 const MachineView& machine, CallIndex call,
                                 const std::set<std::string>& open) {
    WatchRowLister lister{Values(symbols, machine), open};
    for (std::size_t index = 0; index < watches.size(); ++index) {
        const Watch& watch = watches[index];
        const auto typed = watch.typed(machine, call);
        lister.add({.kind = watch.error().empty() ? WatchRow::Kind::kValue : WatchRow::Kind::kError,
                    .value = typed ? *typed : untyped_watch_value(watch, machine),
                    .key = watch.text(),
                    .watch = index});
    }
    std::vector<Value> locals = lister.values.locals(call);
    const std::string heading = "In " + lister.values.function_name(call);
    if (!locals.empty()) lister.add_heading(heading, 0);
    for (Value& local : locals) {
        std::string key = heading + "\n" + local.name;
        lister.add({.value = std::move(local), .key = std::move(key)});
    }
    return std::move(lister.rows);
}

}  // namespace mmc3kit::inspect
