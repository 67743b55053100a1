// Text as a JSON string, spelt as chrpack spells it.
#pragma once

#include "pipeline/layout/json_fields.hpp"

namespace mmc3kit::inspect {

using pipeline::json_string;

}  // namespace mmc3kit::inspect
