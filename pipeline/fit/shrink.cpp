#include "pipeline/fit/shrink.hpp"

#include "pipeline/fit/cut_lines.hpp"
#include "pipeline/fit/resample.hpp"

namespace mmc3kit::pipeline {

std::vector<InkPicture> shrink(const InkedArt& art, Size size) {
    const InkDistances apart = ink_distances(art.inks);
    const InkPicture& first = art.pictures[0];
    std::vector<double> across(first.width + 1);
    std::vector<double> down(first.height + 1);
    for (const InkPicture& picture : art.pictures) {
        add_line_changes(across, picture, picture.bounds(), Axis::kX, apart);
        add_line_changes(down, picture, picture.bounds(), Axis::kY, apart);
    }
    const std::vector<int> xs = is_mirrored(first, first.bounds())
                                    ? mirrored_borders(across, size.width)
                                    : even_borders(across, size.width);
    const std::vector<int> ys = even_borders(down, size.height);
    const Resampler resampler(art, apart, 0, 1.0 * first.height / size.height);
    std::vector<InkPicture> pictures;
    pictures.reserve(art.pictures.size());
    for (const InkPicture& picture : art.pictures)
        pictures.push_back(resampler.resample(picture, xs, ys));
    return pictures;
}

}  // namespace mmc3kit::pipeline
