#include "emu/inspect/run/inspection.hpp"

#include <utility>
#include <vector>

#include "emu/inspect/run/recorder.hpp"

namespace mmc3kit::inspect {

struct Snapshot::Data {
    Moment at;
    std::vector<std::uint8_t> console;
    Recorder::Saved recorder;
};

Snapshot::Snapshot(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Moment Snapshot::at() const { return data_->at; }

std::size_t Snapshot::bytes() const {
    constexpr std::size_t kChecksAndCalls = 16 << 10;
    const Recorder::Saved& saved = data_->recorder;
    return sizeof(Data) + kChecksAndCalls + data_->console.size() +
           std::span(saved.watch).size_bytes() + std::span(saved.frame.events).size_bytes() +
           std::span(saved.frame.lines).size_bytes() + std::span(saved.stores).size_bytes() +
           std::span(saved.probes.addresses).size_bytes() +
           2 * saved.state.objects.objects().size_bytes();
}

Inspection::Inspection(core::Console& console, const Symbols& symbols, const Art& art,
                       InspectionOptions options)
    : console_(console),
      recorder_(std::make_unique<Recorder>(console, symbols, art, std::move(options))) {
    console_.observe(recorder_.get());
}

Inspection::~Inspection() { console_.observe(nullptr); }

const core::Console& Inspection::console() const { return console_; }
const Symbols& Inspection::symbols() const { return recorder_->symbols(); }
const Art& Inspection::art() const { return recorder_->art(); }
const FrameRecord& Inspection::last_frame() const { return recorder_->frames().last(); }
const FrameRecord& Inspection::current_frame() const { return recorder_->frames().current(); }
const ObjectTracker& Inspection::objects() const { return recorder_->objects(); }
const FindingLog& Inspection::findings() const { return recorder_->findings(); }
void Inspection::clear_findings() { recorder_->findings().clear(); }
void Inspection::set_findings(FindingLog findings) { recorder_->findings() = std::move(findings); }
void Inspection::forget_findings_after(std::uint64_t cycle) {
    recorder_->findings().forget_after(cycle);
}
CodeAddress Inspection::locate(std::uint16_t address) const { return recorder_->locate(address); }
void Inspection::set_hooks(Hooks* hooks, bool accesses) { recorder_->set_hooks(hooks, accesses); }
void Inspection::stop() { console_.stop(); }

const CallStack& Inspection::calls() {
    recorder_->settle_calls();
    return recorder_->calls();
}

bool Inspection::poke(std::uint16_t address, std::uint8_t value) {
    if (!console_.poke(address, value)) return false;
    recorder_->on_poke(address, value);
    return true;
}

Snapshot Inspection::snapshot(core::StatePicture picture) const {
    return Snapshot(std::make_shared<const Snapshot::Data>(
        Snapshot::Data{console_.position(), console_.save_state(picture), recorder_->save()}));
}

void Inspection::restore(const Snapshot& snapshot) {
    console_.load_state(snapshot.data_->console);
    recorder_->restore(snapshot.data_->recorder);
    console_.observe(recorder_.get());
}

void Inspection::load_state(std::span<const std::uint8_t> state) {
    console_.load_state(state);
    recorder_->restart();
}

}  // namespace mmc3kit::inspect
