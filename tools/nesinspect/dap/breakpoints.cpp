#include "tools/nesinspect/dap/breakpoints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/dap/findings.hpp"
#include "tools/nesinspect/dap/memory.hpp"

namespace mmc3kit::dap {
namespace {

constexpr std::size_t kMostInOneRequest = 1000;

struct FindingFilter {
    const char* severity;
    const char* label;
    const char* description;
};

constexpr std::array<FindingFilter, 3> kFindingFilters{{
    {"error", "Errors", "Stop at the first occurrence of what is wrong on real hardware"},
    {"warning", "Warnings", "Stop at the first occurrence of what can be wrong on real hardware"},
    {"note", "Notes", "Stop at the first occurrence of what is only worth knowing"},
}};

// The window lists it, so it is as short as it can be without being taken for another.
std::string place_in_source(const inspect::Symbols& symbols, std::size_t file, std::uint32_t line) {
    const auto last_part = [](const inspect::SourceFile& source) {
        return source.name.substr(source.name.rfind('/') + 1);
    };
    const std::string brief = last_part(symbols.files()[file]);
    const bool clear =
        std::ranges::count(symbols.files(), brief, last_part) == 1 && brief.find(' ') == brief.npos;
    return clear ? fmt::format("{}:{}", brief, line)
                 : fmt::format("exec {}:{}", symbols.files()[file].name, line);
}

std::string data_place(const Fields& wanted) {
    std::string place = wanted.text("dataId");
    const std::string access = wanted.text_or("accessType", "write");
    if (access != "write" && access != "read" && access != "readWrite") {
        throw InputError("'accessType' must be \"read\", \"write\" or \"readWrite\"");
    }
    if (place.starts_with("bank $")) return place;
    return (access == "readWrite" ? "access" : access) + " " + place;
}

}  // namespace

std::vector<Object> Breakpoints::exception_filters() {
    std::vector<Object> filters;
    filters.reserve(kFindingFilters.size());
    for (const FindingFilter& filter : kFindingFilters) {
        filters.push_back({{"filter", filter.severity},
                           {"label", filter.label},
                           {"description", filter.description},
                           {"default", std::string_view(filter.severity) != "note"}});
    }
    return filters;
}

void Breakpoints::attach(inspect::Session& game, SourceMap& sources) {
    game_ = &game;
    sources_ = &sources;
    install_finding_filter();
    for (const Entry& entry : entries_) {
        client_.event("breakpoint", {{"reason", "changed"}, {"breakpoint", install(entry)}});
    }
}

void Breakpoints::detach() {
    game_ = nullptr;
    sources_ = nullptr;
}

Object Breakpoints::set_in_source(const Fields& arguments) {
    const std::filesystem::path file = client_.path_from(arguments.object("source").text("path"));
    return replace(
        Kind::kSource, file, arguments.objects("breakpoints"),
        [&](const Fields& wanted, Entry& entry) { entry.line = client_.line_from(wanted); });
}

Object Breakpoints::set_on_functions(const Fields& arguments) {
    return replace(
        Kind::kFunction, {}, arguments.objects("breakpoints"),
        [&](const Fields& wanted, Entry& entry) { entry.spec.place = trim(wanted.text("name")); });
}

Object Breakpoints::set_on_instructions(const Fields& arguments) {
    return replace(Kind::kInstruction, {}, arguments.objects("breakpoints"),
                   [](const Fields& wanted, Entry& entry) {
                       const Location code = location_from(wanted, "instructionReference");
                       if (!code.on_bus())
                           throw InputError(reference_to(code) + " is no address of the CPU");
                       entry.spec.place = inspect::hex_address(code.code());
                   });
}

Object Breakpoints::set_on_data(const Fields& arguments) {
    return replace(
        Kind::kData, {}, arguments.objects("breakpoints"),
        [](const Fields& wanted, Entry& entry) { entry.spec.place = data_place(wanted); });
}

Object Breakpoints::set_on_findings(const Fields& arguments) {
    severities_ = arguments.texts("filters");
    install_finding_filter();
    std::vector<Object> statuses;
    for (const std::string& severity : severities_) {
        const bool exists = std::ranges::any_of(kFindingFilters, [&](const FindingFilter& filter) {
            return filter.severity == severity;
        });
        statuses.push_back({{"verified", exists}});
        if (!exists) statuses.back().add("message", "the filters are error, warning and note");
    }
    return {{"breakpoints", statuses}};
}

// One that is given again unchanged keeps its id and its count of hits.
Object Breakpoints::replace(Kind kind, const std::filesystem::path& file,
                            const std::vector<Fields>& wanted,
                            const std::function<void(const Fields&, Entry&)>& read_place) {
    if (wanted.size() > kMostInOneRequest) {
        throw InputError(
            fmt::format("a request may set {} breakpoints at most", kMostInOneRequest));
    }
    std::vector<Entry> fresh;
    for (const Fields& fields : wanted) {
        Entry& entry = fresh.emplace_back(Entry{.kind = kind, .file = file});
        entry.spec = {{},
                      fields.text_or("condition"),
                      fields.text_or("hitCondition"),
                      fields.text_or("logMessage")};
        try {
            read_place(fields, entry);
        } catch (const InputError& error) {
            entry.fault = error.what();
        }
    }
    std::erase_if(entries_, [&](const Entry& old) {
        if (old.kind != kind || old.file != file) return false;
        const auto same =
            std::ranges::find_if(fresh, [&, text = old.spec.text()](const Entry& entry) {
                return entry.id == 0 && entry.line == old.line && entry.spec.text() == text;
            });
        if (same != fresh.end()) same->id = old.id;
        if (same == fresh.end() || !same->fault.empty()) remove(old.id);
        return true;
    });
    std::vector<Object> statuses;
    for (Entry& entry : fresh) {
        if (entry.id == 0) entry.id = ++last_id_;
        statuses.push_back(install(entry));
        entries_.push_back(std::move(entry));
    }
    return {{"breakpoints", statuses}};
}

Object Breakpoints::install(const Entry& entry) {
    Object status{{"id", entry.id}};
    try {
        if (!entry.fault.empty()) throw InputError(entry.fault);
        if (game_ == nullptr) {
            return status.add("verified", false)
                .add("reason", "pending")
                .add("message", "No game is being debugged yet");
        }
        const std::uint64_t hits = remove(entry.id);
        if (entry.kind == Kind::kSource) {
            install_in_source(entry, hits, status);
        } else if (const inspect::Breakpoint& added = add(entry.id, entry.spec, hits);
                   added.kind() == inspect::Breakpoint::Kind::kExecute && !added.ranges().empty()) {
            inspect::CodeAddress code = added.ranges().front().first;
            status.add("instructionReference", reference_to(location_of(*game_, code)));
            if (!code.in_rom()) code = game_->locate(code.pc);
            if (const auto line = sources_->line_at(code)) sources_->add_place(status, *line);
        }
    } catch (const InputError& error) {
        return status.add("verified", false).add("reason", "failed").add("message", error.what());
    }
    return status.add("verified", true);
}

void Breakpoints::install_in_source(const Entry& entry, std::uint64_t hits, Object& status) {
    const inspect::Symbols& symbols = game_->symbols();
    const std::vector<std::size_t> files = sources_->files_at(entry.file);
    std::string fault =
        symbols.files().empty()
            ? "the ROM has no .dbg file that can be used; assemble and compile with -g, and link "
              "with --dbgfile"
            : quote(path_text(entry.file.filename())) + " is not among the sources of this ROM";
    std::optional<inspect::SourceLine> found;
    for (const std::size_t file : files) {
        inspect::BreakpointSpec spec = entry.spec;
        spec.place = place_in_source(symbols, file, entry.line);
        try {
            found = {file, add(entry.id, spec, hits).source_line().value_or(entry.line)};
        } catch (const InputError& error) {
            fault = error.what();
        }
    }
    if (!found) throw InputError(fault);
    sources_->add_place(status, *found);
    if (symbols.files()[found->file].changed) {
        status.add("message",
                   "The file has changed since the ROM was built, so its lines may have moved");
    }
}

const inspect::Breakpoint& Breakpoints::add(int id, const inspect::BreakpointSpec& spec,
                                            std::uint64_t hits) {
    inspect::Breakpoint breakpoint(spec, game_->symbols(), game_->art());
    if (!breakpoint.error().empty()) throw InputError(breakpoint.error());
    for (const std::string& warning : breakpoint.warnings()) {
        client_.say(fmt::format("warning: in {}, {}", quote(spec.condition), warning));
    }
    breakpoint.id = id;
    breakpoint.hits = hits;
    return game_->breakpoints().emplace_back(std::move(breakpoint));
}

void Breakpoints::install_finding_filter() {
    remove(kFindingsId);
    if (game_ == nullptr || severities_.empty()) return;
    add(kFindingsId, {.place = "finding"}, 0);
    // The count tells the first occurrence while the run is new, and the time when it is replayed.
    game_->breakpoints().back().wanted_finding =
        [game = game_, severities = severities_](const inspect::Finding& finding) {
            return std::ranges::find(severities, name_of(finding.severity)) != severities.end() &&
                   (finding.count == 1 || has_just_begun(finding, game->now()));
        };
}

std::uint64_t Breakpoints::remove(int id) {
    std::uint64_t hits = 0;
    if (game_ == nullptr) return hits;
    std::erase_if(game_->breakpoints(), [&](const inspect::Breakpoint& breakpoint) {
        if (breakpoint.id == id) hits = std::max(hits, breakpoint.hits);
        return breakpoint.id == id;
    });
    return hits;
}

std::string_view Breakpoints::reason_for(const std::vector<int>& ids) const {
    static constexpr std::array kReasons{"breakpoint", "function breakpoint",
                                         "instruction breakpoint", "data breakpoint"};
    for (const int id : ids) {
        const auto entry = std::ranges::find(entries_, id, &Entry::id);
        if (entry != entries_.end()) return kReasons[static_cast<std::size_t>(entry->kind)];
    }
    return kReasons.front();
}

std::vector<int> Breakpoints::known(std::vector<int> ids) const {
    std::erase_if(
        ids, [&](int id) { return std::ranges::find(entries_, id, &Entry::id) == entries_.end(); });
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    return ids;
}

}  // namespace mmc3kit::dap
