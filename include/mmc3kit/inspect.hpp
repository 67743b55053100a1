// mmc3kit::inspect: frame records, checks, expectations, reports and the debugger.
#pragma once

#include "emu/inspect/checks/catalog.hpp"
#include "emu/inspect/debugger/session.hpp"
#include "emu/inspect/expect/expectations.hpp"
#include "emu/inspect/game/annotations.hpp"
#include "emu/inspect/history/run_history.hpp"
#include "emu/inspect/report/check_report.hpp"
#include "emu/inspect/run/inspection.hpp"
#include "emu/inspect/trace/trace_writer.hpp"
#include "mmc3kit/host.hpp"
#include "mmc3kit/layout.hpp"
