#include "emu/inspect/objects/runtime_watcher.hpp"

#include <algorithm>
#include <utility>

#include "emu/inspect/art/art.hpp"
#include "emu/inspect/objects/geometry.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "pipeline/layout/sizes.hpp"

namespace mmc3kit::inspect {
namespace {

// Offsets in a frame record and in a sprite page, from docs/tables.md.
constexpr int kFrameCount = 5;
constexpr int kFramePage = 6;
constexpr int kFrameIndex = 7;
constexpr int kFrameLeft = 8;
constexpr int kFrameTop = 9;
constexpr int kPageXColumn = 768;

constexpr std::uint8_t kEntityHidden = 0x04;
constexpr std::uint8_t kEntityFlipH = 0x40;
constexpr std::uint8_t kEntityFlipV = 0x80;

CodeAddress mapped_address(const MemoryView& memory, std::uint16_t address) {
    if (address < 0x8000) return {address};
    return {address, memory.prg_banks[address >> 13 & 3]};
}

std::uint8_t peek_view(const MemoryView& memory, int wide_address) {
    const auto address = static_cast<std::uint16_t>(wide_address);
    const auto at = [](std::span<const std::uint8_t> bytes, std::size_t offset) -> std::uint8_t {
        return offset < bytes.size() ? bytes[offset] : 0;
    };
    if (address < 0x2000) return at(memory.ram, address % 0x800);
    if (address < 0x8000) return at(memory.prg_ram, address - std::size_t{0x6000});
    return at(memory.prg_rom, mapped_address(memory, address).prg_offset());
}

}  // namespace

std::optional<RuntimeWatcher> RuntimeWatcher::attach(const Symbols& symbols, const Art* art) {
    const Symbol* format = symbols.find("mmc3_runtime_format");
    const Symbol* commit = symbols.find("mmc3_nmi_commit");
    const Symbol* lag = symbols.find("mmc3_nmi_lag");
    if (format == nullptr || format->value != kFormat || commit == nullptr || lag == nullptr) {
        return std::nullopt;
    }
    auto contract = std::make_shared<Contract>();
    contract->symbols = &symbols;
    contract->code = {commit->address(), lag->address()};
    bind_pool(*contract);
    if (art != nullptr) bind_art(*contract, *art);
    return RuntimeWatcher(std::move(contract));
}

void RuntimeWatcher::bind_pool(Contract& contract) {
    bool complete = true;
    const auto value_of = [&](std::string_view name) -> std::uint16_t {
        const Symbol* symbol = contract.symbols->find(name);
        if (symbol != nullptr) return static_cast<std::uint16_t>(symbol->value);
        complete = false;
        return 0;
    };
    contract.type = value_of("entity_type");
    contract.x = value_of("entity_x");
    contract.x_high = value_of("entity_x_high");
    contract.y = value_of("entity_y");
    contract.y_high = value_of("entity_y_high");
    contract.flags = value_of("entity_flags");
    contract.tile = value_of("entity_tile");
    contract.frame_low = value_of("entity_frame_low");
    contract.frame_high = value_of("entity_frame_high");
    contract.oam_buffer = value_of("oam_buffer");
    contract.oam_used = value_of("oam_used");
    contract.pinned = value_of("mmc3_pinned_entities");
    contract.sprite_height = value_of("mmc3_sprite_height") == 16 ? 16 : 8;
    const std::uint16_t size = std::min<std::uint16_t>(value_of("mmc3_max_entities"), 256);
    if (!complete) return;

    contract.pool_size = size;
    contract.memory = {{contract.tile, size, false},
                       {contract.type, size, true},
                       {contract.oam_used, 1, true},
                       {contract.oam_buffer, kOamSprites * 4, true}};
    for (const char* name : {"entities_draw_cheap", "entities_draw_fair", "entities_draw_plain"}) {
        if (const Symbol* draw = contract.symbols->find(name)) {
            contract.code.push_back(draw->address());
        }
    }
}

void RuntimeWatcher::bind_art(Contract& contract, const Art& art) {
    const Symbol* animation = nullptr;
    for (int id = 0; id < std::ssize(art.frames()); ++id) {
        const ArtFrame& frame = art.frames()[id];
        if (frame.index == 0) {
            animation = frame.symbol.empty() ? nullptr : contract.symbols->find(frame.symbol);
        }
        if (animation == nullptr || !animation->address().in_rom()) continue;
        // An animation by bank switch has one record, and the next animation's come right after.
        const std::size_t record =
            animation->address().prg_offset() + frame.index * pipeline::kFrameRecordBytes;
        if (frame.index == 0) {
            contract.art_frames[record] = id;
        } else {
            contract.art_frames.emplace(record, id);
        }
    }
}

RuntimeWatcher::RuntimeWatcher(std::shared_ptr<const Contract> contract)
    : contract_(std::move(contract)), lives_(contract_->pool_size) {
    owners_.fill(kNoOwner);
}

void RuntimeWatcher::forget() {
    drawing_ = shown_ = {};
    drawn_ = lagged_ = false;
    owner_ = kNoOwner;
    owners_.fill(kNoOwner);
}

bool RuntimeWatcher::take_lag() { return std::exchange(lagged_, false); }

void RuntimeWatcher::on_watch(std::size_t index, const MemoryView& memory) {
    if (index == kCommit) {
        commit(memory);
    } else if (index == kLag) {
        lagged_ = true;
    } else {
        read_pool(memory, true);
        drawn_ = true;
    }
}

void RuntimeWatcher::on_read(std::uint16_t address) {
    const int entity = address - contract_->tile;
    if (entity >= 0 && entity < contract_->pool_size) owner_ = static_cast<std::int16_t>(entity);
}

void RuntimeWatcher::on_write(std::uint16_t address, std::uint8_t value) {
    const int oam_byte = address - contract_->oam_buffer;
    const int entity = address - contract_->type;
    if (oam_byte >= 0 && oam_byte < kOamSprites * 4) {
        if (oam_byte % 4 == 1) owners_[oam_byte / 4] = owner_;
    } else if (address == contract_->oam_used) {
        owner_ = kNoOwner;
    } else if (entity >= 0 && entity < contract_->pool_size && value == 0) {
        ++lives_[entity];
    }
}

void RuntimeWatcher::read_pool(const MemoryView& memory, bool drawn) {
    const Contract& contract = *contract_;
    drawing_.entities.clear();
    drawing_.sprite_lines.clear();
    for (int index = 0; index < contract.pool_size; ++index) {
        if (peek_view(memory, contract.type + index) == 0) continue;
        EntityShot& entity = drawing_.entities.emplace_back();
        entity.index = index;
        entity.life = lives_[index];
        entity.pinned = index < contract.pinned;

        const auto record =
            static_cast<std::uint16_t>(peek_view(memory, contract.frame_low + index) |
                                       peek_view(memory, contract.frame_high + index) << 8);
        // Outside the drawing routines, another bank may be mapped where the record was.
        if (!drawn) continue;
        const CodeAddress place = mapped_address(memory, record);
        const auto known = place.in_rom() ? contract.art_frames.find(place.prg_offset())
                                          : contract.art_frames.end();
        if (known != contract.art_frames.end()) {
            entity.art_frame = known->second;
        } else {
            entity.animation = contract.symbols->routine_at(place);
        }
        read_sprites(memory, record, entity);
    }
}

void RuntimeWatcher::read_sprites(const MemoryView& memory, std::uint16_t record,
                                  EntityShot& entity) {
    const Contract& contract = *contract_;
    const auto field = [&](std::uint16_t array) { return peek_view(memory, array + entity.index); };
    const std::uint8_t flags = field(contract.flags);
    entity.first_sprite = drawing_.sprite_lines.size();
    if ((flags & kEntityHidden) != 0) return;

    const int pivot_x = static_cast<std::int16_t>(field(contract.x_high) << 8 | field(contract.x));
    const int pivot_y = static_cast<std::int16_t>(field(contract.y_high) << 8 | field(contract.y));
    const int count = std::min<int>(peek_view(memory, record + kFrameCount), kOamSprites);
    const int entries =
        peek_view(memory, record + kFramePage) << 8 | peek_view(memory, record + kFrameIndex);
    const auto signed_field = [&](int offset) {
        const int byte = peek_view(memory, record + offset);
        return byte < 0x80 ? byte : byte - 0x100;
    };
    for (int sprite = 0; sprite < count; ++sprite) {
        int dx = signed_field(kFrameLeft);
        int dy = signed_field(kFrameTop);
        if (count > 1) {
            dx += peek_view(memory, entries + kPageXColumn + sprite);
            dy += peek_view(memory, entries + sprite) & 0x7F;
        }
        const int x = pivot_x + ((flags & kEntityFlipH) != 0 ? -dx - 8 : dx);
        const int y = pivot_y + ((flags & kEntityFlipV) != 0 ? -dy - contract.sprite_height : dy);
        if (x < 0 || x >= kScreenWidth || y < 1 || y >= kScreenHeight) continue;
        entity.box = enclosing(entity.box, {x, y, 8, contract.sprite_height});
        drawing_.sprite_lines.push_back(static_cast<std::uint8_t>(y));
        ++entity.sprite_count;
    }
}

void RuntimeWatcher::commit(const MemoryView& memory) {
    if (!has_entities()) return;
    if (!std::exchange(drawn_, false)) read_pool(memory, false);
    std::swap(shown_, drawing_);

    std::array<std::uint64_t, 256> entries{};
    const int used = std::min<int>(peek_view(memory, contract_->oam_used), kOamSprites);
    bool cycled = false;
    shown_.pinned_entries = 0;
    for (int entry = 0; entry < used; ++entry) {
        const int owner = owners_[entry];
        if (owner != kNoOwner) entries[owner] |= oam_bit(entry);
        cycled = cycled || owner >= contract_->pinned;
        if (!cycled) shown_.pinned_entries |= oam_bit(entry);
    }
    for (EntityShot& entity : shown_.entities) entity.oam_entries = entries[entity.index];
}

}  // namespace mmc3kit::inspect
