// What the converter hears in FamiStudio's text.
#include <fmt/format.h>

#include "support/error.hpp"
#include "tests/common/catch.hpp"
#include "tests/pipeline/music/hearing.hpp"

namespace mmc3kit::music {
namespace {

using testing::has_text;

constexpr const char* kSixFrames = R"(Length="1" PatternLength="2" NoteLength="3")";

// A song whose first channel plays one pattern of `notes`, each from its time on.
std::string project_of(const std::vector<std::string>& notes, const std::string& envelope = "",
                       const std::string& song = kSixFrames, const std::string& project = "",
                       const std::string& channel = "Square1") {
    std::string text = fmt::format(
        "Project {}\nInstrument Name=\"I\"\n{}\nArpeggio Name=\"Fifth\" Loop=\"0\" Values=\"0,7\"\n"
        "Song Name=\"Tune\" {}\nChannel Type=\"{}\"\nPattern Name=\"P\"\n",
        project, envelope.empty() ? "" : "Envelope " + envelope, song, channel);
    for (const std::string& note : notes) text += "Note Time=" + note + "\n";
    return text + "PatternInstance Time=\"0\" Pattern=\"P\"\n";
}

std::string a3(const std::string& more) { return R"("0" Value="A3" Instrument="I" )" + more; }

}  // namespace

// In the driver's scale, A3 has the period 253, and E4 169.
TEST_CASE("FamiStudio's notes slide, bend and take arpeggios") {
    CHECK(periods_in(project_of({a3(R"(Duration="6" SlideTarget="E4")")})) ==
          Numbers{239, 225, 211, 197, 183, 169});
    CHECK(periods_in(project_of({a3(R"(Arpeggio="Fifth")"), R"("4" FinePitch="-3")"})) ==
          Numbers{253, 169, 253, 169, 250, 166});
    CHECK(periods_in(project_of({a3(R"(VibratoSpeed="12" VibratoDepth="5")")})) ==
          Numbers{253, 247, 253, 259, 253, 247});
    CHECK(periods_in(project_of({a3("")}, R"(Type="Pitch" Relative="True" Values="1,2")")) ==
          Numbers{254, 256, 256, 256, 256, 256});
    const std::string noise = project_of({a3("")}, "", kSixFrames, "", "Noise");
    CHECK(performance_of(noise).channels[kNoiseChannel][0].period == 14);
}

TEST_CASE("FamiStudio's notes last, release, fade and tie") {
    const std::string envelope = R"(Type="Volume" Loop="1" Release="2" Values="15,9,4,2")";
    CHECK(volumes_in(project_of({a3(R"(Duration="5" Release="3")")}, envelope)) ==
          Numbers{15, 9, 9, 4, 2, 0});
    CHECK(volumes_in(project_of(
              {a3(R"(Volume="8")"), R"("2" Value="E4" Attack="False")", R"("4" Value="E4")"},
              envelope)) == Numbers{8, 5, 5, 5, 8, 5});
    CHECK(volumes_in(project_of({a3(R"(Volume="12" VolumeSlideTarget="4")"),
                                 R"("4" Volume="9")"})) == Numbers{10, 8, 6, 4, 9, 9});
    // As version 2 wrote them.
    CHECK(volumes_in(project_of({a3(""), R"("2" Value="Release")", R"("4" Value="Stop")"},
                                envelope)) == Numbers{15, 9, 4, 2, 0, 0});
}

TEST_CASE("FamiStudio's songs keep time in both tempo modes") {
    const std::vector<std::string> notes{a3(R"(Volume="1")"), R"("1" Volume="2")",
                                         R"("2" Volume="3")"};
    const std::string groove = R"(Length="1" PatternLength="2" NoteLength="2" Groove="3-2" )";
    CHECK(volumes_in(project_of(notes, "", groove)) == Numbers{1, 1, 2, 3, 3});
    CHECK(volumes_in(project_of(notes, "", groove + R"(GroovePaddingMode="End")")) ==
          Numbers{1, 2, 2, 3, 3});
    CHECK(volumes_in(project_of(
              {a3(R"(NoteDelay="1" CutDelay="1")"), R"("1" Value="E4" Speed="2")"}, "",
              R"(Length="1" PatternLength="2" FamiTrackerTempo="150" FamiTrackerSpeed="3")",
              R"(TempoMode="FamiTracker")")) == Numbers{0, 15, 0, 15, 15});

    const std::string three = R"(Length="3" PatternLength="5" NoteLength="2" LoopPoint=)";
    CHECK(performance_of(project_of({}, "", three + R"("1")")).loop_frames == 20);
    CHECK(performance_of(project_of({}, "", three + R"("-1")")).loop_frames == 0);
    CHECK(performance_of(project_of({}, "", three + R"("1")", R"(PAL="True")")).loop_frames == 24);
    CHECK(performance_of(project_of({}, "", three + R"("1")") +
                         R"(PatternCustomSettings Time="2" Length="3" NoteLength="7")")
              .loop_frames == 31);
}

TEST_CASE("what FamiStudio has and the driver lacks gets a warning") {
    CHECK(converted(project_of({a3(R"(PhaseReset="1")")})).warnings ==
          std::vector<std::string>{
              "in.txt:8: the driver lacks the effect 'PhaseReset', which is left out here"});
    CHECK_THAT(converted(project_of({a3("")}, "", kSixFrames, "", "VRC6Saw")).warnings.at(0),
               has_text("in.txt:8: the driver lacks expansion audio"));
}

TEST_CASE("a mistake in FamiStudio's text is refused with its line") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {project_of({R"("0" Value="H3")"}), "in.txt:8: 'H3' should be a note"},
        {project_of({R"("0" SlideTarget="")"}), "in.txt:8: '' should be a note"},
        {project_of({R"("0" Instrument="J")"}), "in.txt:8: no Instrument above is named 'J'"},
        {project_of({a3(R"(Volume="16")")}), "in.txt:8: Volume is '16'"},
        {project_of({R"("0" Value="A3)"}), "should have the form Name=\"value\""},
        {project_of({}, "", R"(Length="1")"), "in.txt:5: PatternLength=\"...\" is missing"},
        {"Project\nChannel Type=\"Noise\"", "in.txt:2: the line of its Song must come before"},
        {"Project", "in.txt: has no Song"},
    }));
    CHECK_THROWS_AS(converted(text), InputError);
    CHECK_THROWS_WITH(converted(text), has_text(message));
}

TEST_CASE("a FamiStudio song of days is refused before it is laid out") {
    CHECK_THROWS_WITH(
        converted(project_of({}, "", R"(Length="1024" PatternLength="4096" NoteLength="255")")),
        has_text("over 500000 frames"));
}

}  // namespace mmc3kit::music
