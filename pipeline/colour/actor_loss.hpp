// What one actor lost on the way to the NES.
#pragma once

#include <string>

namespace mmc3kit::pipeline {

struct ActorLoss {
    std::string actor;
    float amount = 0;    ///< Only for comparing actors.
    std::string what;    ///< Such as "keeps 20% of its hue".
    std::string remedy;  ///< The setting that would help.
};

}  // namespace mmc3kit::pipeline
