#include "pipeline/write/inferred_manifest.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/manifest/names.hpp"
#include "pipeline/manifest/values.hpp"
#include "pipeline/slice/actors.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::string_view kManifestStart =
    R"(# chrpack's settings for this folder. Every key is optional, and images that are not named here are
# packed too. An actor also takes size, ticks, loop, pivot, hitbox, palette, layers and bank, and an
# animation takes ticks and loop.
format = 1
)";

constexpr std::string_view kManifestEnd = R"(
# Actors that are on screen together are packed to fit the four sprite slots:
# [scenes.level1]
# actors = ["hero", "bat*"]

# An image is a sprite unless it is named as a background:
# [backgrounds.font]
# source = "font.png"
# first_tile = 32
)";

/// A byte that a manifest cannot hold becomes the pattern that matches any.
std::string toml_path(std::string path) {
    const bool valid = valid_utf8(path) == path;
    for (char& c : path) {
        const auto byte = static_cast<unsigned char>(c);
        if (byte < ' ' || byte == 0x7F || c == '"' || c == '\\' || (byte > 0x7F && !valid)) c = '?';
    }
    return '"' + path + '"';
}

std::string toml_list(const std::vector<std::string>& items) {
    return "[" + join(items, ", ") + "]";
}

/// Numbered files are written as one pattern, which also takes the frames that are drawn later.
std::string toml_sources(const std::vector<const Source*>& files, const std::vector<Source>& all) {
    if (files.size() == 1) return toml_path(files[0]->path);
    const auto stem_of = [](const Source* file) {
        const std::string name = file->path.substr(0, file->path.rfind('.'));
        return name.substr(0, name.find_last_not_of("0123456789") + 1);
    };
    const std::string pattern =
        stem_of(files[0]) + "*" + files[0]->path.substr(files[0]->path.rfind('.'));
    const auto matching = std::count_if(all.begin(), all.end(), [&](const Source& source) {
        return matches_pattern(pattern, source.path);
    });
    if (matching == std::ssize(files) &&
        std::all_of(files.begin(), files.end(),
                    [&](const Source* file) { return stem_of(file) == stem_of(files[0]); })) {
        return toml_path(pattern);
    }
    std::vector<std::string> paths;
    paths.reserve(files.size());
    for (const Source* file : files) paths.push_back(toml_path(file->path));
    return toml_list(paths);
}

/// Nothing if the actor's images have different cells, which one key cannot say.
std::string cell_keys(const SourceActor& actor) {
    const auto sheet = std::find_if(actor.sheets.begin(), actor.sheets.end(),
                                    [](const SheetPlan& plan) { return plan.is_sheet(); });
    if (sheet == actor.sheets.end()) return "cell = \"whole\"\n";
    const Grid& grid = sheet->grid;
    for (const SheetPlan& plan : actor.sheets) {
        const Grid& own = plan.grid;
        const bool same =
            own.cell == grid.cell && own.margin == grid.margin && own.spacing == grid.spacing;
        const bool small_still = own.count() == 1 && own.cell.width <= grid.cell.width &&
                                 own.cell.height <= grid.cell.height;
        if (plan.source->sheet || !plan.islands.empty() || !(same || small_still)) return {};
    }
    std::string keys =
        fmt::format("cell = \"{}\"{}\n", size_text(grid.cell),
                    sheet->doubtful ? "    # a guess: \"whole\" makes it one frame" : "");
    const bool spare = std::ranges::any_of(actor.sheets, &SheetPlan::has_spare_canvas);
    if (grid.margin != Point{} || grid.spacing != Point{} || spare) {
        keys += fmt::format("margin = [{}, {}]\nspacing = [{}, {}]\n", grid.margin.x, grid.margin.y,
                            grid.spacing.x, grid.spacing.y);
    }
    return keys;
}

/// The keys that pick an animation's frames from one sheet; none if it has all the cells.
std::string picking_keys(const SourceAnimation& animation, const SheetPlan& plan) {
    const Grid& grid = plan.grid;
    const int first = animation.frames[0].cell;
    std::vector<std::string> cells;
    const auto& sheet = plan.source->sheet;
    bool in_order =
        std::ssize(animation.frames) == (sheet ? std::ssize(sheet->frames) : grid.count());
    for (const SourceFrame& frame : animation.frames) {
        in_order = in_order && frame.cell == std::ssize(cells);
        cells.push_back(std::to_string(frame.cell));
    }
    if (in_order) return {};
    if (plan.drops_caption_cells()) return "frames = " + toml_list(cells);
    if (grid.rows > 1 && plan.order == SheetOrder::kRows)
        return fmt::format("row = {}", first / grid.columns);
    if (grid.columns > 1 && plan.order == SheetOrder::kColumns)
        return fmt::format("column = {}", first);
    return "frames = " + toml_list(cells);
}

std::string animation_line(const SourceActor& actor, const SourceAnimation& animation,
                           const std::vector<Source>& all) {
    std::vector<const Source*> files;
    for (const SourceFrame& frame : animation.frames) {
        if (files.empty() || files.back() != frame.source) files.push_back(frame.source);
    }
    const auto plan = std::find_if(actor.sheets.begin(), actor.sheets.end(),
                                   [&](const SheetPlan& p) { return p.source == files[0]; });
    const std::string picks = files.size() == 1 ? picking_keys(animation, *plan) : "";
    std::vector<std::string> keys;
    if (actor.sheets.size() > 1 || picks.empty())
        keys.push_back("source = " + toml_sources(files, all));
    if (!picks.empty()) keys.push_back(picks);
    if (animation.loop == false) keys.emplace_back("loop = false");
    return fmt::format("animations.{} = {{ {} }}\n", animation.name, join(keys, ", "));
}

std::string actor_section(const SourceActor& actor, const std::vector<Source>& all) {
    const SheetPlan& first = actor.sheets[0];
    std::string text = fmt::format("\n[actors.{}]\n", actor.entry.name);
    std::vector<const Source*> files;
    files.reserve(actor.sheets.size());
    for (const SheetPlan& plan : actor.sheets) files.push_back(plan.source);
    if (actor.is_atlas()) {
        const std::string cells = cell_keys(actor);
        return text + fmt::format("source = {}\n{}{}", toml_sources(files, all), cells,
                                  cells.empty() ? "" : "order = \"actors\"\n");
    }
    const bool one_sheet = actor.sheets.size() == 1 && first.is_sheet();
    // `frames` would count the frames as they are listed, and not as they were put together.
    const auto rearranged = [](const Source* file) {
        return file->sheet && file->sheet->rearranged;
    };
    if ((one_sheet && first.source->sheet && actor.animations.size() > 1) ||
        std::ranges::any_of(files, rearranged)) {
        return text + "source = " + toml_sources(files, all) +
               "\n# Its animations are the tags of its Aseprite sheet.\n";
    }
    if (one_sheet && (first.source->sheet || !picking_keys(actor.animations[0], first).empty()))
        text += "source = " + toml_path(first.source->path) + "\n";

    text += cell_keys(actor);
    for (const SourceAnimation& animation : actor.animations)
        text += animation_line(actor, animation, all);
    return text;
}

}  // namespace

std::string inferred_manifest(const Project& project, Notes& notes, const Progress& progress) {
    const Manifest& manifest = project.manifest;
    const std::vector<Source> sources =
        decode_sources(project.files, manifest, false, notes, progress);
    const Size size = manifest.defaults.size.value_or(kDefaultSize);
    std::string text = fmt::format("{}sprite_size = \"8x{}\"\nsize = \"{}\"\n", kManifestStart,
                                   manifest.pack.sprite_height.value_or(8),
                                   size == kUnbounded ? "keep" : size_text(size));
    if (const auto& key = manifest.defaults.key; key && key->mode != KeyColour::Mode::kAuto) {
        text +=
            fmt::format("key = \"{}\"\n",
                        key->mode == KeyColour::Mode::kNone ? "none" : colour_text(key->colour));
    }
    std::vector<std::string> excluded(manifest.exclude.size());
    std::transform(manifest.exclude.begin(), manifest.exclude.end(), excluded.begin(), toml_path);
    if (!excluded.empty()) text += "exclude = " + toml_list(excluded) + "\n";
    for (const SourceActor& actor : find_actors(sources, manifest, notes, progress))
        text += actor_section(actor, sources);
    for (const MapEntry& map : manifest.maps) {
        text += fmt::format(
            "\n[maps.{}]\nsource = {}\nlossy = true   # only if it has too many tiles\n", map.name,
            toml_path(map.source));
    }
    return text + std::string(kManifestEnd);
}

}  // namespace mmc3kit::pipeline
