#include "pipeline/read/nexxt/session.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <utility>

#include "pipeline/layout/layout.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kSessionSets = 4;
constexpr std::size_t kTilesInASet = kPatternTableBytes / kTileBytes;

std::optional<std::uint32_t> hex_number(std::string_view digits) {
    std::uint32_t value = 0;
    const char* const start = digits.data();
    const char* const end = start + digits.size();
    const auto [stop, error] = std::from_chars(start, end, value, 16);
    return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

class SessionFields {
public:
    SessionFields(std::string text, std::string_view file_name)
        : text_(std::move(text)), file_name_(file_name) {}

    [[noreturn]] void refuse(std::string_view key, std::string_view complaint) const {
        throw InputError(fmt::format("{}: {} {}; open the session in NEXXT and save it again",
                                     file_name_, key, complaint));
    }

    std::optional<std::string_view> find(std::string_view key) const {
        const std::string start = fmt::format("\n{}=", key);
        const std::size_t at = text_.find(start);
        if (at == std::string::npos) return std::nullopt;
        const std::string_view rest = std::string_view(text_).substr(at + start.size());
        return trim(rest.substr(0, rest.find('\n')));
    }

    int number(std::string_view key, int fallback, int least, int most) const {
        const auto text = find(key);
        if (!text) return fallback;
        const auto value = parse_number(*text);
        if (!value || std::cmp_less(*value, least) || std::cmp_greater(*value, most))
            refuse(key, fmt::format("is {}, and may be {} to {}", quote(*text), least, most));
        return static_cast<int>(*value);
    }

    template <class Item>
    std::vector<Item> array(std::string_view key, std::size_t fewest) const {
        constexpr std::size_t kDigits = 2 * sizeof(Item);
        const auto text = find(key);
        if (!text) refuse(key, "is missing");
        std::vector<Item> items;
        for (std::string_view rest = *text; !rest.empty();) {
            const auto item =
                rest.size() < kDigits ? std::nullopt : hex_number(rest.substr(0, kDigits));
            std::optional<std::uint32_t> count = 1;
            std::size_t length = kDigits;
            if (rest.size() > kDigits && rest[kDigits] == '[') {
                const std::size_t end = rest.find(']');
                count = end == std::string_view::npos
                            ? std::nullopt
                            : hex_number(rest.substr(kDigits + 1, end - kDigits - 1));
                length = end + 1;
            }
            if (!item || !count) refuse(key, "is damaged at " + quote(rest.substr(0, 12)));
            if (*count > kMaxSessionArray - items.size())
                refuse(key,
                       fmt::format("has more than the {} items that it may", kMaxSessionArray));
            items.insert(items.end(), *count, static_cast<Item>(*item));
            rest.remove_prefix(length);
        }
        if (items.size() < fewest)
            refuse(key, fmt::format("is cut short: it has {} of {} items", items.size(), fewest));
        return items;
    }

private:
    std::string text_;
    std::string_view file_name_;
};

/// A later NEXXT has any number of banks, and says for each tile of each set where its bank starts.
Bytes tile_sets_of(const SessionFields& fields) {
    constexpr std::string_view kStartsKey = "32_BankViewTable";
    Bytes banks = fields.array<std::uint8_t>("CHRMain", kPatternTableBytes);
    if (!fields.find(kStartsKey)) return banks;
    const auto starts = fields.array<std::uint32_t>(kStartsKey, kSessionSets * kTilesInASet);
    Bytes sets(kSessionSets * kPatternTableBytes);
    for (std::size_t tile = 0; tile < kSessionSets * kTilesInASet; ++tile) {
        // A bank may be shown later in its set than it lies, and its start then wraps below 0.
        const auto at = static_cast<std::uint32_t>(starts[tile] + tile % kTilesInASet * kTileBytes);
        if (at > banks.size() - kTileBytes) fields.refuse(kStartsKey, "points outside CHRMain");
        std::copy_n(&banks[at], kTileBytes, &sets[tile * kTileBytes]);
    }
    return sets;
}

}  // namespace

Session parse_session(ByteView bytes, std::string_view file_name) {
    if (bytes.size() > kMaxSessionBytes) {
        throw InputError(fmt::format("{}: is over the {} MiB that a session may have", file_name,
                                     kMaxSessionBytes / kMiB));
    }
    if (as_text(bytes).starts_with("NESSTses") || as_text(bytes).starts_with("NSTses")) {
        throw InputError(fmt::format(
            "{}: is a session in an old binary form; open it in NEXXT and save it again",
            file_name));
    }
    std::string text = decode_text(bytes, file_name);
    if (!trim(text).starts_with("NSTssTXT")) {
        throw InputError(
            fmt::format("{}: is no NEXXT session, which starts with NSTssTXT", file_name));
    }
    const SessionFields fields(std::move(text), file_name);
    Session session;
    PpuMap& map = session.map;
    map.tiles = {fields.number("VarNameW", 32, 1, kMaxSessionMapSide),
                 fields.number("VarNameH", 30, 1, kMaxSessionMapSide)};
    const Bytes tiles = fields.array<std::uint8_t>("NameTable", map.tiles.pixels.size());
    std::copy_n(tiles.begin(), map.tiles.pixels.size(), map.tiles.pixels.begin());
    map.attributes =
        fields.array<std::uint8_t>("AttrTable", PpuMap::attribute_count(map.tiles.size()));
    session.chr = tile_sets_of(fields);
    session.palettes = fields.array<std::uint8_t>("Palette", kPaletteSetBytes);
    constexpr int kTable = kPatternTableBytes;
    constexpr int kLastSet = kSessionSets - 1;
    session.shown_tile_set = fields.number("VarBankActive", 0, 0, kLastSet * kTable) / kTable;
    session.shown_palette_set = fields.number("VarPalBank", 0, 0, kLastSet);
    return session;
}

}  // namespace mmc3kit::pipeline
