#include "emu/inspect/report/page_data.hpp"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <numeric>
#include <set>

#include "emu/inspect/objects/geometry.hpp"
#include "emu/inspect/report/check_report.hpp"
#include "emu/inspect/symbols/source_excerpt.hpp"
#include "emu/inspect/text/columns.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

using PageJson = nlohmann::ordered_json;

// Uploads and sound make most of a crowded frame's events, and say the least.
bool is_routine_traffic(const Event& event) {
    return event.kind == EventKind::kApuWrite || event.kind == EventKind::kPpuRead ||
           (event.kind == EventKind::kPpuWrite && event.address == 0x2007);
}

class PageDataBuilder {
public:
    PageDataBuilder(const CheckReport& report, std::size_t budget)
        : report_(report), history_(report.history), budget_(budget) {}

    PageJson build() {
        PageJson data{{"verdict", report_.verdict()},
                      {"colours", colours()},
                      {"findingPictures", finding_pictures()},
                      {"excerpts", excerpts()},
                      {"seedPictures", seed_pictures()},
                      {"frames", frames()},
                      {"chart", chart()},
                      {"irqMap", base64(history_.irq().map())},
                      {"chr", chr()},
                      {"tallBanks", tall_banks()},
                      {"eventKinds", event_kinds()}};
        data["pictures"] = std::move(pictures_);
        data["texts"] = std::move(texts_);
        return data;
    }

private:
    static constexpr std::size_t kMaxChrBytes = 512 * kKiB;
    static constexpr std::size_t kBytesPerEvent = 32;
    static constexpr std::size_t kRoutinesCharted = 9;
    static constexpr std::size_t kRoutinesPerFrame = 24;

    // Each different string is sent once. Number 0 is the empty one.
    std::size_t text(const std::string& string) {
        const auto [entry, added] = text_numbers_.try_emplace(string, texts_.size());
        if (added) texts_.push_back(string);
        return entry->second;
    }

    std::size_t code_text(CodeAddress code) {
        const Symbols& symbols = report_.names.symbols;
        const std::string source = symbols.source_at(code);
        return text(symbols.describe(code) + (source.empty() ? "" : " at " + short_source(source)));
    }

    PageJson picture(std::span<const std::uint16_t> pixels) {
        if (pixels.size() != std::size_t{kScreenWidth} * kScreenHeight || report_.colours.empty()) {
            return nullptr;
        }
        pipeline::Image image(kScreenWidth, kScreenHeight);
        std::transform(pixels.begin(), pixels.end(), image.pixels.begin(), [&](std::size_t pixel) {
            return report_.colours[pixel % report_.colours.size()];
        });
        std::string encoded = base64(pipeline::encode_png(image));
        const auto known = std::find(pictures_.begin(), pictures_.end(), encoded);
        if (known != pictures_.end()) return known - pictures_.begin();
        if (picture_bytes_ + encoded.size() > budget_) return nullptr;
        picture_bytes_ += encoded.size();
        pictures_.push_back(std::move(encoded));
        return pictures_.size() - 1;
    }

    PageJson finding_pictures() {
        PageJson numbers = PageJson::array();
        for (const ReportedFinding& reported : report_.findings) {
            const auto& pixels = reported.finding.picture;
            numbers.push_back(pixels ? picture(*pixels) : PageJson());
        }
        return numbers;
    }

    PageJson excerpts() const {
        PageJson list = PageJson::array();
        for (const ReportedFinding& reported : report_.findings) {
            PageJson& lines = list.emplace_back(PageJson::array());
            const auto& code = reported.finding.code;
            if (!code) continue;
            for (const ExcerptLine& line : source_excerpt(report_.names.symbols, *code, 2)) {
                lines.push_back({line.number, line.text, line.blamed});
            }
        }
        return list;
    }

    PageJson seed_pictures() {
        if (!report_.difference) return PageJson::array();
        return {picture(report_.difference->usual), picture(report_.difference->other)};
    }

    PageJson colours() const {
        PageJson list = PageJson::array();
        for (std::size_t index = 0; index < std::min<std::size_t>(report_.colours.size(), 64);
             ++index) {
            const pipeline::Rgba& colour = report_.colours[index];
            list.push_back({colour.r, colour.g, colour.b});
        }
        return list;
    }

    std::string chr() const {
        const ByteView bytes = report_.rom.chr;
        return base64(bytes.first(std::min(bytes.size(), kMaxChrBytes)));
    }

    // Those that the kept frames show 8x16 sprites from, and in such a game all the actors' banks.
    std::set<int> tall_banks() const {
        std::set<int> banks;
        if (!history_.album()) return banks;
        for (const AlbumEntry& entry : history_.album()->entries()) {
            for (const SpriteRecord& sprite : entry.frame->record.sprites) {
                if (sprite.rows_wanted > 0 && sprite.height == 16) banks.insert(sprite.bank);
            }
        }
        if (banks.empty()) return banks;
        for (const Actor& actor : report_.names.art.actors()) {
            if (!actor.background) banks.insert(actor.banks.begin(), actor.banks.end());
        }
        return banks;
    }

    static PageJson event_kinds() {
        PageJson names = PageJson::array();
        for (int kind = 0; kind < kEventKinds; ++kind) {
            names.push_back(name_of(static_cast<EventKind>(kind)));
        }
        return names;
    }

    template <class Value>
    PageJson series(Value FrameBucket::* field) const {
        PageJson values = PageJson::array();
        for (const FrameBucket& bucket : history_.buckets()) values.push_back(bucket.*field);
        return values;
    }

    // The busiest routines' mean cycles a frame, and last those of all the others together.
    PageJson routine_series() const {
        std::vector<std::size_t> places = history_.cpu().busiest();
        places.resize(std::min(places.size(), kRoutinesCharted));
        std::vector<std::vector<std::uint64_t>> cycles(places.size() + 1);
        for (const FrameBucket& bucket : history_.buckets()) {
            const std::vector<std::uint64_t>& own = bucket.routine_cycles;
            std::uint64_t rest = std::accumulate(own.begin(), own.end(), std::uint64_t{0});
            for (std::size_t rank = 0; rank < places.size(); ++rank) {
                const std::uint64_t spent = places[rank] < own.size() ? own[places[rank]] : 0;
                cycles[rank].push_back(spent / bucket.frames);
                rest -= spent;
            }
            cycles.back().push_back(rest / bucket.frames);
        }
        return cycles;
    }

    PageJson chart() const {
        return {{"step", history_.frames_per_bucket()},
                {"lag", series(&FrameBucket::lag_frames)},
                {"sprites", series(&FrameBucket::sprites_wanted)},
                {"perLine", series(&FrameBucket::sprites_per_line)},
                {"entities", series(&FrameBucket::entities)},
                {"hidden", series(&FrameBucket::hidden_objects)},
                {"hiddenRun", series(&FrameBucket::hidden_run)},
                {"irqs", series(&FrameBucket::irqs)},
                {"vblank", series(&FrameBucket::vblank_cycles)},
                {"routines", routine_series()}};
    }

    // Six numbers each: kind, line, dot, the counter after a clock, the words, and the code.
    void add_events(PageJson& json, const FrameRecord& frame, std::size_t most) {
        const bool crowded = frame.events.size() > most;
        std::vector<std::size_t> numbers;
        for (const Event& event : frame.events) {
            if (numbers.size() / 6 == most) break;
            if (crowded && is_routine_traffic(event)) continue;
            numbers.insert(
                numbers.end(),
                {static_cast<std::size_t>(event.kind), static_cast<std::size_t>(event.at.line),
                 static_cast<std::size_t>(event.at.dot),
                 event.kind == EventKind::kA12Clock ? event.after : 0U, text(describe(event)),
                 event.has_code() ? code_text(event.code) : 0});
        }
        json["eventsLeftOut"] = frame.events.size() - numbers.size() / 6;
        json["events"] = numbers;
    }

    static PageJson handlers(const FrameRecord& frame) {
        PageJson list = PageJson::array();
        for (const InterruptRecord& run : frame.interrupts) {
            if (list.size() == frame.lines_per_frame) break;
            const Moment end = run.returned.value_or(
                Moment{0, 0, static_cast<std::int16_t>(frame.vblank_line - 1), kDotsPerLine - 1});
            list.push_back({run.kind == EventKind::kNmi ? 1 : 0, run.entered.line, run.entered.dot,
                            end.line, end.dot});
        }
        return list;
    }

    PageJson sprites(const KeptFrame& kept) {
        std::array<std::size_t, kOamSprites> owners{};
        for (const KeptFrame::Object& object : kept.objects) {
            for_each_entry(object.state.oam_entries,
                           [&](int entry) { owners[entry] = text(object.name); });
        }
        PageJson list = PageJson::array();
        for (int entry = 0; entry < kOamSprites; ++entry) {
            const SpriteRecord& sprite = kept.record.sprites[entry];
            if (sprite.rows_wanted == 0) continue;
            list.push_back(
                {entry, sprite.x, sprite.y, sprite.height, sprite.tile, sprite.attributes,
                 sprite.bank, sprite.tile_in_bank(), sprite.rows_wanted, sprite.rows_drawn,
                 owners[entry],
                 text(report_.names.art.describe_tile(sprite.bank, sprite.tile_in_bank()))});
        }
        return list;
    }

    PageJson objects(const KeptFrame& kept) {
        PageJson list = PageJson::array();
        for (const auto& [object, name] : kept.objects) {
            list.push_back({text(name), object.box.x, object.box.y, object.box.width,
                            object.box.height, object.hidden_run, object.oam_entries != 0 ? 1 : 0});
        }
        return list;
    }

    PageJson routines(const FrameRecord& frame) {
        std::vector<RoutineCycles> busiest = frame.routines;
        std::sort(busiest.begin(), busiest.end(), [](const auto& a, const auto& b) {
            return std::tie(b.self_cycles, a.entry) < std::tie(a.self_cycles, b.entry);
        });
        busiest.resize(std::min(busiest.size(), kRoutinesPerFrame));
        PageJson list = PageJson::array();
        for (const RoutineCycles& routine : busiest) {
            list.push_back({text(report_.names.symbols.describe(routine.entry)), routine.calls,
                            routine.self_cycles, routine.total_cycles});
        }
        return list;
    }

    PageJson frame(const AlbumEntry& entry, std::size_t most_events) {
        const KeptFrame& kept = *entry.frame;
        const FrameRecord& record = kept.record;
        std::vector<int> wanted;
        wanted.reserve(record.lines.size());
        for (const LineRecord& line : record.lines) wanted.push_back(line.wanted_count());
        PageJson json{{"number", record.number},
                      {"reasons", entry.reasons},
                      {"picture", picture(kept.picture)},
                      {"cycles", record.cycles},
                      {"load", kept.load.load},
                      {"palette", record.palette},
                      {"wanted", wanted},
                      {"sprites", sprites(kept)},
                      {"objects", objects(kept)},
                      {"handlers", handlers(record)},
                      {"routines", routines(record)}};
        add_events(json, record, most_events);
        return json;
    }

    PageJson frames() {
        PageJson list = PageJson::array();
        if (!history_.album()) return list;
        const std::vector<AlbumEntry> entries = history_.album()->entries();
        for (const AlbumEntry& entry : entries) {
            list.push_back(frame(entry, budget_ / kBytesPerEvent / entries.size()));
        }
        return list;
    }

    const CheckReport& report_;
    const RunHistory& history_;
    std::size_t budget_;
    std::vector<std::string> pictures_;
    std::size_t picture_bytes_ = 0;
    std::vector<std::string> texts_{""};
    std::map<std::string, std::size_t> text_numbers_{{"", 0}};
};

}  // namespace

nlohmann::ordered_json page_data(const CheckReport& report, std::size_t budget) {
    return PageDataBuilder(report, budget).build();
}

}  // namespace mmc3kit::inspect
