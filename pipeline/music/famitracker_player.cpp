// Walks a track's rows at its tempo, through its jumps, until it ends or has looped twice.
#include <algorithm>

#include "pipeline/music/famitracker_channel.hpp"

namespace mmc3kit::music::famitracker {
namespace {

constexpr int kSampleColumn = 4;

class TrackPlayer {
public:
    TrackPlayer(const Module& module, int number, Omissions& omissions)
        : module_(module),
          track_(module.tracks[number]),
          omissions_(omissions),
          speeds_{std::max(track_.speed, 1)},
          tempo_(track_.tempo) {
        if (module.grooved_tracks.contains(number + 1)) use_groove(track_.speed);
        for (int channel = 0; channel < kChannelCount; ++channel)
            channels_.emplace_back(module, channel, omissions);
    }

    Performance play(FrameBudget& budget) {
        Performance heard{.name = track_.name};
        std::set<Position> visited;
        std::optional<Position> loop_start;
        std::size_t second_round = 0;
        for (Position at;;) {
            if (at == loop_start) {
                heard.loop_frames = heard.frames() - second_round;
                break;
            }
            if (!loop_start && !visited.insert(at).second) {
                loop_start = at;
                second_round = heard.frames();
                // At an uneven tempo, this makes the second round's rows as long as the first's.
                clock_ = clock_at_[at];
            }
            clock_at_[at] = clock_;
            const std::optional<Position> next = start_row(at);
            if (!next) break;
            for (int frames = frames_of_row(); frames > 0; --frames) {
                budget.spend_frame(track_.name);
                for (int channel = 0; channel < kChannelCount; ++channel)
                    heard.channels[channel].push_back(channels_[channel].next_frame());
            }
            at = *next;
        }
        return at_frame_rate(std::move(heard), module_.frame_rate);
    }

private:
    using Position = std::pair<int, int>;  // the order and the row

    void use_groove(int number) {
        const auto groove = module_.grooves.find(number);
        if (groove == module_.grooves.end()) return;
        speeds_ = groove->second;
        rows_at_speeds_ = 0;
    }

    // Gives the row that follows, or nothing if the song stops here.
    std::optional<Position> start_row(Position at) {
        const auto [order, row] = at;
        const int orders = static_cast<int>(track_.orders.size());
        const int next_order = (order + 1) % orders;
        std::optional<Position> jump, skip;
        for (int column = 0; column < std::ssize(track_.effect_columns); ++column) {
            const auto found = track_.cells.find({column, track_.orders[order][column], row});
            const Cell* cell = found == track_.cells.end() ? nullptr : &found->second;
            if (column < kChannelCount) channels_[column].start_row(cell);
            if (cell == nullptr) continue;
            if (column >= kChannelCount) leave_out(*cell, column);
            for (const auto [letter, value] : cell->effects) {
                if (letter == 'C') return std::nullopt;
                if (letter == 'B') jump = {std::min(value, orders - 1), 0};
                if (letter == 'D') skip = {next_order, std::min(value, track_.rows - 1)};
                if (letter == 'O') use_groove(value);
                if (letter == 'F') set_pace(std::max(value, 1));
            }
        }
        if (jump || skip) return jump ? jump : skip;
        return row + 1 < track_.rows ? Position{order, row + 1} : Position{next_order, 0};
    }

    void leave_out(const Cell& cell, int column) {
        if (cell.key != Cell::Key::kNote && std::ranges::all_of(cell.effects, steers_song)) return;
        omissions_.add(column == kSampleColumn ? "the DPCM channel" : "expansion audio", cell.line);
    }

    void set_pace(int value) {
        if (value >= module_.least_tempo && tempo_ != 0) {
            tempo_ = value;
        } else {
            speeds_ = {value};
        }
    }

    int frames_of_row() {
        const int speed = speeds_[rows_at_speeds_++ % speeds_.size()];
        return clock_.frames_of_row(speed, tempo_, module_.frame_rate);
    }

    const Module& module_;
    const Track& track_;
    Omissions& omissions_;
    std::vector<Channel> channels_;
    std::vector<int> speeds_;
    std::size_t rows_at_speeds_ = 0;
    int tempo_;
    RowClock clock_;
    std::map<Position, RowClock> clock_at_;
};

}  // namespace

std::vector<Performance> perform(const Module& module, Omissions& omissions) {
    FrameBudget budget;
    std::vector<Performance> performances;
    performances.reserve(module.tracks.size());
    for (int number = 0; number < std::ssize(module.tracks); ++number)
        performances.push_back(TrackPlayer(module, number, omissions).play(budget));
    return performances;
}

}  // namespace mmc3kit::music::famitracker
