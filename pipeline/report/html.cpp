#include "pipeline/report/html.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "embedded/kPackPageEnd.hpp"
#include "pipeline/manifest/values.hpp"
#include "pipeline/report/render.hpp"
#include "pipeline/report/summary.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kLongestHtmlSource = 256;
constexpr int kLongestHtmlMap = 2048;
constexpr std::size_t kLossesShown = 12;

constexpr std::string_view kControls = R"(<nav>
<label>Find <input id="find" type="search" size="14"></label>
<label>Zoom <select id="zoom"><option>1<option>2<option selected>3<option>4<option>6</select></label>
<label>Backdrop <input id="mat" type="color" value="#5c6c7c"></label>
<label><input id="play" type="checkbox"> Play</label>
</nav>
)";

std::string shown(std::string_view text) { return escape_html(printable(text)); }

std::string data_url(const Image& image) {
    return "data:image/png;base64," + base64(encode_png(image));
}

std::string still_html(const Image& image, std::string_view what) {
    return fmt::format(R"(<img class="still" style="--w:{}" alt="{}" src="{}">)", image.width, what,
                       data_url(image));
}

/// The frames one below the other, behind a window that shows one. It is at most `longest` a side.
std::string film_html(const std::vector<Image>& frames, int longest, std::string_view what) {
    Rect cell;
    for (const Image& frame : frames) cell = enclose(cell, frame.bounds());
    const int count =
        std::min(static_cast<int>(frames.size()), std::max(1, kMaxImageSide / cell.height));
    Image film(cell.width, cell.height * count);
    for (int i = 0; i < count; ++i)
        paste(film, frames[i],
              {(cell.width - frames[i].width) / 2, (i + 1) * cell.height - frames[i].height});
    const double scale = std::min(1.0, 1.0 * longest / std::max(cell.width, cell.height));
    return fmt::format(
        R"(<div class="film" style="--w:{:g};--h:{:g}"><img alt="{}" src="{}"></div>)",
        cell.width * scale, cell.height * scale, what, data_url(film));
}

std::string palettes_html(const Pack& pack, const std::vector<Palette>& palettes) {
    std::string html = R"(<div class="flow">)";
    for (const Palette& palette : palettes) {
        html += "<div>";
        for (const int colour : palette) {
            html += fmt::format(R"(<span class="swatch" style="color:{}"><b>${:02X}</b></span>)",
                                colour_text(pack.colours.rgb[colour]), colour);
        }
        html += "</div>";
    }
    return html + "</div>\n";
}

std::string animation_html(const Pack& pack, const Actor& actor, const Animation& animation,
                           std::span<const SourceFrame> frames) {
    std::vector<Image> sources;
    std::vector<Image> results;
    std::vector<std::string> ticks;
    std::vector<std::string> files;
    std::size_t sprites = 0;
    int on_a_line = 0;
    const Rect stage = stage_of(animation.frames);
    const int longest = std::max(stage.width, stage.height);
    for (std::size_t i = 0; i < frames.size(); ++i) {
        const Frame& frame = animation.frames[i];
        sources.push_back(render_source(frames[i], kLongestHtmlSource));
        results.push_back(render_frame(pack, actor, frame, stage));
        ticks.push_back(std::to_string(frame.ticks));
        if (files.empty() || files.back() != frame.source) files.push_back(frame.source);
        sprites = std::max(sprites, frame.sprites.size());
        on_a_line = std::max(on_a_line, sprites_on_a_line(frame, pack.layout.sprite_height));
    }
    return fmt::format(
        R"(<figure title="{}"><div class="stage" data-ticks="{}"{}>{}{}</div><figcaption><code>{}</code><br>{}; {}, {} on a line</figcaption></figure>)"
        "\n",
        escape_html(list_some(files, 8)), join(ticks, " "), animation.loop ? "" : " data-once",
        film_html(sources, 2 * longest, "source"), film_html(results, longest, "result"),
        shown(animation.symbol), count_of(frames.size(), "frame"), count_of(sprites, "sprite"),
        on_a_line);
}

std::string actor_html(const Pack& pack, std::size_t number) {
    const Actor& actor = pack.layout.actors[number];
    std::set<int> banks;
    std::set<int> palettes;
    std::set<std::pair<int, int>> patterns;
    std::string animations;
    std::span<const SourceFrame> frames = pack.actor_frames[number];
    for (const Animation& animation : actor.animations) {
        animations += animation_html(pack, actor, animation, frames.first(animation.frames.size()));
        frames = frames.subspan(animation.frames.size());
        for (const Frame& frame : animation.frames) {
            banks.insert(pack.layout.first_bank + frame.bank);
            for (const Sprite& sprite : frame.sprites) {
                palettes.insert(sprite.palette);
                patterns.emplace(frame.bank, sprite.tile);
            }
        }
    }
    const auto numbers = [](const std::set<int>& set) {
        std::string text;
        for (const int n : set) text += fmt::format("{}{}", text.empty() ? "" : ", ", n);
        return text;
    };
    return fmt::format(
        R"(<section class="card" id="actor-{0}" data-name="{0}"><h3>{0}</h3><small>{1}; bank {2}; {3}</small>{4}<div class="flow">{5}</div></section>)"
        "\n",
        shown(actor.name), count_of(patterns.size() * pack.layout.sprite_height / 8, "tile"),
        numbers(banks),
        actor.palettes.empty() ? "palette " + numbers(palettes)
                               : count_of(actor.palettes.size(), "palette") + " of its own",
        actor.palettes.empty() ? "" : palettes_html(pack, actor.palettes), animations);
}

/// The actors that lost most, each with its first frame and a link to the rest.
std::string losses_html(const Pack& pack) {
    std::string html;
    for (const ActorLoss& loss :
         std::span(pack.lost_most).first(std::min(pack.lost_most.size(), kLossesShown))) {
        const Actor& actor = *find_actor(pack.layout, loss.actor);
        const Image result = render_frame(pack, actor, actor.animations[0].frames[0]);
        const int longest = std::max(result.width, result.height);
        const SourceFrame& source = pack.actor_frames[&actor - pack.layout.actors.data()][0];
        html += fmt::format(
            R"(<section class="card" data-name="{0}"><h3><a href="#actor-{0}">{0}</a></h3><div class="stage">{1}{2}</div><small>It {3}.<br>Try {4}.</small></section>)"
            "\n",
            shown(loss.actor),
            film_html({render_source(source, kLongestHtmlSource)}, 2 * longest, "source"),
            film_html({result}, longest, "result"), shown(loss.what), shown(loss.remedy));
    }
    return html;
}

std::string sprite_palettes_html(const Pack& pack) {
    const std::vector<Palette> own = own_palettes(pack.layout);
    if (own.empty()) return palettes_html(pack, pack.layout.palettes);
    std::string html;
    for (const Palette& palette : own) {
        const std::vector<std::string> users = users_of(pack.layout, palette);
        html += fmt::format(R"(<section class="card" data-name="{}">{}<small>{}</small></section>)",
                            shown(join(users, " ")), palettes_html(pack, {palette}),
                            shown(list_some(users, 2)));
    }
    return html;
}

std::string background_html(const Pack& pack, std::size_t number) {
    const Background& item = pack.layout.backgrounds[number];
    return fmt::format(
        R"(<section class="card" data-name="{0}"><h3>{0}</h3><small>{1}; {2}; bank {3}; backdrop ${4:02X}</small><div class="stage">{5}{6}</div><p></p>{7}</section>)"
        "\n",
        shown(item.name), shown(item.source),
        count_of(std::set(item.tiles.begin(), item.tiles.end()).size(), "tile"),
        pack.layout.first_bank + item.bank, item.backdrop,
        still_html(pack.background_frames[number].picture(), "source"),
        still_html(render_background(pack, item), "result"), palettes_html(pack, item.palettes));
}

/// Walls, other flags and points, to lie over the picture of a map.
std::string map_marks_html(const Map& map) {
    std::string walls;
    std::string flagged;
    for (int row = 0; row < map.rows; ++row) {
        for (int column = 0; column < map.columns; ++column) {
            const int flags = map.at(column, row).flags;
            if ((flags & kWallFlag) != 0) walls += fmt::format("M{} {}h1v1h-1z", column, row);
            if ((flags & ~kWallFlag) != 0)
                flagged += fmt::format("M{}.25 {}.25h.5v.5h-.5z", column, row);
        }
    }
    std::string html = fmt::format(
        R"(<svg class="marks" viewBox="0 0 {} {}"><path class="walls" d="{}"/><path class="flags" d="{}"/>)",
        map.columns, map.rows, walls, flagged);
    for (const MapPoint& point : map.points) {
        const double x = 1.0 * point.at.x / kMetatileSide;
        html += fmt::format(
            R"svg(<g transform="translate({:g} {:g})"><circle r=".3"/><text y=".3" {}>{}</text></g>)svg",
            x, 1.0 * point.at.y / kMetatileSide,
            2 * x < map.columns ? R"(x=".5")" : R"(x="-.5" text-anchor="end")", shown(point.name));
    }
    return html + "</svg>";
}

std::string map_html(const Pack& pack, std::size_t number) {
    const Map& map = pack.layout.maps[number];
    return fmt::format(
        R"(<section class="card map" data-name="{0}"><h3>{0}</h3><small>{1}; {2}; bank {3}; backdrop ${4:02X}</small> )"
        R"(<label><input class="marking" type="checkbox"> Walls, flags and points</label> )"
        R"(<label><input class="enlarging" type="checkbox"> Full size</label>)"
        R"(<div class="stage"><div>{5}</div><div>{6}{7}</div></div><p></p>)"
        R"(<div class="flow"><div class="metatiles">{8}</div>{9}</div></section>)"
        "\n",
        shown(map.name), shown(map.source), map_text(map), pack.layout.first_bank + map.bank,
        map.backdrop,
        still_html(render_map_source(pack.map_frames[number], kLongestHtmlMap), "source"),
        still_html(render_map(pack, map, kLongestHtmlMap), "result"), map_marks_html(map),
        still_html(render_metatiles(pack, map), "metatiles"),
        palettes_html(pack, {map.palettes.begin() + map.first_palette, map.palettes.end()}));
}

std::string scene_html(const Pack& pack, const Scene& scene) {
    return fmt::format(
        R"(<section class="card"><h3>{}</h3><p>{}</p><p><small>{}</small></p>{}</section>)"
        "\n",
        shown(scene.name), slots_text(scene, pack.layout.first_bank),
        shown(join(scene.actors, ", ")), palettes_html(pack, scene.palettes));
}

std::string banks_html(const Pack& pack) {
    std::string html;
    for (const auto& [bank, picture] : render_banks(pack)) {
        html += fmt::format(
            R"(<section class="card" data-name="{0}"><div class="bank"><h3>Bank {1} <meter value="{2}" max="{3}"></meter> <small>{2}/{3}</small></h3>)"
            R"(<div class="stage">{4}</div><small>{5}</small></div></section>)"
            "\n",
            shown(join(bank->names, " ")), pack.layout.first_bank + bank->bank, bank->used_tiles,
            bank->bank_kb * kTilesPerKib, still_html(picture, "tiles"),
            escape_html(list_some(bank->names, 12)));
    }
    return html;
}

std::string part_html(std::string_view heading, const std::string& cards) {
    return cards.empty()
               ? ""
               : fmt::format("<h2>{}</h2>\n<div class=\"flow\">\n{}</div>\n", heading, cards);
}

}  // namespace

std::string html_report(const Pack& pack, const Notes& notes, std::string_view title) {
    const Layout& layout = pack.layout;
    std::string html = fmt::format(
        "<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" "
        "content=\"width=device-width\">\n"
        "<title>{0} - chrpack</title>\n<h1>{0}</h1>\n<p>{1}</p>\n<ul>\n",
        shown(title), join(headline(pack), "<br>"));
    for (const Note& note : notes.all()) {
        html += fmt::format("<li{}{}</li>\n", note.warning ? R"( class="warning">Warning: )" : ">",
                            escape_html(note_text(note)));
    }
    html += "</ul>\n" + std::string(kControls);
    std::string scenes;
    std::string actors;
    std::string backgrounds;
    for (const Scene& scene : layout.scenes) scenes += scene_html(pack, scene);
    for (std::size_t i = 0; i < layout.actors.size(); ++i) actors += actor_html(pack, i);
    for (std::size_t i = 0; i < layout.backgrounds.size(); ++i)
        backgrounds += background_html(pack, i);
    std::string maps;
    for (std::size_t i = 0; i < layout.maps.size(); ++i) maps += map_html(pack, i);
    html += part_html("Lost most <small>worst first</small>", losses_html(pack));
    if (!actors.empty()) html += part_html("Sprite palettes", sprite_palettes_html(pack));
    return html + part_html("Scenes", scenes) +
           part_html("Actors <small>source, then result</small>", actors) +
           part_html("Backgrounds <small>source, then result</small>", backgrounds) +
           part_html("Maps <small>source, then result</small>", maps) +
           part_html("Banks", banks_html(pack)) + std::string(embedded::kPackPageEnd);
}

}  // namespace mmc3kit::pipeline
