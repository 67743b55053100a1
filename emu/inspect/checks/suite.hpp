// Every check, as one value that can be copied. It calls each for what it has an interest in.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/checks/check.hpp"

namespace mmc3kit::inspect {

class CheckSuite {
public:
    CheckSuite();
    CheckSuite(const CheckSuite& other);
    CheckSuite(CheckSuite&&) noexcept = default;
    CheckSuite& operator=(const CheckSuite& other) { return *this = CheckSuite(other); }
    CheckSuite& operator=(CheckSuite&&) noexcept = default;
    ~CheckSuite() = default;

    // Of every check, in the order in which they are called.
    static std::vector<std::string> names();
    // The name of the check that is being called.
    std::string_view running() const;
    int running_place() const { return running_; }

    void start(CheckContext& context, bool from_power_on);
    void on_event(CheckContext& context, const Event& event);
    void on_written(CheckContext& context, const Event& write);
    void on_call(CheckContext& context, const Call& call);
    void on_return(CheckContext& context, const Call& ended);
    // `probing` has bit n set if the check at place n has asked for this through its Probe.
    void on_instruction(CheckContext& context, const DecodedInstruction& instruction,
                        std::uint64_t probing);
    void on_access(CheckContext& context, const core::BusCycle& access, std::uint8_t reasons,
                   std::uint64_t probing = 0);
    void on_frame_end(CheckContext& context);

private:
    struct Roster;
    static const Roster& roster();

    template <class Action>
    void call_each(std::uint64_t checks, Action action);

    const Roster* roster_ = &roster();
    std::vector<std::unique_ptr<Check>> checks_;
    int running_ = 0;
};

}  // namespace mmc3kit::inspect
