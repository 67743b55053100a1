#include "pipeline/read/doubles/doubles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/read/doubles/frame_search.hpp"
#include "pipeline/read/file_name.hpp"
#include "pipeline/read/formats/format.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kLeastRecordingSide = 160;

/// Names a folder for the kind of its files, and not for what they show.
bool is_storage_word(const std::string& word) {
    static const std::set<std::string> kWords{
        "art",       "ase",     "aseprite", "aseprites", "assets", "bmp",     "export",
        "exported",  "exports", "file",     "files",     "gif",    "gifs",    "original",
        "originals", "png",     "pngs",     "raw",       "source", "sources", "src"};
    return kWords.contains(word);
}

bool is_preview_word(const std::string& word) {
    static const std::set<std::string> kWords{"demo",        "example",  "examples", "gameplay",
                                              "mockup",      "mockups",  "preview",  "previews",
                                              "promo",       "sample",   "samples",  "screenshot",
                                              "screenshots", "showcase", "thumbnail"};
    return kWords.contains(word);
}

struct PathWords {
    std::set<std::string> of_name;  // without its number
    std::set<std::string> of_folders;
    std::optional<int> number;

    explicit PathWords(std::string_view path) {
        NameParts name = parse_file_name(path);
        of_name.insert(name.words.begin(), name.words.end());
        number = name.number;
        NameParts folders = parse_name(folder_part(path));
        if (folders.number) folders.words.push_back(std::to_string(*folders.number));
        std::erase_if(folders.words, is_storage_word);
        of_folders.insert(folders.words.begin(), folders.words.end());
    }

    std::set<std::string> words(bool with_folders, bool with_number) const {
        std::set<std::string> all = of_name;
        if (with_folders) all.insert(of_folders.begin(), of_folders.end());
        if (with_number && number) all.insert(std::to_string(*number));
        return all;
    }

    bool names_a_thing() const {
        return std::ranges::any_of(of_name, [](const std::string& word) {
            return word[0] > '9' && !is_action_word(word) && !is_direction_word(word);
        });
    }
};

/// The pixels that differ from the corner's.
std::ptrdiff_t drawn_area(const Image& image) {
    return std::ssize(image.pixels) - std::ranges::count(image.pixels, image.pixels[0]);
}

/// Whether all the words of one name are in the other's path.
bool are_named_alike(const PathWords& a, const PathWords& b) {
    const auto within = [](const PathWords& part, const PathWords& whole) {
        return part.names_a_thing() &&
               std::ranges::includes(whole.words(true, false), part.of_name);
    };
    return (within(a, b) || within(b, a)) && (!a.number || !b.number || a.number == b.number);
}

}  // namespace

bool names_a_thing(std::string_view path) { return PathWords(path).names_a_thing(); }

Doubles::Doubles(const std::vector<Source>& earlier, Notes& notes) : notes_(notes) {
    for (const Source& source : earlier) {
        earlier_.push_back(&source);
        const PathWords path(source.path);
        // hero_1.png may be the first frame of hero.aseprite.
        for (const bool with_number : {true, false}) {
            by_path_words_.try_emplace(path.words(true, with_number), &source);
            if (path.names_a_thing())
                by_name_words_.try_emplace(path.words(false, with_number), &source);
        }
    }
}

bool Doubles::by_name(const std::string& path) {
    const std::set<std::string> words = PathWords(path).words(true, true);
    if (const auto twin = by_path_words_.find(words); twin != by_path_words_.end()) {
        return pass_over_for(path, *twin->second);
    }
    if (earlier_.empty() || std::ranges::none_of(words, is_preview_word)) return false;
    notes_.assume(path, "taken for a preview, and passed over; a `source` that names it packs it");
    return true;
}

std::vector<bool> Doubles::by_content(const std::vector<const Source*>& sources) {
    const std::vector<Sighting> sightings = search_frames(sources, earlier_);
    const auto judge = [&](const Source& source, const Sighting& sighting) {
        const PathWords path(source.path);
        if (const Source* used = export_of_a_tag(source)) return pass_over_for(source.path, *used);
        if (2 * std::ssize(sighting.found_in) > sighting.frames) {
            const auto& holders = sighting.found_in[0];
            if (sighting.frames > 1) return pass_over_for(source.path, *holders[0]);
            // One picture may well serve twice, under two names.
            for (const Source* holder : holders) {
                if (are_named_alike(path, PathWords(holder->path))) {
                    return pass_over_for(source.path, *holder);
                }
            }
        }
        const auto namesake = by_name_words_.find(path.words(false, true));
        if (namesake != by_name_words_.end() && has_extension(namesake->second->path, ".png")) {
            return pass_over_in_doubt(
                source.path, "may be another version of " + printable(namesake->second->path));
        }
        if (const Source* sheet = sheet_of_its_actor(source)) {
            return pass_over_in_doubt(source.path, "may be a preview of " + printable(sheet->path));
        }
        const Size canvas = source.sheet ? source.sheet->frames[0].size : Size{};
        return format_of(source.path)->often_previews && !source.has_clear &&
               std::min(canvas.width, canvas.height) >= kLeastRecordingSide &&
               pass_over_in_doubt(source.path, "is large and opaque, like a preview");
    };
    std::vector<bool> passed_over(sources.size());
    for (std::size_t i = 0; i < sources.size(); ++i)
        passed_over[i] = judge(*sources[i], sightings[i]);
    return passed_over;
}

/// Such as hero_walk.png or hero/walk/1.png, for the tag "walk" of hero.aseprite.
const Source* Doubles::export_of_a_tag(const Source& source) const {
    if (!source.sheet) return nullptr;
    const WordSet own = PathWords(source.path).words(true, true);
    for (const AsepriteTag& tag : source.sheet->tags) {
        WordSet words = own;
        const NameParts name = parse_name(tag.name);
        words.insert(name.words.begin(), name.words.end());
        if (name.number) words.insert(std::to_string(*name.number));
        const auto found = by_path_words_.find(words);
        if (found != by_path_words_.end()) return found->second;
    }
    return nullptr;
}

/// Such as bat/sheet.png for bat/attack.gif, whose colours a GIF writer may have changed.
const Source* Doubles::sheet_of_its_actor(const Source& source) const {
    if (!source.sheet || !format_of(source.path)->often_previews) return nullptr;
    PathWords path(source.path);
    // In a folder of its own, an actor's animations may have any name.
    for (const bool by_folder : {false, true}) {
        const auto dropped = std::erase_if(path.of_name, [&](const std::string& word) {
            return by_folder || is_action_word(word) || is_direction_word(word);
        });
        const WordSet actor = path.words(true, dropped == 0 && !by_folder);
        const auto found = by_path_words_.find(actor);
        if (found == by_path_words_.end() || (by_folder && actor.empty())) continue;
        const Image& image = found->second->image;
        const Rect first = source.sheet->frames[0].rect;
        if (drawn_area(image) >= 2 * drawn_area(source.image.crop(first))) return found->second;
    }
    return nullptr;
}

bool Doubles::pass_over_for(const std::string& path, const Source& used) {
    // One text for a pair of formats, so that a folder of exports gets one note.
    const std::string_view extension =
        std::string_view(used.path).substr(without_extension(used.path).size());
    notes_.assume(path, fmt::format("passed over, as the same art is here as {}; a `source` that "
                                    "names it packs it",
                                    to_lower(extension)));
    return true;
}

bool Doubles::pass_over_in_doubt(const std::string& path, const std::string& reason) {
    notes_.warn(path, reason +
                          ", and was left out; a `source` that names it packs it, and "
                          "`exclude` ends this warning");
    return true;
}

}  // namespace mmc3kit::pipeline
