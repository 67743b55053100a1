#include "pipeline/nes/oklab.hpp"

#include <algorithm>
#include <array>

namespace mmc3kit::pipeline {

Lab to_lab(Rgba colour) {
    static const auto kLinear = [] {
        std::array<double, 256> table{};
        for (int i = 0; i < 256; ++i) {
            const double c = i / 255.0;
            table[i] = c <= 0.04045 ? c / 12.92 : std::pow((c + 0.055) / 1.055, 2.4);
        }
        return table;
    }();
    const double r = kLinear[colour.r];
    const double g = kLinear[colour.g];
    const double b = kLinear[colour.b];
    const double l = std::cbrt(0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b);
    const double m = std::cbrt(0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b);
    const double s = std::cbrt(0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b);
    // Rounded, so that the last bit of a system's cube root cannot change the output.
    const auto scaled = [](double x) { return static_cast<float>(std::round(x * 6400) / 64); };
    return {scaled(0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s),
            scaled(1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s),
            scaled(0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s)};
}

int channel_gap(Rgba x, Rgba y) {
    return std::max({std::abs(x.r - y.r), std::abs(x.g - y.g), std::abs(x.b - y.b)});
}

}  // namespace mmc3kit::pipeline
