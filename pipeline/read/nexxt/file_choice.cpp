#include "pipeline/read/nexxt/file_choice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/file_name.hpp"
#include "pipeline/read/formats/format.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

std::string named_file(const BackgroundEntry& entry, std::string_view key,
                       const std::string& pattern, const std::vector<std::string>& paths) {
    for (const std::string& path : paths) {
        if (is_nexxt_file(path) && matches_pattern(pattern, path)) return path;
    }
    throw InputError(fmt::format("{}: {}: the sprites folder has no {}{}", entry.place, key,
                                 quote(pattern), spelling_hint(pattern, paths)));
}

/// Without a `source`, a picture of the background's name comes first.
std::string file_of_its_name(const BackgroundEntry& entry, const std::vector<std::string>& paths) {
    std::vector<std::string> alike;
    for (const std::string& path : paths) {
        if (identifier(without_extension(path).substr(folder_part(path).size())) == entry.name)
            alike.push_back(path);
    }
    if (std::ranges::any_of(alike, is_picture)) return {};
    for (const char* extension : {".nss", ".nam", ".chr"}) {
        for (const std::string& path : alike) {
            if (has_extension(path, extension)) return path;
        }
    }
    return {};
}

/// The file that is named like `source`, or else all of that kind in its folder.
std::vector<std::string> companions_of(std::string_view source, std::string_view extension,
                                       const Manifest& manifest,
                                       const std::vector<std::string>& paths) {
    std::vector<std::string> found;
    for (const std::string& path : paths) {
        if (!has_extension(path, extension) || folder_part(path) != folder_part(source) ||
            path == manifest.nes_palette)
            continue;
        if (to_lower(without_extension(path)) == to_lower(without_extension(source))) return {path};
        found.push_back(path);
    }
    return found;
}

}  // namespace

bool is_nexxt_screen(std::string_view path) {
    return has_extension(path, ".nss") || has_extension(path, ".nam");
}

bool is_nexxt_file(std::string_view path) {
    return is_nexxt_screen(path) || has_extension(path, ".map") || has_extension(path, ".chr") ||
           has_extension(path, ".pal");
}

std::optional<NexxtFiles> nexxt_files_of(const BackgroundEntry& entry, const Manifest& manifest,
                                         const std::vector<std::string>& paths) {
    NexxtFiles files;
    if (entry.source.empty()) files.source = file_of_its_name(entry, paths);
    if (is_nexxt_file(entry.source))
        files.source = named_file(entry, "source", entry.source, paths);
    const auto refuse = [&](std::string_view complaint) {
        throw InputError(fmt::format("{}: {}", entry.place, complaint));
    };
    if (files.source.empty()) {
        if (!entry.chr.empty() || !entry.pal.empty() || entry.tile_set || entry.palette_set)
            refuse(
                "`chr`, `pal`, `tile_set` and `palette_set` need a `source` of NEXXT's, such as a "
                ".nam");
        return std::nullopt;
    }
    if (has_extension(files.source, ".pal"))
        refuse("source: a .pal holds no picture; give it as `pal`");
    if (!entry.chr.empty()) files.chr = named_file(entry, "chr", entry.chr, paths);
    if (!entry.pal.empty()) files.pal = named_file(entry, "pal", entry.pal, paths);
    if (has_extension(files.source, ".nss")) return files;
    if (files.chr.empty() && !has_extension(files.source, ".chr")) {
        const auto found = companions_of(files.source, ".chr", manifest, paths);
        if (found.size() != 1) {
            refuse(fmt::format("{} holds no tiles, and {}; name them with `chr`",
                               printable(files.source),
                               found.empty() ? "no .chr lies beside it"
                                             : "they may be in " + printable(list_some(found, 4))));
        }
        files.chr = found[0];
    }
    if (files.pal.empty() && entry.fixed_palettes == kOpenPalettes) {
        const auto found = companions_of(files.source, ".pal", manifest, paths);
        if (found.size() == 1) files.pal = found[0];
    }
    return files;
}

}  // namespace mmc3kit::pipeline
