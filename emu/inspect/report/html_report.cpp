// The report as one page. Names from the ROM's files travel as JSON, and the scripts put them into
// the page only as text nodes.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "embedded/kPageBanks.hpp"
#include "embedded/kPageCharts.hpp"
#include "embedded/kPageCommon.hpp"
#include "embedded/kPageCpu.hpp"
#include "embedded/kPageFindings.hpp"
#include "embedded/kPageIrq.hpp"
#include "embedded/kPageMain.hpp"
#include "embedded/kPageSprites.hpp"
#include "embedded/kPageStyle.hpp"
#include "embedded/kPageTimeline.hpp"
#include "emu/inspect/report/check_report.hpp"
#include "emu/inspect/report/page_data.hpp"
#include "emu/inspect/report/report_json.hpp"
#include "emu/inspect/text/json_writer.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr std::size_t kMaxPageBytes = 9 * kMiB;
constexpr std::size_t kFirstPageBudget = 3 * kMiB;

constexpr std::string_view kPageFrame = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title} - nesinspect</title>
<style>
{style}</style>
</head>
<body>
<noscript><pre>{text}</pre></noscript>
<script type="application/json" id="report-data">{report}</script>
<script type="application/json" id="page-data">{page}</script>
<script>
"use strict";
{scripts}</script>
</body>
</html>
)";

}  // namespace

std::string html_report(const CheckReport& report) {
    using namespace embedded;
    std::string scripts;
    for (const std::string_view part : {kPageCommon, kPageCharts, kPageFindings, kPageTimeline,
                                        kPageBanks, kPageSprites, kPageIrq, kPageCpu, kPageMain}) {
        scripts += part;
    }
    const std::string data = json_text(report_as_json(report), JsonStyle::kInScript);
    const std::string text = escape_html(text_report(report, true));
    for (std::size_t budget = kFirstPageBudget;; budget /= 4) {
        std::string page = fmt::format(
            kPageFrame, fmt::arg("title", escape_html(printable(report.rom.name))),
            fmt::arg("style", kPageStyle), fmt::arg("text", text), fmt::arg("report", data),
            fmt::arg("page", json_text(page_data(report, budget), JsonStyle::kInScript)),
            fmt::arg("scripts", scripts));
        if (page.size() <= kMaxPageBytes || budget < 64 * kKiB) return page;
    }
}

}  // namespace mmc3kit::inspect
