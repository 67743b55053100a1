// mmc3kit::support: the errors that every library but the core throws, bytes, text and files.
#pragma once

#include "support/bytes.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
