// The lists of labels that other tools write, as plain values. docs/symbols.md has their forms.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/bytes.hpp"

namespace mmc3kit::inspect {

struct ListedLabel {
    enum class Space : std::uint8_t {
        kCpu,        // an address in whichever bank holds it
        kCpuInPage,  // an address in one 16 KiB page of PRG ROM
        kPrgOffset,  // bytes from the start of PRG ROM
        kNumber,     // what the CPU has no single address for
    };

    std::string name;
    Space space = Space::kCpu;
    std::uint32_t value = 0;
    std::uint32_t page = 0;
    std::uint32_t size = 0;  // 0 if the file does not say
};

inline constexpr std::size_t kMaxLabelFileBytes = 16 * kMiB;
inline constexpr std::size_t kMaxListedLabels = 200'000;
inline constexpr std::size_t kMaxLabelNameBytes = 256;

// 10 for "game.nes.A.nl". Empty unless the name is that of one of FCEUX's lists for ROM.
std::optional<std::uint32_t> name_list_page(std::string_view file_name);

// Tells the format from the text. Throws InputError, which names the line.
std::vector<ListedLabel> parse_label_file(ByteView bytes, std::string_view file_name);

}  // namespace mmc3kit::inspect
