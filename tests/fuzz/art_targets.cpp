#include "emu/inspect/art/art.hpp"
#include "pipeline/pack.hpp"
#include "pipeline/read/maps/maps.hpp"
#include "pipeline/report/summary.hpp"
#include "pipeline/write/tables.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "tests/fuzz/targets.hpp"

namespace mmc3kit::fuzz {
namespace {

// A row of 8x8 cells, each with a different blob in three colours.
Bytes sample_png(int cells) {
    pipeline::Image image(8 * cells, 8);
    for (int x = 0; x < image.width; ++x) {
        for (int y = 1; x % 8 > 0 && x % 8 < 7 && y < 7; ++y) {
            const auto shade = static_cast<std::uint8_t>((x / 8 + x * y) % 3 * 120);
            image.at(x, y) = {shade, 40, static_cast<std::uint8_t>(255 - shade), 255};
        }
    }
    return pipeline::encode_png(image);
}

pipeline::Project sample_project() {
    static const pipeline::Project project{.files = {{"bat.png", sample_png(2)},
                                                     {"font.png", sample_png(1)},
                                                     {"hero.png", sample_png(4)}}};
    return project;
}

// The fuzzer reaches further than the parser: what chrpack accepts, it must pack or refuse, and
// what it writes, nesinspect must read.
void pack_and_read_back(const pipeline::Project& project) {
    pipeline::Notes notes;
    const pipeline::Pack pack = pipeline::pack_project(project, notes);
    pipeline::tables_source(pack.layout);
    pipeline::tables_include(pack.layout);
    pipeline::tables_c_header(pack.layout);
    pipeline::summary_text(pack, true);
    try {
        pipeline::parse_layout(pipeline::layout_json(pack.layout));
    } catch (const InputError& error) {
        require(false, error.what());
    }
}

// The file lies beside a PNG, so that it is also looked for in that. Large pictures are only
// decoded, since packing them would take the fuzzer's time and show nothing new.
void try_source(const std::string& path, ByteView input) {
    constexpr std::int64_t kMostPackedPixels = 8192;
    pipeline::Project project = sample_project();
    project.files = {{path, Bytes(input.begin(), input.end())}, project.files.back()};
    pipeline::Notes notes;
    std::int64_t pixels = 0;
    for (const pipeline::Source& source :
         pipeline::decode_sources(project.files, true, notes, {})) {
        pixels += std::ssize(source.image.pixels);
        if (!source.sheet) continue;
        for (const pipeline::AsepriteFrame& frame : source.sheet->frames) {
            require(source.image.bounds().contains(frame.rect), "a frame lies outside its image");
            pixels += std::int64_t{frame.size.width} * frame.size.height;
        }
    }
    if (pixels <= kMostPackedPixels) pack_and_read_back(project);
}

}  // namespace

void try_manifest(ByteView input) {
    pipeline::Project project = sample_project();
    project.manifest = pipeline::parse_manifest(as_text(input));
    pack_and_read_back(project);
}

void try_sheet(ByteView input) {
    pipeline::looks_like_aseprite(input);
    pipeline::parse_aseprite(as_text(input), "hero.json");
    try_source("hero.json", input);
}

void try_atlas(ByteView input) { try_source("hero.xml", input); }
void try_aseprite(ByteView input) { try_source("orc.aseprite", input); }
void try_gif(ByteView input) { try_source("orc.gif", input); }
void try_bmp(ByteView input) { try_source("orc.bmp", input); }

// Text is a session. Other input is told by its first byte, and stands in for one of four exports.
void try_nexxt(ByteView input) {
    pipeline::Project project = sample_project();
    project.files = {{"a.nam", Bytes(1024, 1)},
                     {"a.chr", Bytes(64, 7)},
                     {"a.pal", Bytes(16, 2)},
                     {"a.map"},
                     {"a.nss"},
                     project.files[1]};
    const bool exported = !input.empty() && input[0] < 4;
    pipeline::ArtFile& file = project.files[exported ? input[0] : 4];
    file.bytes.assign(input.begin() + (exported ? 1 : 0), input.end());
    project.manifest = pipeline::parse_manifest("[backgrounds.a]\nsource = '" +
                                                (file.path == "a.pal" ? "a.nam" : file.path) +
                                                "'\n[backgrounds.font]\nshare = 'a'");
    pack_and_read_back(project);
}

// A map, and after each zero byte one of the files that it may name.
void try_tiled(ByteView input) {
    constexpr std::size_t kMostPackedBlocks = 32;
    pipeline::Project project{
        pipeline::parse_manifest("[maps.a]\nlossy = true\nfirst_tile = 250\nflags = 'water'"),
        {{"a.tmx"}, {"set.tsx"}, {"thing.tx"}, sample_project().files.back()}};
    const auto parts = split(as_text(input), '\0');
    for (std::size_t i = 0; i < std::min<std::size_t>(parts.size(), 3); ++i)
        project.files[i].bytes.assign(parts[i].begin(), parts[i].end());
    pipeline::Notes notes;
    const auto maps = pipeline::map_sources(project.files, project.manifest, notes);
    if (maps.sources[0].map_art->blocks.size() <= kMostPackedBlocks) pack_and_read_back(project);
}

void try_layout(ByteView input) {
    static const Bytes chr(8 * kKiB, 0x3C);
    const pipeline::Layout layout = pipeline::parse_layout(as_text(input));
    pipeline::layout_json(layout);
    inspect::Art art;
    art.add(layout, "in.layout.json", chr);
    for (int bank = 0; bank < 8; ++bank) {
        art.describe_bank(bank);
        art.describe_tile(bank, bank);
    }
}

}  // namespace mmc3kit::fuzz
