#include "emu/inspect/checks/suite.hpp"

#include <algorithm>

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

}  // namespace

// Who is called for what, by their places in the list. It is the same for every suite, so a
// snapshot need not copy it.
struct CheckSuite::Roster {
    Roster();

    std::vector<std::string> names;
    std::vector<int> everyone;
    std::array<std::vector<int>, kEventKinds> by_event;
    std::array<std::vector<int>, 256> by_reasons;  // for each set of WatchReason bits
};

CheckSuite::Roster::Roster() {
    for (int check = 0; check < std::ssize(kCheckMakers); ++check) {
        std::ranges::replace(names.emplace_back(kCheckMakers[check].identifier), '_', '-');
        everyone.push_back(check);
        const Interests interests = kCheckMakers[check].make()->interests();
        for (std::size_t kind = 0; kind < by_event.size(); ++kind) {
            if ((interests.events >> kind & 1) != 0) by_event[kind].push_back(check);
        }
        for (std::size_t reasons = 0; reasons < by_reasons.size(); ++reasons) {
            if ((interests.watches & reasons) != 0) by_reasons[reasons].push_back(check);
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
void CheckSuite::call_each(const std::vector<int>& checks, Action action) {
    for (const int check : checks) {
        running_ = check;
        action(*checks_[check]);
    }
}

void CheckSuite::start(CheckContext& context, bool from_power_on) {
    call_each(roster_->everyone, [&](Check& check) { check.start(context, from_power_on); });
}

void CheckSuite::on_event(CheckContext& context, const Event& event) {
    call_each(roster_->by_event[static_cast<std::size_t>(event.kind)],
              [&](Check& check) { check.on_event(context, event); });
}

void CheckSuite::on_written(CheckContext& context, const Event& write) {
    call_each(roster_->by_event[static_cast<std::size_t>(write.kind)],
              [&](Check& check) { check.on_written(context, write); });
}

void CheckSuite::on_access(CheckContext& context, const core::BusCycle& access,
                           std::uint8_t reasons) {
    call_each(roster_->by_reasons[reasons],
              [&](Check& check) { check.on_access(context, access); });
}

void CheckSuite::on_frame_end(CheckContext& context) {
    call_each(roster_->everyone, [&](Check& check) { check.on_frame_end(context); });
}

}  // namespace mmc3kit::inspect
