#include "pipeline/manifest/values.hpp"
#include "tools/chrpack/commands.hpp"

namespace mmc3kit::cli {
namespace {

template <class Target, class Parse>
auto parsed_into(Target& target, Parse parse) {
    return [&target, parse](const std::string& text) { target = parse(text); };
}

auto number_from(int least, int most) {
    return [=](const std::string& text) {
        return static_cast<int>(number_in_range(text, least, most));
    };
}

auto set_true(std::optional<bool>& target) {
    return [&target](const std::string&) { target = true; };
}

}  // namespace

void add_sheet_options(Command& command, pipeline::ProjectRequest& request) {
    pipeline::ActorSettings& actors = request.actors;
    pipeline::PackSettings& pack = request.pack;
    command.option("--size", "WxH|keep",
                   "Larger frames shrink to fit; smaller ones are not enlarged (default 16x16)",
                   parsed_into(actors.size, pipeline::parse_size));
    command.option(
        "--max-size", "WxH|keep",
        "How large a lunge or a wide attack may be at its actor's scale (default: --size)",
        parsed_into(actors.max_size, pipeline::parse_size));
    command
        .option("--sprite-size", "MODE", "The PPU's sprite mode (default 8x8)",
                parsed_into(pack.sprite_height, pipeline::parse_sprite_height))
        .choices = {"8x8", "8x16"};
    command.option("--cell", "WxH|whole",
                   "Every image is a sheet of such cells, or one frame (default: inferred)",
                   parsed_into(actors.cell, pipeline::parse_cell));
    command.option("--margin", "N", "Pixels round a sheet's cells; with --cell",
                   parsed_into(actors.margin, pipeline::parse_gap));
    command.option("--spacing", "N", "Pixels between a sheet's cells; with --cell",
                   parsed_into(actors.spacing, pipeline::parse_gap));
    command
        .option("--order", "ORDER",
                "A sheet's rows or columns are animations, or it is a single one, or each cell is "
                "an actor (default: inferred)",
                parsed_into(actors.order, pipeline::parse_order))
        .choices = {"rows", "columns", "single", "actors"};
    command.option("--key", "RRGGBB",
                   "The colour that stands for transparent; also auto (default) or none",
                   parsed_into(actors.key, pipeline::parse_key));
    command.option("--exclude", "PATTERN", "Leave out the files that match", request.exclude);
}

void add_packing_options(Command& command, pipeline::ProjectRequest& request) {
    pipeline::ActorSettings& actors = request.actors;
    pipeline::PackSettings& pack = request.pack;
    command.option("--ticks", "N", "Video frames for which a frame is shown (default 6)",
                   parsed_into(actors.ticks, number_from(1, 255)));
    command.option("--pivot", "X,Y",
                   "The point that is drawn at an entity's position; also center (default), bottom "
                   "or top-left",
                   parsed_into(actors.pivot, pipeline::parse_pivot));
    command.option("--layers", "N",
                   "Lay up to N sprites over each other for more colours (default 1)",
                   parsed_into(actors.layers, number_from(1, 4)));
    command
        .option("--colours", "STYLE",
                "vivid (default) keeps each actor's hues; nearest has the least error",
                parsed_into(actors.vivid, pipeline::parse_vivid))
        .choices = {"nearest", "vivid"};
    command
        .option("--palettes", "MODE",
                "All actors share four palettes (default), or each has its own, which the game "
                "loads when it spawns",
                parsed_into(pack.palette_mode, pipeline::parse_palette_mode))
        .choices = {"shared", "own"};
    command.option("--keep-indices", "", "An indexed image's index modulo 4 is the pixel value",
                   set_true(actors.keep_indices));
    command.option("--strict", "", "Refuse any loss of pixels or colours", set_true(pack.strict));
    command
        .option("--bank-size", "SIZE",
                "auto takes 2 KiB only for what cannot work in 1 (default auto)",
                parsed_into(actors.bank_size, pipeline::parse_bank_size))
        .choices = {"auto", "1k", "2k"};
    command
        .option("--board", "BOARD", "Sets the capacity: 256, 128, 256 or 64 KiB (default mmc3)",
                parsed_into(pack.board, pipeline::parse_board))
        .choices = {"mmc3", "txsrom", "txsrom-256", "tqrom"};
    command.option("--first-bank", "N", "The KiB of CHR ROM at which the file starts (default 0)",
                   parsed_into(pack.first_bank, number_from(0, 255)));
    command.option("--prefix", "NAME", "Starts every symbol, so that a ROM can hold several packs",
                   parsed_into(pack.prefix, pipeline::parse_symbol));
    command.option("--segment", "NAME", "The ca65 segment of the tables (default RODATA)",
                   parsed_into(pack.segment, pipeline::parse_symbol));
}

}  // namespace mmc3kit::cli
