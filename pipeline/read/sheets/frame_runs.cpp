#include "pipeline/read/sheets/frame_runs.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "pipeline/read/formats/format.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

using NameSet = std::set<std::string, std::less<>>;

struct FrameName {
    std::string title;  // with its layer
    std::string bare_title;
    std::string layer;
    std::string tag;
    int number = 0;
};

FrameName parse_frame_name(std::string_view name, const NameSet& layers, const NameSet& tags) {
    if (is_picture(name)) name = without_extension(name);
    FrameName parts;
    // The one frame of a tag "attack2" has no number of its own.
    const std::size_t mark = name.rfind('#');
    if (mark == std::string_view::npos || !tags.contains(name.substr(mark + 1))) {
        const std::size_t digits = name.find_last_not_of("0123456789") + 1;
        if (const auto number = parse_number(name.substr(digits)); number && *number < 1'000'000) {
            parts.number = static_cast<int>(*number);
            name = trim(name.substr(0, digits));
        }
    }
    if (mark < name.size() && (tags.empty() || tags.contains(name.substr(mark + 1)))) {
        parts.tag = name.substr(mark + 1);
        name = trim(name.substr(0, mark));
    }
    parts.title = parts.bare_title = name;
    if (!name.ends_with(')')) return parts;
    // A layer's name may hold brackets too.
    std::size_t open = name.size();
    for (int depth = 0; open-- > 0;) {
        depth += name[open] == ')' ? 1 : name[open] == '(' ? -1 : 0;
        if (depth == 0) break;
    }
    if (open >= name.size()) return parts;
    const std::string_view layer = name.substr(open + 1, name.size() - open - 2);
    if (layers.empty() ? !parse_number(layer) : layers.contains(layer)) {
        parts.layer = layer;
        parts.bare_title = trim(name.substr(0, open));
    }
    return parts;
}

}  // namespace

FrameRuns sort_into_runs(const SheetDescription& description, const SheetPage& page) {
    const NameSet known_layers(description.layers.begin(), description.layers.end());
    NameSet tags;
    for (const ListedTag& tag : description.tags) tags.insert(tag.name);
    std::vector<FrameName> names;
    std::map<std::string, NameSet> layers_of;
    for (const AsepriteFrame& frame : page.frames) {
        const FrameName& name =
            names.emplace_back(parse_frame_name(frame.name, known_layers, tags));
        if (!name.layer.empty()) layers_of[name.bare_title].insert(name.layer);
    }

    FrameRuns result;
    NameSet joined;
    std::map<std::pair<std::string, std::string>, std::size_t> run_of;
    std::set<std::tuple<std::string, std::string, int>> seen;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const FrameName& name = names[i];
        if (!seen.emplace(name.title, name.tag, name.number).second) return {};
        const bool layered = !name.layer.empty() && layers_of[name.bare_title].size() > 1;
        if (layered && joined.insert(name.layer).second) result.layers.push_back(name.layer);
        const std::string& title = layered ? name.bare_title : name.title;
        const auto [run, added] = run_of.try_emplace({title, name.tag}, result.runs.size());
        if (added) result.runs.push_back({title, name.tag});
        result.runs[run->second].frames[name.number].push_back(page.frames[i]);
    }
    return result;
}

}  // namespace mmc3kit::pipeline
