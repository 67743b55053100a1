// Polling works alike on every system, and on the network drives where artists keep files.
#include "tools/chrpack/watch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <map>
#include <thread>
#include <utility>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::cli {
namespace {

constexpr std::chrono::milliseconds kPollPause{200};

/// The time and size of each file that exists.
using Snapshot =
    std::map<std::filesystem::path, std::pair<std::filesystem::file_time_type, std::uintmax_t>>;

class Watcher {
public:
    Watcher(const pipeline::ProjectRequest& request,
            const std::vector<std::filesystem::path>& outputs)
        : request_(request), outputs_(outputs) {}

    void add_files(Snapshot& snapshot, const std::vector<std::filesystem::path>& files) const {
        for (const std::filesystem::path& path : files) {
            const auto is_this = [&](const std::filesystem::path& output) {
                return output.filename() == path.filename() && same_file(output, path);
            };
            if (std::any_of(outputs_.begin(), outputs_.end(), is_this)) continue;
            std::error_code error;
            const auto time = std::filesystem::last_write_time(path, error);
            if (!error) snapshot.try_emplace(path, time, std::filesystem::file_size(path, error));
        }
    }

    Snapshot look(std::vector<std::filesystem::path> files) const {
        files.push_back(request_.source / pipeline::kManifestName);
        try {
            const pipeline::FolderListing listing = pipeline::list_folder(request_.source, {});
            for (const auto& names : {listing.files, listing.maps, listing.nexxt}) {
                for (const std::string& file : names)
                    files.push_back(listing.root / path_from_text(file));
            }
        } catch (const InputError&) {
            files.push_back(request_.source);  // packing will say what is wrong with it
        }
        Snapshot snapshot;
        add_files(snapshot, files);
        return snapshot;
    }

private:
    const pipeline::ProjectRequest& request_;
    const std::vector<std::filesystem::path>& outputs_;
};

}  // namespace

void watch(const pipeline::ProjectRequest& request,
           const std::vector<std::filesystem::path>& outputs,
           const std::function<void(pipeline::ProjectPaths&)>& pack) {
    const Watcher watcher(request, outputs);
    while (true) {
        // Taken before packing, so that a file saved meanwhile counts as a change.
        Snapshot packed = watcher.look({});
        pipeline::ProjectPaths inputs;
        try {
            pack(inputs);
        } catch (const std::runtime_error& error) {
            fmt::print(stderr, "chrpack: error: {}\n", error.what());
        }
        watcher.add_files(packed, inputs.files);
        std::fflush(stdout);
        fmt::print(stderr, "chrpack: watching {}; Ctrl-C stops\n",
                   printable(path_text(request.source)));
        // An export writes many files, so a change must have come to rest.
        Snapshot before;
        Snapshot now = packed;
        while (now == packed || now != before) {
            std::this_thread::sleep_for(kPollPause);
            before = std::exchange(now, watcher.look(inputs.files));
        }
    }
}

}  // namespace mmc3kit::cli
