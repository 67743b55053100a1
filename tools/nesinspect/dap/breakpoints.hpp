// The editor's breakpoints. They are kept as it gave them, so that they can be set before the game
// is loaded, and again in each new build of it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/debugger/session.hpp"
#include "tools/nesinspect/dap/source_map.hpp"

namespace mmc3kit::dap {

class Breakpoints {
public:
    // The client must outlive it.
    explicit Breakpoints(Client& client) : client_(client) {}

    // For the capabilities: one for each severity of finding.
    static std::vector<Object> exception_filters();

    // Sets all in this game, and tells the editor what became of each. Both must live until the
    // next call of this or of detach().
    void attach(inspect::Session& game, SourceMap& sources);
    void detach();

    // Each takes the arguments of its request, and gives the body of the response.
    Object set_in_source(const Fields& arguments);
    Object set_on_functions(const Fields& arguments);
    Object set_on_instructions(const Fields& arguments);
    Object set_on_data(const Fields& arguments);
    Object set_on_findings(const Fields& arguments);

    // The `reason` of the stopped event, for a stop at these.
    std::string_view reason_for(const std::vector<int>& ids) const;
    // Those of them that the editor knows by their ids.
    std::vector<int> known(std::vector<int> ids) const;

private:
    enum class Kind : std::uint8_t { kSource, kFunction, kInstruction, kData };

    struct Entry {
        Kind kind = Kind::kSource;
        std::filesystem::path file;  // these two in place of spec.place, for kSource
        std::uint32_t line = 0;
        inspect::BreakpointSpec spec;
        std::string fault;  // why no game can have it
        int id = 0;
    };

    Object replace(Kind kind, const std::filesystem::path& file, const std::vector<Fields>& wanted,
                   const std::function<void(const Fields&, Entry&)>& read_place);
    // Gives the protocol's Breakpoint.
    Object install(const Entry& entry);
    void install_in_source(const Entry& entry, std::uint64_t hits, Object& status);
    const inspect::Breakpoint& add(int id, const inspect::BreakpointSpec& spec, std::uint64_t hits);
    void install_finding_filter();
    // Gives how often it was hit.
    std::uint64_t remove(int id);

    static constexpr int kFindingsId = -1;

    Client& client_;
    inspect::Session* game_ = nullptr;
    SourceMap* sources_ = nullptr;
    std::vector<Entry> entries_;
    std::vector<std::string> severities_{"error", "warning"};
    int last_id_ = 0;
};

}  // namespace mmc3kit::dap
