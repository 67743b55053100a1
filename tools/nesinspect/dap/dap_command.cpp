#include "tools/nesinspect/dap/dap_command.hpp"

#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

#include "support/error.hpp"
#include "support/platform.hpp"
#include "tools/nesinspect/dap/adapter.hpp"

namespace mmc3kit::cli {
namespace {

// Standard input, read by a thread of its own so that the game need not wait for the editor.
class EditorInput {
public:
    // The thread may be waiting in a read when the program ends, so it is never joined.
    EditorInput() {
        std::thread([shared = shared_] {
            for (bool more = true; more;) {
                std::string bytes = platform::read_standard_input();
                more = !bytes.empty();
                std::unique_lock lock(shared->mutex);
                shared->changed.wait(lock, [&] { return shared->bytes.empty(); });
                shared->bytes = std::move(bytes);
                shared->ended = !more;
                shared->changed.notify_all();
            }
        }).detach();
    }

    // What has come within that time. Nothing once the input has ended.
    std::optional<std::string> take(std::chrono::milliseconds wait) {
        std::unique_lock lock(shared_->mutex);
        const auto has_news = [&] { return !shared_->bytes.empty() || shared_->ended; };
        if (wait.count() > 0) shared_->changed.wait_for(lock, wait, has_news);
        if (shared_->ended) return std::nullopt;
        shared_->changed.notify_all();
        return std::exchange(shared_->bytes, {});
    }

private:
    struct Shared {
        std::mutex mutex;
        std::condition_variable changed;
        std::string bytes;
        bool ended = false;
    };

    std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
};

struct OutputCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};

int serve_editor(window::OpenEditorWindow open_window) {
    constexpr std::chrono::milliseconds kIdleWait(100);
    const std::unique_ptr<std::FILE, OutputCloser> output(platform::take_standard_output());
    if (!output) throw InputError("standard output is closed, so no editor can be answered");
    bool editor_listens = true;
    const auto send = [&](std::string_view bytes) {
        editor_listens = editor_listens &&
                         std::fwrite(bytes.data(), 1, bytes.size(), output.get()) == bytes.size() &&
                         std::fflush(output.get()) == 0;
    };
    // A polite kill ends the loop, so that the battery is still saved.
    const platform::DeferInterrupts defer;
    dap::Adapter adapter({send, std::move(open_window)});
    EditorInput input;
    try {
        while (editor_listens && !adapter.finished() && !platform::DeferInterrupts::pending()) {
            const auto bytes =
                input.take(adapter.idle() ? kIdleWait : std::chrono::milliseconds(0));
            if (!bytes) break;
            adapter.receive(*bytes);
            adapter.turn();
        }
    } catch (...) {
        adapter.finish();
        throw;
    }
    return adapter.finish() ? kExitSuccess : kExitBadInput;
}

}  // namespace

Command dap_command(window::OpenEditorWindow open_window, std::function<void()> hand_over) {
    Command command{
        .name = "dap",
        .summary = "Debug a game from an editor, by the Debug Adapter Protocol",
        .details =
            "An editor starts this, and talks to it on standard input and output. Its launch "
            "request takes program, stopOnEntry, input, window, ignore and cwd. The manual's "
            "vscode.md describes them.",
        .example = "nesinspect dap"};
    const auto no_window = std::make_shared<bool>(false);
    command.flag("--no-window",
                 "Open no window, whatever the editor asks, and load no graphics library",
                 *no_window);
    command.run = [no_window, open = std::move(open_window), first = std::move(hand_over)] {
        if (!*no_window) first();
        if (!*no_window && open) return serve_editor(open);
        const char* reason = *no_window ? "nesinspect was started with --no-window"
                                        : "nesinspect-window is missing, or cannot be started";
        return serve_editor([reason](auto&&...) -> std::unique_ptr<window::EditorWindow> {
            throw InputError(reason);
        });
    };
    return command;
}

}  // namespace mmc3kit::cli
