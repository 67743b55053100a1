#include "emu/inspect/model/finding.hpp"

#include <algorithm>
#include <utility>

namespace mmc3kit::inspect {

std::string_view name_of(Severity severity) {
    switch (severity) {
        case Severity::kNote: return "note";
        case Severity::kWarning: return "warning";
        case Severity::kError: return "error";
    }
    return {};
}

std::size_t FindingLog::count(Severity severity) const {
    return std::count_if(findings_.begin(), findings_.end(),
                         [&](const Finding& finding) { return finding.severity == severity; });
}

const Finding* FindingLog::fold(std::string_view check, Severity severity, std::uint64_t key,
                                const Moment& at) {
    std::size_t alike = 0;
    for (Finding& finding : findings_) {
        if (finding.severity != severity || finding.check != check) continue;
        if (finding.key != key && ++alike < kMaxPerCheck) continue;
        if (at.cycle > finding.last.cycle) {
            ++finding.count;
            finding.last = at;
        }
        ++occurrences_;
        return &finding;
    }
    return nullptr;
}

const Finding& FindingLog::add(Finding finding) {
    finding.last = finding.at;
    ++occurrences_;
    return findings_.emplace_back(std::move(finding));
}

void FindingLog::attach_picture(std::uint32_t frame, std::span<const std::uint16_t> pixels) {
    std::shared_ptr<const FindingPicture> picture;
    for (; pictured_ < findings_.size(); ++pictured_) {
        Finding& finding = findings_[pictured_];
        if (finding.at.frame == frame + 1) break;  // from the instruction that ran over its end
        if (finding.at.frame > frame) continue;
        if (!picture && pictures_ < kMaxPictures) {
            picture = std::make_shared<FindingPicture>(pixels.begin(), pixels.end());
            ++pictures_;
        }
        finding.picture = picture;
    }
}

void FindingLog::forget_after(std::uint64_t cycle) {
    std::erase_if(findings_, [&](const Finding& finding) { return finding.at.cycle > cycle; });
    for (Finding& finding : findings_) {
        if (finding.last.cycle > cycle) finding.last = finding.at;
    }
    pictured_ = std::min(pictured_, findings_.size());
    pictures_ = std::min(pictures_, findings_.size());
}

std::vector<FindingLog::Tally> FindingLog::tallies() const {
    std::vector<Tally> tallies;
    tallies.reserve(findings_.size());
    for (const Finding& finding : findings_) tallies.push_back({finding.count, finding.last});
    return tallies;
}

void FindingLog::rewind_to(std::span<const Tally> tallies) {
    findings_.resize(std::min(findings_.size(), tallies.size()));
    pictured_ = std::min(pictured_, findings_.size());
    pictures_ = 0;
    for (std::size_t n = 0; n < findings_.size(); ++n) {
        Finding& finding = findings_[n];
        finding.count = tallies[n].count;
        finding.last = tallies[n].last;
        if (finding.picture && (n == 0 || finding.picture != findings_[n - 1].picture)) ++pictures_;
    }
}

void FindingLog::clear() { *this = FindingLog(); }

}  // namespace mmc3kit::inspect
