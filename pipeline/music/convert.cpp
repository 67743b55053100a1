#include "pipeline/music/convert.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "pipeline/music/famistudio.hpp"
#include "pipeline/music/famitracker.hpp"
#include "pipeline/music/song_bank.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::music {
namespace {

constexpr int kSongFormat = 1;
constexpr std::size_t kSwitchedBankBytes = 8 * kKiB;
constexpr std::size_t kFixedBankBytes = 16 * kKiB;
constexpr std::size_t kLongestName = 48;  // cc65 keeps 64 characters
constexpr int kSongInBank = 0;
constexpr int kOneFrameRows = 5;
constexpr int kEffectHasMore = 0x80;

// What a track's name says: "effect big hit priority 3".
struct Title {
    std::string words;
    bool effect = false;
    int priority = 1;
};

Title title_of(const std::string& name, bool effect) {
    std::string plain = to_lower(name);
    std::erase(plain, '\'');
    std::ranges::replace_if(
        plain, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, ' ');
    std::vector<std::string> words;
    for (const std::string_view word : split_words(plain)) words.emplace_back(word);
    Title title{.effect = effect};
    const bool marked = !words.empty() && (words[0] == "effect" || words[0] == "sfx");
    title.effect |= marked;
    if (marked || (!title.effect && !words.empty() && words[0] == "song"))
        words.erase(words.begin());
    if (title.effect && words.size() >= 2 && words[words.size() - 2] == "priority") {
        const std::uint64_t priority = parse_number(words.back()).value_or(0);
        if (priority < 1 || priority > 255)
            throw Failure(fmt::format("the priority of {} must be 1 to 255", quote(name)));
        title.priority = static_cast<int>(priority);
        words.resize(words.size() - 2);
    }
    title.words = words.empty() ? "untitled" : join(words, "_").substr(0, kLongestName);
    return title;
}

// Puts each channel into the first bank that has room, and gives the tracks' labels.
std::optional<std::vector<std::string>> add_tracks(const Performance& song,
                                                   std::span<SongBank> banks,
                                                   std::size_t most_bytes) {
    std::vector<std::string> tracks;
    for (int channel = 0; channel < kChannelCount; ++channel) {
        std::optional<std::string> track;
        for (auto bank = banks.begin(); !track && bank != banks.end(); ++bank)
            track = bank->add(song, channel, most_bytes);
        if (!track) return std::nullopt;
        tracks.push_back(*track);
    }
    return tracks;
}

std::string why_no_room(const Performance& song) {
    std::vector<SongBank> empty(2, SongBank("music"));
    if (!add_tracks(song, empty, kSwitchedBankBytes)) {
        return fmt::format(
            "{} does not fit in two banks of {} bytes, each with whole channels; shorten "
            "it, or use fewer different slides and volumes",
            quote(song.name), kSwitchedBankBytes);
    }
    const std::size_t second = empty[1].listing().size();
    return fmt::format(
        "{} takes {} bytes, and there is no room for it; give {} with --banks, or with "
        "MUSIC_BANKS in CMake",
        quote(song.name), empty[0].listing().size() + second,
        second == 0 ? "one more bank" : "it an even and an odd bank");
}

std::string segment_name(std::optional<int> bank) {
    return bank ? fmt::format("BANK{}", *bank) : "RODATA";
}

class Converter {
public:
    Converter(const std::vector<int>& banks, std::optional<int> effects_bank)
        : numbers_(banks), effects_bank_(effects_bank) {
        for (const int bank : banks) banks_.emplace_back(fmt::format("music_bank_{}", bank));
        if (banks.empty()) banks_.emplace_back("music");
    }

    void add(const MusicFile& file) {
        naming_file(file.name, [&] {
            for (Performance& performance : perform_file(file, result_.warnings)) {
                const Title title = title_of(performance.name, file.all_effects);
                const std::string symbol = new_symbol(title, performance.name, file.name);
                if (title.effect) {
                    summarise(symbol, performance, add_effect(symbol, performance, title.priority));
                } else {
                    songs_.push_back({file.name, symbol, std::move(performance)});
                }
            }
        });
    }

    // After all effects, which may take part of a bank.
    void place_songs() {
        const auto shared = std::ranges::find(numbers_, effects_bank_);
        if (shared != numbers_.end())
            banks_[shared - numbers_.begin()].add_other(std::exchange(effects_, {}));
        for (const Song& song : songs_) {
            naming_file(song.file, [&] {
                fixed_.label(song.symbol);
                const char* loop = song.performance.loop_frames > 0 ? "loops, " : "";
                summarise(song.symbol, song.performance, loop + add_song(song.performance));
            });
        }
    }

    ConvertedMusic finish() {
        constexpr const char* kMadeBy =
            "Songs and effects from `chrpack music`. Edits will be lost.";
        result_.include = fmt::format("; {}\n\n", kMadeBy);
        result_.header = fmt::format(
            "/* {} */\n#ifndef MMC3_MUSIC_DATA_H\n#define MMC3_MUSIC_DATA_H\n\n", kMadeBy);
        std::string& assembly = result_.assembly;
        assembly = fmt::format("; {}\n\n.include \"mmc3.inc\"\nCONVERTED_MUSIC {}\n\n", kMadeBy,
                               kSongFormat);
        for (const std::string& symbol : symbols_) {
            assembly += fmt::format(".export {0}, _{0} := {0}\n", symbol);
            result_.include += fmt::format(".global {}\n", symbol);
            result_.header += fmt::format("extern const unsigned char {}[];\n", symbol);
        }
        result_.header += "\n#endif\n";
        if (effects_bank_) assembly += fmt::format("\nCONVERTED_EFFECTS_BANK {}\n", *effects_bank_);
        assembly += "\n.rodata\n" + fixed_.text();
        assembly +=
            fmt::format("\n.segment \"{}\"\n{}", segment_name(effects_bank_), effects_.text());
        for (std::size_t index = 0; index < banks_.size(); ++index) {
            assembly += fmt::format("\n.segment \"{}\"\n", segment_of(index));
            assembly += banks_[index].listing().text();
        }
        return std::move(result_);
    }

private:
    struct Song {
        std::string file, symbol;
        Performance performance;
    };

    static void naming_file(const std::string& file, const std::function<void()>& work) {
        try {
            work();
        } catch (const Failure& failure) {
            throw Failure(file + ": " + failure.what());
        }
    }

    std::string new_symbol(const Title& title, const std::string& name, const std::string& file) {
        const std::string wanted = (title.effect ? "effect_" : "song_") + title.words;
        std::string symbol = wanted;
        for (int number = 2; symbol == "effect_play" || std::ranges::count(symbols_, symbol) > 0;)
            symbol = fmt::format("{}_{}", wanted, number++);
        if (symbol != wanted) {
            result_.warnings.push_back(fmt::format("{}: the name {} is taken, so {} becomes {}",
                                                   file, wanted, quote(name), symbol));
        }
        return symbols_.emplace_back(std::move(symbol));
    }

    void summarise(const std::string& symbol, const Performance& performance,
                   const std::string& place) {
        const double seconds =
            static_cast<double>(performance.frames_heard_once()) / kFramesPerSecond;
        result_.summary.push_back(fmt::format("{}: {:.1f} seconds, {}", symbol, seconds, place));
    }

    // In one bank if any has room, and else in two that can be mapped together.
    std::string add_song(const Performance& song) {
        for (std::size_t index = 0; index < banks_.size(); ++index) {
            if (const auto place = add_song_to(song, {index})) return *place;
        }
        for (std::size_t first = 0; first < numbers_.size(); ++first) {
            for (std::size_t second = first + 1; second < numbers_.size(); ++second) {
                if (numbers_[first] % 2 == numbers_[second] % 2) continue;
                if (const auto place = add_song_to(song, {first, second})) return *place;
            }
        }
        throw Failure(why_no_room(song));
    }

    std::optional<std::string> add_song_to(const Performance& song,
                                           const std::vector<std::size_t>& indices) {
        std::vector<SongBank> grown;
        grown.reserve(indices.size());
        for (const std::size_t index : indices) grown.push_back(banks_[index]);
        const auto tracks =
            add_tracks(song, grown, numbers_.empty() ? kFixedBankBytes : kSwitchedBankBytes);
        if (!tracks) return std::nullopt;

        std::size_t bytes = 0;
        std::vector<std::string> segments;
        for (std::size_t i = 0; i < indices.size(); ++i) {
            bytes += grown[i].listing().size() - banks_[indices[i]].listing().size();
            banks_[indices[i]] = std::move(grown[i]);
            segments.push_back(segment_of(indices[i]));
        }
        if (!numbers_.empty()) {
            fixed_.byte(kSongInBank);
            fixed_.byte(numbers_[indices.front()] + 1);
            fixed_.byte(indices.size() > 1 ? numbers_[indices.back()] + 1 : 0);
        }
        fixed_.byte(kOneFrameRows);
        for (const std::string& track : *tracks) fixed_.address(track);
        return fmt::format("{} bytes in {}", bytes, join(segments, " and "));
    }

    std::string segment_of(std::size_t index) const {
        return segment_name(numbers_.empty() ? std::nullopt : std::optional(numbers_[index]));
    }

    // A header for each channel that sounds, and then their steps.
    std::string add_effect(const std::string& symbol, const Performance& effect, int priority) {
        std::map<int, Steps> parts;
        for (int channel = 0; channel < kChannelCount; ++channel) {
            Steps steps;
            for (const Sound& sound :
                 std::span(effect.channels[channel]).first(effect.frames_heard_once())) {
                steps.push_back(step_of(sound, channel));
            }
            if (!std::ranges::all_of(steps, &Step::silent)) parts[channel] = std::move(steps);
        }
        if (parts.empty()) parts[kNoiseChannel] = {};
        const std::size_t before = effects_.size();
        effects_.label(symbol);
        Listing lists;
        for (auto& [channel, steps] : parts) {
            const std::string label = fmt::format("music_effect_{}_{}", symbols_.size(), channel);
            effects_.byte(channel | (channel != parts.rbegin()->first ? kEffectHasMore : 0));
            effects_.byte(priority);
            effects_.byte(kStepsJump);
            effects_.address(label);
            lists.label(label);
            StepList::ending_after(std::move(steps)).write(lists);
        }
        effects_.append(lists);
        if (effects_.size() > (effects_bank_ ? kSwitchedBankBytes : kFixedBankBytes)) {
            throw Failure(fmt::format("with {}, the effects are too long for {}",
                                      quote(effect.name), segment_name(effects_bank_)));
        }
        return fmt::format("{} bytes in {}", effects_.size() - before, segment_name(effects_bank_));
    }

    std::vector<int> numbers_;
    std::vector<SongBank> banks_;
    std::optional<int> effects_bank_;
    std::vector<Song> songs_;
    Listing fixed_;  // the songs' headers
    Listing effects_;
    std::vector<std::string> symbols_;
    ConvertedMusic result_;
};

}  // namespace

std::vector<Performance> perform_file(const MusicFile& file, std::vector<std::string>& warnings) {
    Omissions omissions;
    std::vector<Performance> performances =
        famistudio::is_project(file.text)
            ? famistudio::perform(famistudio::parse_project(file.text, file.name, omissions))
            : famitracker::perform(famitracker::parse_module(file.text, file.name, omissions),
                                   omissions);
    for (std::string& warning : omissions.warnings(file.name))
        warnings.push_back(std::move(warning));
    return performances;
}

ConvertedMusic convert_music(const std::vector<MusicFile>& files, const std::vector<int>& banks,
                             std::optional<int> effects_bank) {
    Converter converter(banks, effects_bank);
    for (const MusicFile& file : files) converter.add(file);
    converter.place_songs();
    return converter.finish();
}

}  // namespace mmc3kit::music
