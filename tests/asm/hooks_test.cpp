// Where a hook may lie, and what the linker says when it lies elsewhere.
#include <fmt/core.h>

#include <array>

#include "tests/asm/hand_build.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

ProcessResult build_hook(const std::string& driver, const std::string& hook,
                         const std::string& segment) {
    return build_by_hand(driver, "game.s",
                         fmt::format(".include \"mmc3.inc\"\n"
                                     "{0} tick\n"
                                     ".segment \"{1}\"\n"
                                     ".proc tick\ninner: rts\n.endproc\n"
                                     "{0} tick::inner\n"
                                     ".code\nmain: jmp main\n",
                                     hook, segment));
}

}  // namespace

TEST_CASE("a hook in a switched bank is a link error that says why") {
    const std::string hook = GENERATE("ON_NMI", "ON_IRQ", "ON_EVICT");
    const ProcessResult result = build_hook("tsrom", hook, GENERATE("BANK0", "BANK3"));
    CHECK(result.status != 0);
    CHECK_THAT(result.err, has_text("game.s") && has_text(hook + ": tick lies in a switched bank"));
    CHECK(build_hook("tsrom", hook, "CODE").status == 0);
}

TEST_CASE("a hook may lie in a bank that is sure to be mapped") {
    CHECK(build_hook("tlrom", "ON_NMI", "BANK1").status == 0);  // 32 KiB
    CHECK(build_hook("tsrom", "ON_RESET", "BANK1").status == 0);
    CHECK_THAT(build_hook("tsrom", "ON_RESET", "BANK2").err,
               has_text("ON_RESET: tick lies in a bank that is not mapped at reset"));
}

TEST_CASE("a main in a bank that reset does not map gets a warning from the linker") {
    const std::string warning = "main lies in a bank that is not mapped at reset";
    const auto in_both = [](int bank) {
        return std::array{
            build_by_hand("tsrom", "game.s",
                          fmt::format(".export main\n.segment \"BANK{}\"\nmain: jmp main\n", bank)),
            build_by_hand(
                "citizen", "game.c",
                fmt::format("#include <mmc3.h>\nBANK_BEGIN({})\nvoid main(void) {{}}\nBANK_END\n",
                            bank))};
    };
    for (const ProcessResult& result : in_both(2)) CHECK_THAT(result.err, has_text(warning));
    for (const ProcessResult& result : in_both(1)) CHECK(result.err.empty());
}

TEST_CASE("a hook of C in a switched bank is a link error too") {
    const std::string hook = GENERATE("ON_RESET()", "ON_NMI()", "ON_IRQ()", "ON_EVICT(entity)");
    const ProcessResult result = build_by_hand(
        "citizen", "game.c",
        "#include <mmc3.h>\nBANK_BEGIN(2)\n" + hook + " {}\nBANK_END\nvoid main(void) {}\n");
    CHECK(result.status != 0);
    CHECK_THAT(result.err, has_text(hook.substr(0, hook.find('(')) + ": the function lies in a"));
}

}  // namespace mmc3kit::testing
