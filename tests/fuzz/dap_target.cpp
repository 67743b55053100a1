#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "support/error.hpp"
#include "support/text.hpp"
#include "tests/fuzz/targets.hpp"
#include "tools/nesinspect/dap/adapter.hpp"
#include "tools/nesinspect/dap/framing.hpp"
#include "tools/nesinspect/dap/json.hpp"

namespace mmc3kit::fuzz {

// A fuzzer would seldom get a length right, so an input that starts with a brace has one message
// on each line. Any other is the stream itself. Refused if no request succeeds.
void try_dap(ByteView input) {
    constexpr std::size_t kMostLines = 100;
    bool succeeded = false;
    const auto check_message = [&](std::string_view bytes) {
        try {
            dap::MessageReader reader;
            reader.add(bytes);
            const std::string_view body = bytes.substr(bytes.find('{'));
            if (body.size() <= dap::kMaxMessageBytes)
                require(reader.next() == body, "a wrong header");
            succeeded = dap::Fields::parse(body).flag("success") || succeeded;
        } catch (const InputError& error) {
            require(false, error.what());
        }
    };
    const auto no_window = [](auto&&...) -> std::unique_ptr<window::EditorWindow> {
        throw InputError("there is no display");
    };
    dap::Adapter adapter({check_message, no_window, MMC3KIT_DAP_ROM});
    const std::string_view text = as_text(input);
    std::vector<std::string_view> lines = split_lines(text);
    if (text.starts_with('{')) {
        lines.resize(std::min(lines.size(), kMostLines));
        for (const std::string_view line : lines) {
            adapter.receive(dap::with_header(line));
            adapter.turn();
        }
    } else {
        adapter.receive(text.substr(0, text.size() / 2));
        adapter.receive(text.substr(text.size() / 2));
    }
    adapter.finish();
    if (!succeeded) throw InputError("no request succeeded");
}

}  // namespace mmc3kit::fuzz
