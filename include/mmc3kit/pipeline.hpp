// mmc3kit::pipeline: what chrpack does, from a folder of art to CHR data, tables and previews.
#pragma once

#include "mmc3kit/layout.hpp"
#include "pipeline/pack.hpp"
#include "pipeline/report/html.hpp"
#include "pipeline/report/preview.hpp"
#include "pipeline/report/summary.hpp"
#include "pipeline/report/unpack.hpp"
#include "pipeline/write/neslib.hpp"
#include "pipeline/write/tables.hpp"
