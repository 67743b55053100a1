// The Debug Adapter Protocol, between an editor and one game. docs/vscode.md describes it.
//
//     Adapter adapter(write_to_editor, window::open_beside_editor);
//     while (!adapter.finished()) {
//         adapter.receive(bytes_that_have_come);
//         adapter.turn();
//     }
//     adapter.finish();
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>

#include "tools/nesinspect/window/editor_window.hpp"

namespace mmc3kit::dap {

struct AdapterOptions {
    std::function<void(std::string_view bytes)> send;
    // Throws InputError if there can be none; the game then goes on without one.
    window::OpenEditorWindow open_window;
    // If given, every launch loads this ROM and no script, whatever files it names. For fuzzing.
    std::filesystem::path only_rom;
};

class Adapter {
public:
    explicit Adapter(AdapterOptions options);
    Adapter(const Adapter&) = delete;
    Adapter& operator=(const Adapter&) = delete;
    ~Adapter();

    // Takes any bytes, and answers each message that they complete.
    void receive(std::string_view bytes);
    // Moves the game and its window on a little, and tells the editor what has happened.
    void turn();
    // True if turn() has nothing to do until more is received, but for looking after files.
    bool idle() const;
    // The editor has disconnected.
    bool finished() const;
    // Ends the game, and writes its battery RAM. False, and said on standard error, if that failed.
    bool finish();

private:
    class Conversation;
    std::unique_ptr<Conversation> conversation_;
};

}  // namespace mmc3kit::dap
