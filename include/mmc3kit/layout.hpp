// mmc3kit::layout: where chrpack put every tile, and PNG in memory. See docs/layout.md.
#pragma once

#include "mmc3kit/support.hpp"
#include "pipeline/layout/image.hpp"
#include "pipeline/layout/layout.hpp"
