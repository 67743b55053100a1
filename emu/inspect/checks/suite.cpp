#include "emu/inspect/checks/suite.hpp"

#include <algorithm>
#include <bit>

#include "emu/inspect/checks/all.hpp"

namespace mmc3kit::inspect {
namespace {

struct CheckMaker {
    std::string_view identifier;
    std::unique_ptr<Check> (*make)();
};

#define MMC3KIT_CHECK_MAKER(name) CheckMaker{#name, make_##name##_check},
constexpr std::array kCheckMakers{MMC3KIT_CHECKS(MMC3KIT_CHECK_MAKER)};
#undef MMC3KIT_CHECK_MAKER
static_assert(kCheckMakers.size() <= 64, "a set of checks needs a bit for each");

}  // namespace

// Who is called for what, with a bit for each place in the list. It is the same for every suite, so
// a snapshot need not copy it.
struct CheckSuite::Roster {
    Roster();

    std::uint64_t for_event(const Event& event) const {
        const bool scrolls = event.kind == EventKind::kPpuWrite &&
                             (event.address == 0x2005 || event.address == 0x2006);
        return by_event[static_cast<std::size_t>(event.kind)] &
               (scrolls ? for_scroll_writes : everyone);
    }

    std::vector<std::string> names;
    std::uint64_t everyone = 0;
    std::uint64_t for_calls = 0;
    std::uint64_t for_returns = 0;
    std::uint64_t for_scroll_writes = 0;
    std::array<std::uint64_t, kEventKinds> by_event{};
    std::array<std::uint64_t, 256> by_reasons{};  // for each set of WatchReason bits
};

CheckSuite::Roster::Roster() {
    for (int check = 0; check < std::ssize(kCheckMakers); ++check) {
        std::ranges::replace(names.emplace_back(kCheckMakers[check].identifier), '_', '-');
        const std::uint64_t bit = std::uint64_t{1} << check;
        everyone |= bit;
        const Interests interests = kCheckMakers[check].make()->interests();
        if (interests.calls) for_calls |= bit;
        if (interests.scroll_writes) for_scroll_writes |= bit;
        if (interests.returns) for_returns |= bit;
        for (std::size_t kind = 0; kind < by_event.size(); ++kind) {
            if ((interests.events >> kind & 1) != 0) by_event[kind] |= bit;
        }
        for (std::size_t reasons = 0; reasons < by_reasons.size(); ++reasons) {
            if ((interests.watches & reasons) != 0) by_reasons[reasons] |= bit;
        }
    }
}

const CheckSuite::Roster& CheckSuite::roster() {
    static const Roster shared;
    return shared;
}

CheckSuite::CheckSuite() {
    checks_.reserve(kCheckMakers.size());
    for (const CheckMaker& maker : kCheckMakers) checks_.push_back(maker.make());
}

CheckSuite::CheckSuite(const CheckSuite& other) {
    checks_.reserve(other.checks_.size());
    for (const std::unique_ptr<Check>& check : other.checks_) checks_.push_back(check->copy());
}

std::vector<std::string> CheckSuite::names() { return roster().names; }

std::string_view CheckSuite::running() const { return roster_->names[running_]; }

template <class Action>
void CheckSuite::call_each(std::uint64_t checks, Action action) {
    for (; checks != 0; checks &= checks - 1) {
        running_ = std::countr_zero(checks);
        action(*checks_[running_]);
    }
}

void CheckSuite::start(CheckContext& context, bool from_power_on) {
    call_each(roster_->everyone, [&](Check& check) { check.start(context, from_power_on); });
}

void CheckSuite::on_event(CheckContext& context, const Event& event) {
    call_each(roster_->for_event(event), [&](Check& check) { check.on_event(context, event); });
}

void CheckSuite::on_written(CheckContext& context, const Event& write) {
    call_each(roster_->for_event(write), [&](Check& check) { check.on_written(context, write); });
}

void CheckSuite::on_call(CheckContext& context, const Call& call) {
    call_each(roster_->for_calls, [&](Check& check) { check.on_call(context, call); });
}

void CheckSuite::on_return(CheckContext& context, const Call& ended) {
    call_each(roster_->for_returns, [&](Check& check) { check.on_return(context, ended); });
}

void CheckSuite::on_instruction(CheckContext& context, const DecodedInstruction& instruction,
                                std::uint64_t probing) {
    call_each(probing, [&](Check& check) { check.on_instruction(context, instruction); });
}

void CheckSuite::on_access(CheckContext& context, const core::BusCycle& access,
                           std::uint8_t reasons, std::uint64_t probing) {
    call_each(roster_->by_reasons[reasons] | probing,
              [&](Check& check) { check.on_access(context, access); });
}

void CheckSuite::on_frame_end(CheckContext& context) {
    call_each(roster_->everyone, [&](Check& check) { check.on_frame_end(context); });
}

}  // namespace mmc3kit::inspect
