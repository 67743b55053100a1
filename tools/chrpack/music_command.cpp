#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "pipeline/music/convert.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/chrpack/commands.hpp"

namespace mmc3kit::cli {
namespace {

constexpr int kLastSwitchedBank = 61;

struct MusicOptions {
    std::vector<std::filesystem::path> songs, effects;
    std::filesystem::path output;
    std::vector<int> banks;
    std::optional<int> effects_bank;
    bool quiet = false;
};

void add_music_banks(const std::string& text, std::vector<int>& banks) {
    for (const std::string_view part : split(text, ',')) {
        const int bank =
            static_cast<int>(number_in_range(std::string(trim(part)), 0, kLastSwitchedBank));
        if (std::ranges::count(banks, bank) == 0) banks.push_back(bank);
    }
}

music::MusicFile read_music_file(const std::filesystem::path& path, bool all_effects) {
    const std::string name = printable(path_text(path));
    const Bytes bytes = read_file(path, music::kMaxMusicFileBytes, "a tracker's text export");
    for (const char* mark : {"FamiTracker Module", "Dn-FamiTracker Module", "FMS!", "NESM\x1A"}) {
        if (as_text(bytes).starts_with(mark))
            throw InputError(name + ": is not text; export the music as text from the tracker");
    }
    return {name, decode_text(bytes, name), all_effects};
}

int convert_music_files(const MusicOptions& options) {
    if (options.songs.empty() && options.effects.empty())
        throw InputError(
            "give a tracker's text export, as in `chrpack music music.txt -o music.s`");
    OutputSet outputs;
    std::vector<music::MusicFile> files;
    for (const bool effects : {false, true}) {
        for (const std::filesystem::path& path : effects ? options.effects : options.songs) {
            outputs.protect(path);
            files.push_back(read_music_file(path, effects));
        }
    }
    const music::ConvertedMusic converted =
        music::convert_music(files, options.banks, options.effects_bank);
    for (const std::string& warning : converted.warnings)
        fmt::print(stderr, "chrpack: warning: {}\n", warning);
    outputs.add(options.output, converted.assembly);
    if (!is_stream(options.output)) {
        std::filesystem::path beside = options.output;
        outputs.add(beside.replace_extension(".inc"), converted.include);
        outputs.add(beside.replace_extension(".h"), converted.header);
    }
    outputs.commit();
    if (!options.quiet && !is_standard_output(options.output)) {
        for (const std::string& line : converted.summary) fmt::print("{}\n", line);
    }
    return kExitSuccess;
}

}  // namespace

Command music_command() {
    Command command{
        .name = "music",
        .summary = "Turn a tracker's text export into songs and effects for the runtime",
        .details =
            "A track named Title becomes song_title, and one named \"effect coin\" "
            "becomes effect_coin. Assemble the output, and the runtime, with "
            "-D MMC3_MUSIC=1.",
        .example =
            "chrpack music music.txt -o music.s\n"
            "chrpack music music.txt --effects sounds.txt -o music.s --banks 2,3"};
    const auto options = std::make_shared<MusicOptions>();
    MusicOptions* const target = options.get();
    command.argument("FILE", "A text export from FamiTracker or FamiStudio", target->songs)
        .required = false;
    command
        .option("-o,--output", "FILE.s", "Where the data goes; FILE.inc and FILE.h go beside it",
                target->output)
        .required = true;
    command.option("--effects", "FILE", "An export whose tracks are all effects", target->effects);
    command.option("--banks", "N,N,...", "The switched banks that the songs fill (default: RODATA)",
                   [=](const std::string& text) { add_music_banks(text, target->banks); });
    command.option("--effects-bank", "N", "The switched bank of the effects (default: RODATA)",
                   [=](const std::string& text) {
                       target->effects_bank =
                           static_cast<int>(number_in_range(text, 0, kLastSwitchedBank));
                   });
    command.flag("-q,--quiet", "Print only warnings and errors", target->quiet);
    command.run = [options] { return convert_music_files(*options); };
    return command;
}

}  // namespace mmc3kit::cli
