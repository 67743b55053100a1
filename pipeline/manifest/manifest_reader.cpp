#include <fmt/format.h>

// The library asserts on some malformed text that it also reports as an error.
#define TOML_ASSERT(expression) static_cast<void>(0)
#undef NDEBUG
#include <toml++/toml.h>

#include <algorithm>
#include <functional>
#include <set>

#include "pipeline/manifest/manifest.hpp"
#include "pipeline/manifest/names.hpp"
#include "pipeline/manifest/toml_text.hpp"
#include "pipeline/manifest/values.hpp"
#include "pipeline/notes.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

using Toml = const toml::node&;

constexpr int kAnyNumber = 1 << 30;

// Each function turns a value into a setting, or throws an InputError that says what is wanted.

[[noreturn]] void refuse_type(Toml node, std::string_view wanted) {
    std::string found = "a date or time";
    if (node.is_string()) found = fmt::format("the text {}", quote(node.value_or(std::string())));
    if (node.is_number()) found = fmt::format("the number {}", node.value_or(0.0));
    if (node.is_boolean()) found = fmt::format("{}", node.value_or(false));
    if (node.is_array()) found = fmt::format("a list of {}", node.as_array()->size());
    if (node.is_table()) found = "a table of keys";
    throw InputError(fmt::format("must be {}, not {}", wanted, found));
}

int to_int(Toml node, int lowest, int highest) {
    const std::string wanted = highest == kAnyNumber
                                   ? fmt::format("a whole number from {} up", lowest)
                                   : fmt::format("a whole number from {} to {}", lowest, highest);
    if (const auto number = parse_number(trim(node.value_or(std::string())))) {
        throw InputError(
            fmt::format("quotes make it text, and it must be a number; write {}", *number));
    }
    if (node.is_floating_point())
        throw InputError(fmt::format("must be {}, without a decimal point", wanted));
    const auto value = node.value_exact<std::int64_t>();
    if (!value || *value < lowest || *value > highest) refuse_type(node, wanted);
    return static_cast<int>(*value);
}

auto int_from(int lowest, int highest) {
    return [=](Toml node) { return to_int(node, lowest, highest); };
}

bool to_bool(Toml node) {
    if (!node.is_boolean()) refuse_type(node, "true or false, without quotes");
    return node.value_or(false);
}

std::string to_text(Toml node) {
    if (!node.is_string()) refuse_type(node, "text in quotes");
    return node.value_or(std::string());
}

template <class Parse>
auto text_as(Parse parse) {
    return [=](Toml node) { return parse(to_text(node)); };
}

auto choice_of(const std::vector<std::string>& choices) {
    return [=](Toml node) { return parse_choice(to_text(node), choices); };
}

/// One value stands for a list of one.
template <class Convert>
auto list_of(Convert convert) {
    return [=](Toml node) {
        std::vector<decltype(convert(node))> values;
        if (!node.is_array()) return decltype(values){convert(node)};
        for (Toml item : *node.as_array()) values.push_back(convert(item));
        return values;
    };
}

std::vector<int> to_numbers(Toml node, std::size_t count, int lowest, std::string_view form) {
    if (!node.is_array() || node.as_array()->size() != count) refuse_type(node, form);
    return list_of(int_from(lowest, kMaxImageSide))(node);
}

std::string to_path(Toml node) { return tidy_path(to_text(node)); }

template <class Parse>
auto size_as(Parse parse) {
    return [=](Toml node) -> Size {
        if (node.is_string()) return parse(to_text(node));
        const auto n = to_numbers(node, 2, 1, "a size such as \"16x16\"");
        return {n[0], n[1]};
    };
}

Point to_gap(Toml node) {
    if (node.is_number() || parse_number(node.value_or(std::string())))
        return {to_int(node, 0, kMaxImageSide), to_int(node, 0, kMaxImageSide)};
    const auto n = to_numbers(node, 2, 0, "a number of pixels, or [x, y]");
    return {n[0], n[1]};
}

Pivot to_pivot(Toml node) {
    if (node.is_string()) return parse_pivot(to_text(node));
    const auto n = to_numbers(node, 2, -kMaxImageSide, "[x, y], or a name such as \"bottom\"");
    return {Pivot::Kind::kPoint, {n[0], n[1]}};
}

Rect to_hitbox(Toml node) {
    const auto n = to_numbers(node, 4, -kMaxImageSide, "[x, y, width, height]");
    if (n[2] < 0 || n[3] < 0) throw InputError("must not have a negative width or height");
    return {n[0], n[1], n[2], n[3]};
}

Rect to_region(Toml node) {
    const Rect rect = to_hitbox(node);
    if (rect.empty() || rect.x < 0 || rect.y < 0) throw InputError("must lie within the image");
    return rect;
}

int to_colour(Toml node) {
    const auto number = node.is_string() ? parse_number(to_text(node))
                                         : std::optional<std::uint64_t>(node.value_or(-1));
    if (!number || *number > 0x3F) throw InputError("must hold NES colours from 0x00 to 0x3F");
    if (*number == 0x0D) throw InputError("has $0D, which upsets televisions; black is $0F");
    return static_cast<int>(*number);
}

OpenPalettes to_palettes(Toml node) {
    const auto* lists = node.as_array();
    if (const std::string mode = node.value_or(std::string()); mode == "own" || mode == "shared")
        throw InputError(fmt::format("is for lists of colours; write palette_mode = \"{}\"", mode));
    if (lists == nullptr || lists->size() > kPaletteCount)
        refuse_type(node, "a list of up to four palettes");
    OpenPalettes palettes = kOpenPalettes;
    for (std::size_t i = 0; i < lists->size(); ++i) {
        const auto colours = list_of(to_colour)((*lists)[i]);
        if (!(*lists)[i].is_array() || colours.size() > 3) {
            throw InputError(
                "must be lists of up to three colours, as in [[0x0F, 0x16, 0x27]]; leave out the "
                "transparent one");
        }
        std::copy(colours.begin(), colours.end(), palettes[i].begin());
    }
    return palettes;
}

OpenPalettes to_scene_palettes(Toml node) {
    if (!node.is_string()) return to_palettes(node);
    parse_choice(to_text(node), {"auto"});
    return kOpenPalettes;
}

PaletteMask to_palette_mask(Toml node) {
    PaletteMask mask;
    for (const int palette : list_of(int_from(0, kPaletteCount - 1))(node)) mask.set(palette);
    if (mask.none()) throw InputError("must name a palette");
    return mask;
}

Size to_tile_block(Toml node) {
    const Size size = size_as(parse_cell)(node);
    if (size == kUnbounded || size.width % 8 != 0 || size.height % 8 != 0) {
        throw InputError("must be a multiple of 8x8");
    }
    return size;
}

std::vector<int> to_frames(Toml node) {
    auto frames = list_of(int_from(0, 1 << 20))(node);
    if (frames.empty()) throw InputError("must name a frame");
    return frames;
}

/// Hands out the keys of one table, and reports those that nobody asked for.
class TomlSection {
public:
    TomlSection(Toml node, std::string_view file_name, Faults& faults)
        : node_(node), file_name_(file_name), faults_(faults) {}

    Toml node() const { return node_; }
    std::string place() const { return place_of(node_); }
    void complain(std::string_view text) { faults_.add(fmt::format("{}: {}", place(), text)); }

    void on(const std::string& key, const std::function<void(Toml)>& use) {
        known_.push_back(key);
        const toml::node* value = node_.is_table() ? node_.as_table()->get(key) : nullptr;
        if (value == nullptr) return;
        try {
            use(*value);
        } catch (const InputError& error) {
            faults_.add(fmt::format("{}: {}: {}", place_of(*value), key, error.what()));
        }
    }

    template <class Target, class Convert>
    void read(const std::string& key, Target& target, Convert convert) {
        on(key, [&](Toml value) { target = convert(value); });
    }

    /// Reads `[key.NAME]` tables into entries, in the order of the file.
    template <class Entry>
    void read_named(const std::string& key, std::vector<Entry>& entries,
                    void (*read_entry)(TomlSection&, Entry&)) {
        on(key, [&](Toml value) {
            std::set<std::string> names;
            for (const auto& [name, node] : in_file_order(value, key)) {
                TomlSection section(*node, file_name_, faults_);
                Entry& entry = entries.emplace_back();
                entry.name = identifier(name);
                entry.place = section.place();
                if (entry.name.empty() || !names.insert(entry.name).second) {
                    section.complain(quote(name) + " gives no name, or one that is already taken");
                }
                if (!node->is_table() && !(node->is_array() && key == "animations")) {
                    section.complain(fmt::format("write [{}.NAME] above its keys", key));
                }
                read_entry(section, entry);
                section.finish();
            }
        });
    }

    void finish() {
        if (!node_.is_table()) return;
        for (const auto& [key, value] : in_file_order(node_, "")) {
            if (std::find(known_.begin(), known_.end(), key) != known_.end()) continue;
            const std::string hint = spelling_hint(key, known_);
            faults_.add(
                fmt::format("{}: unknown key {}{}", place_of(*value), quote(key),
                            hint.empty() ? "; the keys here are " + join(known_, ", ") : hint));
        }
    }

private:
    using Members = std::vector<std::pair<std::string, const toml::node*>>;

    static Members in_file_order(Toml table, std::string_view key) {
        if (!table.is_table()) throw InputError(fmt::format("write these as [{}.NAME]", key));
        Members members;
        for (const auto& [name, node] : *table.as_table()) members.emplace_back(name.str(), &node);
        std::stable_sort(members.begin(), members.end(), [](const auto& a, const auto& b) {
            return a.second->source().begin < b.second->source().begin;
        });
        return members;
    }

    std::string place_of(Toml node) const {
        return fmt::format("{}:{}", file_name_, node.source().begin.line);
    }

    Toml node_;
    std::string_view file_name_;
    Faults& faults_;
    std::vector<std::string> known_;
};

void read_actor_settings(TomlSection& section, ActorSettings& settings) {
    section.read("size", settings.size, size_as(parse_size));
    section.read("max_size", settings.max_size, size_as(parse_size));
    section.read("cell", settings.cell, size_as(parse_cell));
    section.read("margin", settings.margin, to_gap);
    section.read("spacing", settings.spacing, to_gap);
    section.read("order", settings.order, text_as(parse_order));
    section.read("ticks", settings.ticks, int_from(1, 255));
    section.read("loop", settings.loop, to_bool);
    section.read("pivot", settings.pivot, to_pivot);
    section.read("measured_in", settings.measured_in_source, text_as(parse_measured_in_source));
    section.read("layers", settings.layers, int_from(1, kPaletteCount));
    section.read("colours", settings.vivid, text_as(parse_vivid));
    section.read("key", settings.key, text_as(parse_key));
    section.read("keep_indices", settings.keep_indices, to_bool);
    section.read("bank_size", settings.bank_size, text_as(parse_bank_size));
    section.read("share_bank", settings.share_bank, to_bool);
}

void read_animation_entry(TomlSection& section, AnimationEntry& entry) {
    if (section.node().is_array()) {
        try {
            entry.frames = to_frames(section.node());
        } catch (const InputError& error) {
            section.complain(fmt::format("frames: {}", error.what()));
        }
    }
    section.read("source", entry.sources, list_of(to_path));
    section.read("frames", entry.frames, to_frames);
    section.read("row", entry.row, int_from(0, kMaxImageSide));
    section.read("column", entry.column, int_from(0, kMaxImageSide));
    section.read("ticks", entry.ticks, list_of(int_from(1, 255)));
    section.read("loop", entry.loop, to_bool);
    if (entry.row && entry.column) section.complain("give a row or a column, not both");
}

void read_actor_entry(TomlSection& section, ActorEntry& entry) {
    section.read("source", entry.sources, list_of(to_path));
    section.on("exclude", [&](Toml value) {
        entry.excluded = value.is_boolean() && to_bool(value);
        if (!value.is_boolean()) entry.exclude = list_of(to_path)(value);
    });
    read_actor_settings(section, entry.settings);
    section.read("region", entry.region, to_region);
    section.read("hitbox", entry.hitbox, to_hitbox);
    section.read("palette", entry.palettes, to_palette_mask);
    section.read("bank", entry.bank, int_from(0, 255));
    section.on("animate", [&](Toml value) {
        if (choice_of({"tiles", "bank"})(value) == 1) entry.bank_group = entry.name;
    });
    section.read("bank_group", entry.bank_group, text_as(identifier));
    section.read_named("animations", entry.animations, read_animation_entry);
}

/// The keys that backgrounds and maps have alike.
void read_tile_art(TomlSection& section, BackgroundEntry& entry) {
    section.read("source", entry.source, to_path);
    section.read("region", entry.region, to_region);
    section.read("first_tile", entry.first_tile, int_from(0, 255));
    section.read("share", entry.share, text_as(identifier));
    section.read("palettes", entry.fixed_palettes, to_palettes);
    section.read("palette", entry.palettes, to_palette_mask);
    section.read("backdrop", entry.backdrop, to_colour);
    section.read("colours", entry.vivid, text_as(parse_vivid));
    section.read("lossy", entry.lossy, to_bool);
    section.read("bank", entry.bank, int_from(0, 254));
    section.read("nametable", entry.nametable, int_from(0, 1));
    section.read("segment", entry.segment, text_as(parse_symbol));
}

void read_background_entry(TomlSection& section, BackgroundEntry& entry) {
    read_tile_art(section, entry);
    section.on("kind",
               [&](Toml value) { entry.screen = choice_of({"tiles", "screen"})(value) == 1; });
    section.read("cell", entry.cell, to_tile_block);
    section.read("keep_indices", entry.keep_indices, to_bool);
    section.read("chr", entry.chr, to_path);
    section.read("pal", entry.pal, to_path);
    section.read("tile_set", entry.tile_set, int_from(0, 255));
    section.read("palette_set", entry.palette_set, int_from(0, 3));
}

void read_map_entry(TomlSection& section, MapEntry& entry) {
    entry.vivid = true;
    read_tile_art(section, entry);
    section.read("walls", entry.walls, list_of(to_text));
    section.read("flags", entry.flags, list_of(to_text));
    section.read("hide", entry.hide, list_of(to_text));
}

void read_scene_entry(TomlSection& section, SceneEntry& entry) {
    section.read("actors", entry.actors, list_of(to_text));
    section.read("palettes", entry.palettes, to_scene_palettes);
}

toml::table parse_toml(std::string_view text, std::string_view file_name) {
    const std::string prepared = prepare_toml(text, file_name);
    try {
        return toml::parse(prepared);
    } catch (const toml::parse_error& error) {
        const std::size_t line = error.source().begin.line;
        const auto lines = split_lines(prepared);
        const std::string slip = line - 1 < lines.size() ? explain_toml_slip(lines[line - 1]) : "";
        throw InputError(fmt::format("{}:{}: {}", file_name, line,
                                     printable(slip.empty() ? error.description() : slip)));
    }
}

}  // namespace

Manifest parse_manifest(std::string_view text, std::string_view file_name) {
    const toml::table root = parse_toml(text, file_name);
    Faults faults;
    TomlSection section(root, file_name, faults);
    section.on("format", [](Toml value) {
        if (const int format = to_int(value, 1, kAnyNumber); format > kManifestFormat) {
            throw InputError(
                fmt::format("{} is newer than the {} that this chrpack reads; update it", format,
                            kManifestFormat));
        }
    });
    faults.raise<InputError>();

    Manifest manifest;
    section.read("sprite_size", manifest.pack.sprite_height, text_as(parse_sprite_height));
    section.read("board", manifest.pack.board, text_as(parse_board));
    section.read("first_bank", manifest.pack.first_bank, int_from(0, 255));
    section.read("prefix", manifest.pack.prefix, text_as(parse_symbol));
    section.read("segment", manifest.pack.segment, text_as(parse_symbol));
    section.read("strict", manifest.pack.strict, to_bool);
    section.read("palettes", manifest.palettes, to_palettes);
    section.read("palette_mode", manifest.pack.palette_mode, text_as(parse_palette_mode));
    section.read("nes_palette", manifest.nes_palette, to_path);
    section.read("exclude", manifest.exclude, list_of(to_path));
    read_actor_settings(section, manifest.defaults);
    section.read_named("actors", manifest.actors, read_actor_entry);
    section.read_named("backgrounds", manifest.backgrounds, read_background_entry);
    section.read_named("maps", manifest.maps, read_map_entry);
    for (const MapEntry& map : manifest.maps) {
        if (std::ranges::count(manifest.backgrounds, map.name, &BackgroundEntry::name) > 0)
            faults.add(
                fmt::format("{}: a background is called {} too", map.place, quote(map.name)));
    }
    section.read_named("scenes", manifest.scenes, read_scene_entry);
    section.finish();
    faults.raise<InputError>();
    return manifest;
}

}  // namespace mmc3kit::pipeline
