// Going back. The past is replayed in stretches, the latest first, and the last place that fits in
// a stretch is the answer. Between two stretches the console is put back where it was.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/inspect/debugger/session.hpp"

namespace mmc3kit::inspect {
namespace {

// The longest stretches, in frames. They keep a front end awake, and the way back cheap beside
// them.
constexpr std::uint32_t kLongestReplay = 32;
constexpr std::uint32_t kLongestScouting = 256;

std::string words_for(const FoundWrite& write, const std::string& writer,
                      const std::string& target) {
    const std::string before =
        write.old_value ? fmt::format(", which held ${:02X}", *write.old_value) : "";
    return fmt::format("{} ${:02X} to {}{}", writer, write.value, target, before);
}

}  // namespace

Session::Search& Session::begin_search(Search::For goal) {
    resume();
    resumed_cycle_.reset();
    search_ = Search{.goal = goal,
                     .origin = here(),
                     .edition = edition(),
                     .end = here(),
                     .frames = 1,
                     .arrival = {Stop::Kind::kStep}};
    return *search_;
}

void Session::step_back(Step kind, bool by_source) {
    if (kind == Step::kLine || kind == Step::kFrame) {
        begin_search(kind == Step::kLine ? Search::For::kScanline : Search::For::kFrame);
    } else {
        begin_search(Search::For::kStep)
            .filter.emplace(kind, by_source, code_map(), next_code(), calls(), now().cycle);
    }
}

void Session::run_back() { begin_search(Search::For::kBreakpoint); }

void Session::run_back_to(CodeAddress address) {
    begin_search(Search::For::kStep).code = {address, address.pc};
}

void Session::who_wrote(const WriteTarget& target, bool changes_only,
                        std::optional<Moment> before) {
    Search& search = begin_search(Search::For::kWrite);
    search.target = target;
    search.changes_only = changes_only;
    if (before && before->cycle < now().cycle && before->cycle > history_start().cycle &&
        before->frame >= first_frame() && before->frame <= frames_done()) {
        search.end = {before->cycle, before->frame, true};
    }
}

std::optional<std::uint32_t> Session::searched_frame() const {
    return search_ ? std::optional(search_->end.frames_done) : std::nullopt;
}

void Session::search_on() {
    Search& search = *search_;
    if (here() != search.origin || edition() != search.edition) return pause();
    const auto can_stop = [&](const Breakpoint& breakpoint) { return wants(breakpoint); };
    if (search.goal == Search::For::kWrite) {
        search_for_write();
    } else if (search.goal == Search::For::kFrame) {
        if (frames_done() + (mid_frame() ? 1 : 0) <= first_frame() + 1)
            return end_search_at_start();
        // At the start of a frame that has had its buttons, no time has passed since the last.
        const Bookmark origin = search.origin;
        Timeline::step_back();
        if (now().cycle == origin.cycle) {
            search.origin = here();
            return search_on();
        }
        stop_with({Stop::Kind::kStep});
    } else if (search.goal == Search::For::kBreakpoint &&
               std::ranges::none_of(breakpoints_, can_stop)) {
        end_search_at_start();
    } else {
        search_by_replay();
    }
    if (search_) go_to(search_->origin);
}

void Session::search_by_replay() {
    Search& search = *search_;
    // Most steps end in the first stretch or the second, which are a frame each.
    for (bool again = true; again; again = search.frames <= 2) {
        const Bookmark start = review_before(search.end, search.frames);
        search.found.reset();
        while (now().cycle < search.end.cycle) {
            play_listening({});
            std::optional<Stop> stop = std::exchange(coming_stop_, std::nullopt);
            if (stop && now().cycle < search.origin.cycle)
                search.found = {here(), std::move(*stop)};
        }
        // A line that began in this stretch may run on into the later one.
        if (search.found && search.later && search.found->spot != search.later->spot) {
            return end_search(search.later->at, search.later->stop);
        }
        if (search.found) search.later = search.found;
        const bool no_more = start.cycle <= history_start().cycle;
        if (search.later && (no_more || !search.later->may_begin_earlier)) {
            return end_search(search.later->at, search.later->stop);
        }
        if (no_more) return end_search_at_start();
        search.end = start;
        search.frames = std::min(2 * search.frames, kLongestReplay);
    }
}

void Session::note_step(CodeAddress code) {
    Search& search = *search_;
    const std::uint64_t cycle = now().cycle;
    if (cycle >= search.end.cycle) return stop_playing();
    if (search.code && search.code->contains(code)) {
        search.found = {{cycle, frames_done(), true}, search.arrival};
    }
    if (!search.filter) return;
    const auto spot = search.filter->spot_of(code, calls(), cycle);
    if (!spot || (search.found && search.found->spot == spot)) return;
    const bool may_begin_earlier = !search.found && spot->line;
    search.found = {{cycle, frames_done(), true}, search.arrival, spot, may_begin_earlier};
}

void Session::search_for_write() {
    Search& search = *search_;
    WriteScout scout(console(), search.target, search.changes_only);
    const std::string name = describe(search.target, console(), symbols());
    if (!scout.can_be_written()) {
        return stop_with(
            {Stop::Kind::kNoWrite, name + " is neither RAM nor a register of this board"});
    }
    const Bookmark start = scout_before(search.end, search.frames, scout);
    const std::optional<FoundWrite>& write = scout.last_write();
    if (!write && start.cycle > history_start().cycle) {
        search.end = start;
        search.frames = std::min(4 * search.frames, kLongestScouting);
    } else if (write && write->source) {
        search.dma = write;
        search.target = *write->source;
        search.end = write->at;
        search.frames = 1;
    } else if (write && write->by != FoundWrite::By::kPowerOn) {
        go_to_write(*write);
    } else if (search.dma) {
        go_to_write(*std::exchange(search.dma, std::nullopt));
    } else {
        const bool loaded = !write && history_start().cycle != 0;
        end_search(search.origin, {Stop::Kind::kNoWrite,
                                   fmt::format("Nothing has {} {} since {}",
                                               search.changes_only ? "changed" : "written", name,
                                               loaded ? "the state was loaded" : "power-on")});
    }
}

void Session::go_to_write(const FoundWrite& write) {
    Search& search = *search_;
    std::string target = describe(write.target, console(), symbols());
    const std::size_t address = write.target.address;
    if (write.target.space == MemorySpace::kCpu && address >= 0x6000 && address < 0x8000 &&
        console().memory(core::Memory::kPrgRam).size() > kPrgBankBytes) {
        target += " in the bank of RAM that was mapped";
    }
    const std::string onward =
        search.dma ? "; DMA copies it to " + describe(search.dma->target, console(), symbols())
                   : "";
    if (write.by == FoundWrite::By::kUser || write.by == FoundWrite::By::kInterrupt) {
        const char* writer =
            write.by == FoundWrite::By::kUser ? "You wrote" : "An interrupt pushed";
        return end_search(write.at,
                          {Stop::Kind::kWrite, words_for(write, writer, target) + onward});
    }
    // The instruction is the last that began before the write's cycle.
    const char* writer =
        write.by == FoundWrite::By::kOamDma ? "This DMA copies" : "This instruction writes";
    search.goal = Search::For::kStep;
    search.filter.emplace(Step::kInto, false, code_map(), next_code(), calls(), now().cycle);
    search.arrival = {Stop::Kind::kWrite, words_for(write, writer, target) + onward};
    search.end = write.at;
    search.frames = 1;
    search_by_replay();
}

void Session::end_search(Bookmark at, Stop stop) {
    search_.reset();
    go_to(at);
    stop_with(std::move(stop));
}

void Session::end_search_at_start() {
    const bool loaded = history_start().cycle != 0;
    end_search(history_start(),
               {Stop::Kind::kHistoryStart, loaded ? "The history starts here, at the loaded state"
                                                  : "The history starts here, at power-on"});
}

}  // namespace mmc3kit::inspect
