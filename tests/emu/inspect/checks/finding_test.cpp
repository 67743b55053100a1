#include "emu/inspect/model/finding.hpp"

#include "tests/common/catch.hpp"

namespace mmc3kit::inspect {
namespace {

void occur(FindingLog& log, Severity severity, std::uint64_t key, std::uint64_t cycle) {
    const Moment at{.cycle = cycle};
    if (log.fold("ppu-busy", severity, key, at) != nullptr) return;
    log.add({.check = "ppu-busy", .severity = severity, .at = at, .key = key});
}

}  // namespace

TEST_CASE("repeats fold into the first finding, and replays add nothing") {
    FindingLog log;
    for (const std::uint64_t cycle : {10, 20, 30, 10, 20, 30, 40}) {
        occur(log, Severity::kError, 1, cycle);
    }
    REQUIRE(log.all().size() == 1);
    CHECK(log.all()[0].count == 4);
    CHECK(log.all()[0].at.cycle == 10);
    CHECK(log.all()[0].last.cycle == 40);
    CHECK(log.occurrences() == 7);
}

TEST_CASE("the log is bounded, and a flood of warnings hides no error") {
    FindingLog log;
    for (std::uint64_t n = 0; n < 1000; ++n) occur(log, Severity::kWarning, n, n);
    occur(log, Severity::kError, 0, 1000);
    CHECK(log.count(Severity::kWarning) == FindingLog::kMaxPerCheck);
    CHECK(log.count(Severity::kError) == 1);
    std::uint64_t total = 0;
    for (const Finding& finding : log.all()) total += finding.count;
    CHECK(total == 1001);
}

TEST_CASE("findings of one frame share its picture, up to a limit") {
    FindingLog log;
    const FindingPicture pixels(4, 7);
    for (std::uint32_t frame = 0; frame <= FindingLog::kMaxPictures; ++frame) {
        log.add({.at = {.frame = frame}});
        log.add({.at = {.frame = frame}});
        log.attach_picture(frame, pixels);
    }
    REQUIRE(log.all()[0].picture);
    CHECK(*log.all()[0].picture == pixels);
    CHECK(log.all()[0].picture == log.all()[1].picture);
    CHECK_FALSE(log.all().back().picture);
}

}  // namespace mmc3kit::inspect
