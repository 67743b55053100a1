#include "support/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <map>
#include <random>

#include "support/error.hpp"
#include "support/platform.hpp"
#include "support/text.hpp"

namespace mmc3kit {
namespace fs = std::filesystem;
namespace {

std::error_code last_error() { return {errno != 0 ? errno : EIO, std::generic_category()}; }

std::string explain_error(std::error_code error) {
    if (error == std::errc::no_such_file_or_directory) {
        return "no such file or folder; check the path";
    }
    if (error == std::errc::is_a_directory) return "it is a folder; name a file";
    if (error == std::errc::not_a_directory) {
        return "a part of the path is a file, not a folder; check the path";
    }
    if (error == std::errc::too_many_symbolic_link_levels) {
        return "its symbolic links form a loop; mend or remove the link";
    }
    if (error == std::errc::no_space_on_device) {
        return "the disk is full; free some space and try again";
    }
    if (error == std::errc::file_too_large) {
        return "it would pass the file size limit; raise the limit or use another disk";
    }
    if (error == std::errc::permission_denied || error == std::errc::operation_not_permitted) {
        return "permission denied; change the permissions or use another place";
    }
    if (error == std::errc::read_only_file_system) {
        return "the disk is read-only; use another place";
    }
    return error.message();
}

std::string size_text(std::size_t bytes) {
    if (bytes % kMiB == 0) return fmt::format("{} MiB", bytes / kMiB);
    if (bytes % kKiB == 0) return fmt::format("{} KiB", bytes / kKiB);
    return fmt::format("{} bytes", bytes);
}

// Follows links in the last component, also to a file that does not exist yet.
fs::path follow_links(fs::path path, std::error_code& error) {
    constexpr int kMostLinks = 40;
    for (int i = 0; i < kMostLinks; ++i) {
        std::error_code missing;
        if (!fs::is_symlink(fs::symlink_status(path, missing))) return path;
        path = path.parent_path() / fs::read_symlink(path, error);
        if (error) return path;
    }
    error = std::make_error_code(std::errc::too_many_symbolic_link_levels);
    return path;
}

}  // namespace

std::string path_text(const fs::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

fs::path path_from_text(std::string_view utf8) { return std::u8string(utf8.begin(), utf8.end()); }

Bytes read_file(const fs::path& path, std::size_t limit, std::string_view kind) {
    const auto refuse = [&](const std::string& reason) {
        return InputError(fmt::format("{}: cannot read it: {}", path_text(path), reason));
    };
    const auto too_large = [&] {
        return refuse(fmt::format("it is larger than the limit of {} for {}; is it the right file?",
                                  size_text(limit), kind));
    };
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (!error && fs::is_directory(status)) error = make_error_code(std::errc::is_a_directory);
    const std::uintmax_t size =
        !error && fs::is_regular_file(status) ? fs::file_size(path, error) : 0;
    if (error) throw refuse(explain_error(error));
    if (size > limit) throw too_large();

    std::ifstream in(path, std::ios::binary);
    if (!in) throw refuse(explain_error(last_error()));
    // A pipe tells no size and a file may grow, so read to the end, one byte past the limit at
    // most.
    Bytes bytes;
    std::size_t step = size > 0 ? static_cast<std::size_t>(size) + 1 : 64 * kKiB;
    while (in) {
        const std::size_t filled = bytes.size();
        bytes.resize(filled + step);
        in.read(reinterpret_cast<char*>(&bytes[filled]), static_cast<std::streamsize>(step));
        bytes.resize(filled + static_cast<std::size_t>(in.gcount()));
        if (bytes.size() > limit) throw too_large();
        step = std::min(bytes.size(), limit - bytes.size()) + 1;
    }
    if (in.bad()) throw refuse(explain_error(last_error()));
    return bytes;
}

std::string read_text_file(const fs::path& path, std::size_t limit, std::string_view kind) {
    return decode_text(read_file(path, limit, kind), path_text(path));
}

bool is_standard_output(const fs::path& path) { return path == "-" || path == "/dev/stdout"; }

bool is_stream(const fs::path& path) {
    std::error_code missing;
    return is_standard_output(path) || platform::names_open_descriptor(path) ||
           fs::is_other(fs::status(path, missing));
}

bool same_file(const fs::path& a, const fs::path& b) {
    std::error_code error;
    if (fs::exists(a, error) || fs::exists(b, error)) return fs::equivalent(a, b, error);
    const auto resolved = [&](const fs::path& path) {
        return fs::weakly_canonical(fs::absolute(follow_links(path, error), error), error);
    };
    const fs::path first = resolved(a);
    return !first.empty() && first == resolved(b);
}

void require_distinct(const std::vector<fs::path>& inputs, const std::vector<fs::path>& outputs) {
    // One file has one size, so most of a thousand inputs need only this one look.
    std::multimap<std::uintmax_t, const fs::path*> inputs_by_size;
    std::error_code no_size;
    for (const fs::path& input : inputs)
        inputs_by_size.emplace(fs::file_size(input, no_size), &input);
    for (auto output = outputs.begin(); output != outputs.end(); ++output) {
        if (is_standard_output(*output) &&
            std::any_of(outputs.begin(), output, is_standard_output)) {
            throw InputError("two outputs go to standard output; give one of them a file");
        }
        if (output->empty() || is_stream(*output)) continue;
        const auto same = [&](const fs::path& other) {
            return !other.empty() && same_file(other, *output);
        };
        std::error_code missing;
        const auto [first, last] = inputs_by_size.equal_range(fs::file_size(*output, no_size));
        if (fs::exists(*output, missing) &&
            std::any_of(first, last, [&](const auto& input) { return same(*input.second); })) {
            throw InputError(
                fmt::format("{}: this output is also an input; give the output another name",
                            path_text(*output)));
        }
        if (std::any_of(outputs.begin(), output, same)) {
            throw InputError(fmt::format("{}: two outputs go to this file; give each its own name",
                                         path_text(*output)));
        }
    }
}

void require_writable(const fs::path& path) {
    if (path.empty() || is_stream(path)) return;
    const OutputFile trial(path);
}

void OutputFile::Closer::operator()(std::FILE* file) const {
    if (file != stdout) std::fclose(file);
}

OutputFile::OutputFile(fs::path path, Worth worth)
    : path_(std::move(path)), waits_for_disk_(worth == Worth::kKeep) {
    if (!is_stream(path_)) {
        open_temporary();
        return;
    }
    // Appending leaves alone what a redirected descriptor already holds.
    file_.reset(is_standard_output(path_) ? stdout : platform::open(path_, "ab"));
    if (!file_) fail(last_error());
}

void OutputFile::open_temporary() {
    std::error_code error, missing;
    target_ = follow_links(path_, error);
    if (error) fail(error);
    const fs::file_status old = fs::status(target_, missing);
    if (fs::is_directory(old)) fail(make_error_code(std::errc::is_a_directory));
    // A rename would succeed over a file that its owner made read-only.
    if (fs::exists(old) && (old.permissions() & fs::perms::owner_write) == fs::perms::none) {
        fail(make_error_code(std::errc::permission_denied));
    }
    const fs::path temporary =
        target_.parent_path() / fmt::format(".mmc3kit-{:08x}.part", std::random_device()());
    const platform::DeferInterrupts defer;
    file_.reset(platform::open(temporary, "wbx"));
    if (!file_) fail(last_error());
    temporary_ = temporary;
    buffer_.resize(64 * kKiB);
    std::setvbuf(file_.get(), buffer_.data(), _IOFBF, buffer_.size());
    platform::remove_on_interrupt(temporary_);
    waits_for_disk_ = waits_for_disk_ && fs::exists(old);  // else there is nothing to lose
    if (fs::exists(old)) fs::permissions(temporary_, old.permissions(), missing);
}

OutputFile::~OutputFile() {
    file_.reset();
    if (temporary_.empty()) return;
    std::error_code ignored;
    fs::remove(temporary_, ignored);
    platform::keep_on_interrupt(temporary_);
}

void OutputFile::fail(std::error_code error) const {
    throw InputError(
        fmt::format("{}: cannot write it: {}", path_text(path_), explain_error(error)));
}

void OutputFile::write(ByteView bytes) {
    if (!file_) throw std::logic_error("OutputFile::write after finish");
    if (bytes.empty()) return;
    if (std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) fail(last_error());
}

void OutputFile::rewrite_start(ByteView bytes) {
    if (temporary_.empty() || !file_) return;
    if (std::fseek(file_.get(), 0, SEEK_SET) != 0) fail(last_error());
    write(bytes);
    if (std::fseek(file_.get(), 0, SEEK_END) != 0) fail(last_error());
}

void OutputFile::finish() {
    if (!file_) return;
    if (std::fflush(file_.get()) != 0) fail(last_error());
    if (temporary_.empty()) {
        file_.reset();
        return;
    }
    if (waits_for_disk_ && !platform::flush_to_disk(file_.get())) fail(last_error());
    // A network disk may report that it is full only now.
    if (std::fclose(file_.release()) != 0) fail(last_error());
}

void OutputFile::commit() {
    finish();
    if (temporary_.empty()) return;
    std::error_code error;
    fs::rename(temporary_, target_, error);
    if (error) fail(error);
    platform::keep_on_interrupt(temporary_);
    temporary_.clear();
}

void write_file(const fs::path& path, ByteView bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

void write_file(const fs::path& path, std::string_view text) { write_file(path, as_bytes(text)); }

void OutputSet::protect(const fs::path& input) { inputs_.push_back(input); }

void OutputSet::add(const fs::path& path, ByteView bytes) {
    paths_.push_back(path);
    contents_.emplace_back(bytes.begin(), bytes.end());
}

void OutputSet::add(const fs::path& path, std::string_view text) { add(path, as_bytes(text)); }

void OutputSet::commit() {
    require_distinct(inputs_, paths_);
    std::vector<std::unique_ptr<OutputFile>> files;
    for (std::size_t i = 0; i < paths_.size(); ++i) {
        files.push_back(std::make_unique<OutputFile>(paths_[i]));
        files.back()->write(contents_[i]);
        files.back()->finish();
    }
    const platform::DeferInterrupts defer;
    for (const auto& file : files) file->commit();
}

}  // namespace mmc3kit
