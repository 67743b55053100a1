#include "emu/inspect/game/label_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <string>
#include <string_view>

#include "emu/inspect/symbols/debug_file.hpp"
#include "emu/inspect/symbols/label_placement.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

using Paths = std::vector<std::filesystem::path>;

// In the order in which their names count: those that give a bank come first.
constexpr std::array<std::string_view, 8> kLabelEndings{"mlb",        "nl", "lbl", "labels",
                                                        "labels.txt", "vs", "sym", "fns"};

class LabelFileLoader {
public:
    LabelFileLoader(Annotations& annotations, const std::filesystem::path& rom_path,
                    const RomContents& rom)
        : result_(annotations), rom_path_(rom_path), rom_(rom) {}

    void read_named(const Paths& paths) {
        Paths name_lists;
        for (const auto& path : paths) {
            result_.files.push_back(path);
            if (to_lower(path_text(path.extension())) == ".nl") {
                name_lists.push_back(path);
            } else {
                read({path});
            }
        }
        if (!name_lists.empty()) read(name_lists);
    }

    void pick_up() {
        const std::vector<std::string> names = neighbours();
        for (const std::string_view ending : kLabelEndings) {
            Paths found;
            for (const std::string& name : names) {
                if (belongs_to_rom(name, ending)) found.push_back(beside_rom(name));
            }
            try_reading(found);
        }
        // Many projects call ld65's list so, whatever the ROM is called.
        const auto is_rom = [](const std::string& name) {
            return to_lower(name).ends_with(".nes");
        };
        if (result_.symbols.empty() && std::ranges::count_if(names, is_rom) == 1 &&
            std::ranges::count(names, "labels.txt") == 1) {
            try_reading({beside_rom("labels.txt")});
        }
    }

private:
    std::filesystem::path beside_rom(const std::string& name) const {
        return rom_path_.parent_path() / path_from_text(name);
    }

    std::vector<std::string> neighbours() const {
        std::vector<std::string> names;
        std::error_code error;
        for (std::filesystem::directory_iterator entry(beside_rom("."), error), end;
             !error && entry != end; entry.increment(error)) {
            names.push_back(path_text(entry->path().filename()));
        }
        std::ranges::sort(names);
        return names;
    }

    // game.mlb or game.nes.mlb; for FCEUX, game.nes.ram.nl and game.nes.0.nl.
    bool belongs_to_rom(std::string_view name, std::string_view ending) const {
        for (const auto& stem : {rom_path_.filename(), rom_path_.stem()}) {
            const std::string opening = path_text(stem) + ".";
            if (!name.starts_with(opening)) continue;
            const std::string rest = to_lower(name.substr(opening.size()));
            if (ending != "nl" && rest == ending) return true;
            if (ending == "nl" && std::ranges::count(rest, '.') == 1 &&
                (rest == "ram.nl" || name_list_page(name))) {
                return true;
            }
        }
        return false;
    }

    void try_reading(const Paths& paths) {
        if (paths.empty()) return;
        result_.files.insert(result_.files.end(), paths.begin(), paths.end());
        try {
            read(paths);
        } catch (const InputError& error) {
            result_.warnings.push_back(fmt::format("{} (going on without it)", error.what()));
        }
    }

    // FCEUX's files are parts of one list.
    void read(const Paths& paths) {
        std::vector<ListedLabel> listed;
        for (const auto& path : paths) {
            const std::string name = printable(path_text(path));
            std::ranges::move(
                parse_label_file(read_file(path, kMaxLabelFileBytes, "a file of labels"), name),
                std::back_inserter(listed));
            if (listed.size() <= kMaxListedLabels) continue;
            throw InputError(
                fmt::format("{} brings the labels past the limit of {}; leave out the "
                            "local ones",
                            name, kMaxListedLabels));
        }
        const std::string name = printable(path_text(paths.front())) +
                                 (paths.size() > 1 ? ", with the other files," : "");
        if (!survey_) survey_.emplace(rom_.prg, rom_.windows);
        LabelPlacement placement = place_labels(listed, *survey_);
        if (placement.mismatch) {
            throw InputError(fmt::format(
                "{} is stale, or from another ROM; it does not describe {}: {}; write it again "
                "with the ROM",
                name, printable(path_text(rom_path_.filename())), *placement.mismatch));
        }
        // Where a better source has named the code, a guessed bank can only do harm.
        const bool gives_banks = std::ranges::any_of(listed, [](const ListedLabel& label) {
            return label.space == ListedLabel::Space::kPrgOffset ||
                   label.space == ListedLabel::Space::kCpuInPage;
        });
        const auto is_in_rom = [](const Symbol& symbol) { return symbol.address().in_rom(); };
        if (!gives_banks && std::ranges::any_of(result_.symbols.all(), is_in_rom)) {
            std::erase_if(placement.labels, [&](const PlacedLabel& label) {
                return result_.symbols.find(label.symbol.name) != nullptr;
            });
        } else if (placement.without_bank > 0) {
            result_.warnings.push_back(fmt::format(
                "{} does not say in which bank {} of its labels lie, so findings do not use those; "
                "a .dbg or .mlb file would",
                name, placement.without_bank));
        }
        result_.symbols.add_labels(placement.labels);
    }

    Annotations& result_;
    const std::filesystem::path& rom_path_;
    const RomContents& rom_;
    std::optional<RomSurvey> survey_;
};

}  // namespace

bool is_debug_file(const std::filesystem::path& path) {
    if (to_lower(path_text(path.extension())) == ".dbg") return true;
    if (is_stream(path)) return false;
    const std::string text = read_text_file(path, DebugFile::kMaxBytes, "a file of labels");
    return text.starts_with("version\tmajor=");
}

void add_label_files(Annotations& annotations, const std::filesystem::path& rom_path,
                     const RomContents& rom, std::span<const std::filesystem::path> named) {
    LabelFileLoader loader(annotations, rom_path, rom);
    if (named.empty()) {
        loader.pick_up();
    } else {
        loader.read_named({named.begin(), named.end()});
    }
}

}  // namespace mmc3kit::inspect
