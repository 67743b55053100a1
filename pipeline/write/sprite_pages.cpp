#include "pipeline/write/sprite_pages.hpp"

#include <algorithm>
#include <cstdint>

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kPageEntries = 255;
constexpr std::uint8_t kFirstOfFrame = 0x80;

SpriteColumns sprite_columns(const FrameRecord& record) {
    SpriteColumns columns;
    const Frame& frame = *record.frame;
    for (const Sprite& sprite : frame.sprites) {
        columns[0].push_back((sprite.y - frame.pivot.y - record.box.y) |
                             (columns[0].empty() ? kFirstOfFrame : 0));
        columns[1].push_back(sprite.tile);
        columns[2].push_back(oam_attributes(sprite));
        columns[3].push_back(sprite.x - frame.pivot.x - record.box.x);
    }
    return columns;
}

}  // namespace

SpritePages::Place SpritePages::add(const FrameRecord& record) {
    const auto [entry, added] = places_.try_emplace(sprite_columns(record));
    if (!added) return entry->second;
    auto page = std::ranges::find_if(pages_, [&](const SpriteColumns& one) {
        return one[0].size() + record.frame->sprites.size() <= kPageEntries;
    });
    if (page == pages_.end()) page = pages_.emplace(page);
    entry->second = {static_cast<std::size_t>(page - pages_.begin()), (*page)[0].size()};
    for (std::size_t i = 0; i < page->size(); ++i)
        (*page)[i].insert((*page)[i].end(), entry->first[i].begin(), entry->first[i].end());
    return entry->second;
}

SpriteColumns SpritePages::page(std::size_t number) const {
    SpriteColumns columns = pages_.at(number);
    columns[0].push_back(kFirstOfFrame);
    return columns;
}

}  // namespace mmc3kit::pipeline
