#include "pipeline/manifest/manifest.hpp"

namespace mmc3kit::pipeline {
namespace {

template <class Settings, class... Members>
Settings fill_gaps(Settings stronger, const Settings& weaker, Members... members) {
    ((stronger.*members = stronger.*members ? stronger.*members : weaker.*members), ...);
    return stronger;
}

}  // namespace

PackSettings PackSettings::over(const PackSettings& weaker) const {
    using S = PackSettings;
    return fill_gaps(*this, weaker, &S::sprite_height, &S::board, &S::first_bank, &S::prefix,
                     &S::segment, &S::strict, &S::palette_mode);
}

ActorSettings ActorSettings::over(const ActorSettings& weaker) const {
    using S = ActorSettings;
    return fill_gaps(*this, weaker, &S::size, &S::cell, &S::margin, &S::spacing, &S::order,
                     &S::ticks, &S::loop, &S::pivot, &S::layers, &S::vivid, &S::key,
                     &S::keep_indices, &S::bank_size, &S::share_bank, &S::measured_in_source,
                     &S::max_size);
}

}  // namespace mmc3kit::pipeline
