#include "pipeline/write/neslib.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "pipeline/nes/nes_colours.hpp"
#include "pipeline/write/fixed_slots.hpp"
#include "pipeline/write/records.hpp"
#include "pipeline/write/symbols.hpp"
#include "pipeline/write/tables.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

// oam_meta_spr reads a metasprite through a byte index, and stops at an x of 128. That is also
// -128, which require_tables_can_hold has ruled out, mirrored or not.
constexpr std::size_t kMostMetaSprites = 63;
constexpr int kEndOfMetasprite = 128;
constexpr int kWideBankFlag = 0x80;

/// Items for between the braces of a C array.
std::string c_items(const std::vector<std::string>& items, std::size_t per_line) {
    if (items.size() <= per_line) return join(items, ", ");
    std::string text;
    for (std::size_t i = 0; i < items.size(); ++i)
        text += (i % per_line == 0 ? "\n    " : " ") + items[i] + ",";
    return text + "\n";
}

class NeslibWriter {
public:
    explicit NeslibWriter(const Layout& layout)
        : layout_(layout), labels_(layout), slots_(layout) {}

    std::string run(Notes& notes) {
        if (!slots_.all_banks_fit() && layout_.scenes.empty()) {
            notes.assume(
                "--neslib",
                "the sprites fill more than one pattern table, so some banks take turns in "
                "a slot; name the actors that appear together in a scene");
        }
        constant(prefixed(layout_, "chr_sprite_height"), layout_.sprite_height);
        std::vector<const Actor*> all;
        all.reserve(layout_.actors.size());
        for (const Actor& actor : layout_.actors) all.push_back(&actor);
        add_palettes(prefixed(layout_, "metasprite_palettes"), palettes_of(all, layout_.palettes));
        for (std::size_t i = 0; i < layout_.actors.size(); ++i)
            add_actor(layout_.actors[i], labels_.actors[i]);
        for (std::size_t i = 0; i < layout_.scenes.size(); ++i)
            add_scene(layout_.scenes[i], labels_.scenes[i]);
        for (std::size_t i = 0; i < layout_.backgrounds.size(); ++i)
            add_background(layout_.backgrounds[i], labels_.backgrounds[i]);
        // These come last, since they may use plain metasprites and the game may leave them out.
        data_ += "\n#ifndef CHR_NO_MIRRORED\n";
        for (const Actor& actor : layout_.actors) {
            for (const Animation& animation : actor.animations)
                add_frame_list(actor, animation, true);
        }
        faults_.raise<Failure>();
        if (greys_replaced_)
            notes.assume("--neslib",
                         "neslib cannot show the greys $2D and $3D, so it gets $00 and $10");
        return fmt::format(
            "/* {0}, which will replace any change. Metasprites for neslib's oam_meta_spr.\n"
            "   This defines data: in all C files but one, define CHR_DECLARE_ONLY first. */\n"
            "#ifndef {1}\n#define {1}\n{2}\n{3}\n#ifndef "
            "CHR_DECLARE_ONLY\n\n{4}#endif\n\n#endif\n#endif\n",
            kGeneratedMark, to_upper(prefixed(layout_, "chr_neslib_h")),
            layout_.sprite_height == 8
                ? ""
                : "\n/* An 8x16 sprite names its pattern table: 1 for $1000, or 0 for $0000. */\n"
                  "#ifndef CHR_SPRITE_TABLE\n#define CHR_SPRITE_TABLE 1\n#endif\n",
            names_, data_);
    }

private:
    void constant(const std::string& name, int value) {
        names_ += fmt::format("#define {} {}\n", to_upper(name), value);
    }

    void bytes(const std::string& name, ByteView values, std::size_t per_line = 16,
               bool hex = true) {
        std::vector<std::string> items;
        for (const int value : values)
            items.push_back(hex ? fmt::format("0x{:02X}", value) : std::to_string(value));
        names_ += fmt::format("extern const unsigned char {}[{}];\n", name, values.size());
        data_ += fmt::format("const unsigned char {}[{}] = {{{}}};\n", name, values.size(),
                             c_items(items, per_line));
    }

    /// neslib shows every colour through its table for fading, which turns $20, $1D-$1F, $2D-$2F
    /// and $3D-$3F into lighter or darker greys. Two of them have no equal elsewhere.
    std::uint8_t safe_colour(int colour) {
        if (colour != 0x2D && colour != 0x3D) return canonical_colour(colour);
        greys_replaced_ = true;
        return colour == 0x2D ? 0x00 : 0x10;
    }

    void add_palettes(const std::string& name, Bytes colours) {
        for (std::uint8_t& colour : colours) colour = safe_colour(colour);
        bytes(name, colours, 4);
    }

    /// With palettes of their own, the first actor to ask for a slot gets it.
    Bytes palettes_of(const std::vector<const Actor*>& actors,
                      std::vector<Palette> palettes) const {
        palettes.resize(kPaletteCount, {0x0F, 0x0F, 0x0F});
        for (const Actor* actor : std::vector(actors.rbegin(), actors.rend())) {
            for (int i = 0; i < std::ssize(actor->palettes); ++i)
                palettes[slots_.palette_slot(*actor, i)] = actor->palettes[i];
        }
        return palette_bytes(palettes);
    }

    /// The name of a metasprite, which is written if no equal one has been.
    std::string metasprite(const Actor& actor, const Animation& animation, const Frame& frame,
                           bool mirrored) {
        std::string text;
        for (Sprite sprite : frame.sprites) {
            const int x = sprite.x - frame.pivot.x;
            sprite.flip_h = sprite.flip_h != mirrored;
            sprite.palette = slots_.palette_slot(actor, sprite.palette);
            text += fmt::format(
                "    {:4}, {:4}, 0x{:02X}{}, 0x{:02X},\n", mirrored ? -x - 8 : x,
                sprite.y - frame.pivot.y,
                slots_.bank_slot(actor, animation, frame) * kTilesPerKib + sprite.tile,
                layout_.sprite_height == 8 ? "" : " | CHR_SPRITE_TABLE", oam_attributes(sprite));
        }
        const auto [entry, added] = metasprites_.try_emplace(
            text, prefixed(layout_, fmt::format("metasprite_{}", metasprites_.size())));
        if (added) {
            data_ += fmt::format("static const unsigned char {}[] = {{\n{}    {}\n}};\n",
                                 entry->second, text, kEndOfMetasprite);
        }
        return entry->second;
    }

    /// In a bank group every list has a frame for each bank, so that one counter serves them all.
    static std::vector<Frame> listed_frames(const Actor& actor, const Animation& animation) {
        if (actor.bank_frames == 1) return animation.frames;
        std::vector<Frame> frames;
        for (int phase = 0; phase < actor.bank_frames; ++phase) {
            Frame& frame = frames.emplace_back(animation.frames[phase % animation.frames.size()]);
            frame.bank = animation.frames[0].bank + phase * frame.bank_kb;
        }
        return frames;
    }

    void add_frame_list(const Actor& actor, const Animation& animation, bool mirrored) {
        std::vector<std::string> items;
        for (const Frame& frame : listed_frames(actor, animation))
            items.push_back(metasprite(actor, animation, frame, mirrored));
        data_ += fmt::format("const unsigned char* const {}_{}[{}] = {{{}}};\n", animation.symbol,
                             mirrored ? "mirrored" : "frames", items.size(), c_items(items, 4));
    }

    void add_animation(const Actor& actor, const Animation& animation) {
        Bytes ticks;
        Bytes banks;
        Bytes slots;
        for (const Frame& frame : listed_frames(actor, animation)) {
            ticks.push_back(frame.ticks);
            banks.push_back(layout_.first_bank + frame.bank);
            slots.push_back(slots_.bank_slot(actor, animation, frame) |
                            (frame.bank_kb == 2 ? kWideBankFlag : 0));
            if (frame.sprites.size() <= kMostMetaSprites) continue;
            faults_.add(fmt::format(
                "{}: a frame of {} has {} sprites, and neslib's oam_meta_spr can draw {}; shrink "
                "it{}",
                printable(frame.source), quote(actor.name), frame.sprites.size(), kMostMetaSprites,
                layout_.sprite_height == 8 ? ", or use --sprite-size 8x16" : ""));
        }
        const std::string& name = animation.symbol;
        names_ += "\n";
        data_ += "\n";
        constant(name + "_count", static_cast<int>(ticks.size()));
        constant(name + "_loops", animation.loop ? 1 : 0);
        names_ += fmt::format(
            "extern const unsigned char* const {0}_frames[{1}];\n"
            "extern const unsigned char* const {0}_mirrored[{1}];\n",
            name, ticks.size());
        add_frame_list(actor, animation, false);
        bytes(name + "_ticks", ticks, 16, false);
        bytes(name + "_banks", banks, 16, false);
        bytes(name + "_slots", slots);
    }

    void add_actor(const Actor& actor, const std::string& label) {
        for (const Animation& animation : actor.animations) add_animation(actor, animation);
        Bytes rows;
        for (int i = 0; i < std::ssize(actor.palettes); ++i) {
            rows.push_back(slots_.palette_slot(actor, i));
            for (const int colour : actor.palettes[i]) rows.push_back(safe_colour(colour));
        }
        if (!rows.empty()) bytes(label + "_palettes", rows, 4);
    }

    void add_scene(const Scene& scene, const std::string& label) {
        std::vector<const Actor*> cast;
        Bytes banks(kSpriteSlots, layout_.first_bank);
        for (const std::string& name : scene.actors) {
            const Actor& actor = *cast.emplace_back(find_actor(layout_, name));
            for (const Animation& animation : actor.animations) {
                for (const Frame& frame : animation.frames) {
                    for (int i = 0; i < frame.bank_kb; ++i)
                        banks.at(slots_.bank_slot(actor, animation, frame) + i) =
                            layout_.first_bank + frame.bank + i;
                    if (actor.bank_frames > 1) break;
                }
            }
        }
        names_ += "\n";
        data_ += "\n";
        bytes(label + "_banks", banks, 16, false);
        add_palettes(label + "_palettes",
                     palettes_of(cast, scene.palettes.empty() ? layout_.palettes : scene.palettes));
    }

    void add_background(const Background& item, const std::string& label) {
        names_ += "\n";
        data_ += "\n";
        constant(label + "_bank", layout_.first_bank + item.bank);
        constant(label + "_kib", item.bank_kb);
        constant(label + "_slot", item.slot);
        constant(label + "_columns", item.columns);
        constant(label + "_rows", item.rows);
        add_palettes(label + "_palettes", palette_bytes(item.palettes, item.backdrop));
        if (item.screen) {
            bytes(label + "_map", item.tiles);
            bytes(label + "_attributes", attribute_bytes(item));
        } else {
            constant(label + "_first_tile", item.tiles[0]);
            bytes(label + "_cells", cell_palettes(item), 16, false);
        }
    }

    const Layout& layout_;
    Labels labels_;
    FixedSlots slots_;
    Faults faults_;
    bool greys_replaced_ = false;
    std::map<std::string, std::string> metasprites_;  // names, by text
    std::string names_;
    std::string data_;
};

}  // namespace

std::string neslib_header(const Layout& layout, Notes& notes) {
    for (const Map& map : layout.maps)
        notes.warn(map.name, "is a map, which --neslib leaves out; the layout file has its cells");
    require_tables_can_hold(layout);
    return NeslibWriter(layout).run(notes);
}

}  // namespace mmc3kit::pipeline
