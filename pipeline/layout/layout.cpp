#include "pipeline/layout/layout.hpp"

#include <zlib.h>

#include <algorithm>

namespace mmc3kit::pipeline {

std::uint32_t chr_checksum(std::span<const std::uint8_t> bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

const Bank* find_bank(const Layout& layout, int kib) {
    for (const Bank& bank : layout.banks) {
        if (kib >= bank.bank && kib < bank.bank + bank.bank_kb) return &bank;
    }
    return nullptr;
}

const Actor* find_actor(const Layout& layout, std::string_view name) {
    for (const Actor& actor : layout.actors) {
        if (actor.name == name) return &actor;
    }
    return nullptr;
}

const std::vector<Palette>& palettes_for(const Layout& layout, const Actor& actor) {
    if (!actor.palettes.empty()) return actor.palettes;
    for (const Scene& scene : layout.scenes) {
        if (!scene.palettes.empty() &&
            std::find(scene.actors.begin(), scene.actors.end(), actor.name) != scene.actors.end()) {
            return scene.palettes;
        }
    }
    return layout.palettes;
}

std::vector<Palette> own_palettes(const Layout& layout) {
    std::vector<Palette> all;
    for (const Actor& actor : layout.actors) {
        for (const Palette& palette : actor.palettes) {
            if (std::find(all.begin(), all.end(), palette) == all.end()) all.push_back(palette);
        }
    }
    return all;
}

std::vector<std::uint8_t> cell_palettes(const Background& background) {
    std::vector<std::uint8_t> palettes;
    for (int row = 0; row < background.rows; row += background.cell.height / 8) {
        for (int column = 0; column < background.columns; column += background.cell.width / 8)
            palettes.push_back(background.tile_palettes[row * background.columns + column]);
    }
    return palettes;
}

std::vector<std::uint8_t> attribute_bytes(const Background& background) {
    const int across = divide_up(background.columns, 4);
    std::vector<std::uint8_t> bytes(across * divide_up(background.rows, 4));
    for (int row = 0; row < background.rows; row += 2) {
        for (int column = 0; column < background.columns; column += 2) {
            const int palette = background.tile_palettes[row * background.columns + column];
            bytes[row / 4 * across + column / 4] |= palette << ((row & 2) * 2 + (column & 2));
        }
    }
    return bytes;
}

}  // namespace mmc3kit::pipeline
