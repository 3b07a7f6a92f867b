#include <cmath>
#include <nlohmann/json.hpp>

#include "apps/lab/commands/test_fixture.h"

namespace octile::app {
namespace {

using Json = nlohmann::json;

Json json_of(const Outcome& outcome) {
  EXPECT_TRUE(ended(outcome, 0));
  return Json::parse(outcome.out);
}

std::string names_in(const Json& list) {
  std::string names;
  for (const Json& entry : list) names += entry["name"].get<std::string>() + ' ';
  return names;
}

/// One curve is a fifth smaller than the first, and another lies wholly above it.
constexpr std::string_view kStoredCurves =
    "image,codec,bpp,psnr\n"
    "leaves,old,1,20\nleaves,old,4,40\nelse,old,1,20\nelse,old,4,40\n"
    "leaves,new,0.8,20\nleaves,new,3.2,40\nelse,new,0.8,20\nelse,new,3.2,40\n"
    "else,apart,5,50\nelse,apart,6,60\n";

TEST_F(LabProgram, CompareGivesFiguresWorkedOutByHand) {
  put("a.ppm", "P3 2 1 255  10 20 30  40 50 60\n");
  put("b.ppm", "P3 2 1 255  13 20 30  40 50 56\n");
  const Json json = json_of(run({"compare", "a.ppm", "b.ppm", "--json"}));
  EXPECT_NEAR(json["psnr"].get<double>(), 10 * std::log10(255.0 * 255 / (25.0 / 6)), 1e-9);
  EXPECT_TRUE(json["channel_psnr"][1].is_null());
  EXPECT_TRUE(json["ssim"].is_null());
  EXPECT_EQ(json["max_error"], 4);
  EXPECT_TRUE(contains(run({"compare", "a.ppm", "b.ppm"}).out, "41.933 dB"));

  const Json equal = json_of(run({"compare", "in/text.png", "in/text.png", "--json"}));
  EXPECT_TRUE(equal["psnr"].is_null());
  EXPECT_EQ(equal["ssim"], 1.0);
  EXPECT_TRUE(
      ended(run({"compare", "a.ppm", "in/text.png"}), 1, "in/text.png: it is 80×72, but a.ppm is 2×1"));
}

TEST_F(LabProgram, CompareSeesDifferencesBelowOneLevelOfEightBits) {
  put("a.pgm", "P2 1 1 65535  25700\n");
  put("b.pgm", "P2 1 1 65535  25800\n");
  put("eight.pgm", "P2 1 1 255  100\n");
  for (const char* other : {"a.pgm", "eight.pgm"}) {
    const Json json = json_of(run({"compare", other, "b.pgm", "--json"}));
    EXPECT_NEAR(json["psnr"].get<double>(), 20 * std::log10(65535.0 / 100), 1e-9);
    EXPECT_NEAR(json["max_error"].get<double>(), 100.0 / 257, 1e-9);
  }
}

TEST_F(LabProgram, CompareDrawsWhereThePicturesDiffer) {
  put("a.pgm", "P2 2 1 255  200 200\n");
  put("b.pgm", "P2 2 1 255  200 216\n");
  put("expected.ppm", "P3 2 1 255  50 50 50  250 70 40\n");
  ASSERT_TRUE(ended(run({"compare", "a.pgm", "b.pgm", "--map", "map.png"}), 0));
  EXPECT_EQ(json_of(run({"compare", "map.png", "expected.ppm", "--json"}))["max_error"], 0);
  EXPECT_TRUE(
      ended(run({"compare", "map.png", "a.pgm", "--map", "./map.png"}), 2, "would replace the input"));
  EXPECT_TRUE(ended(run({"compare", "a.pgm", "b.pgm", "--map", "photo.jpg"}), 2, "ends in .png"));
}

TEST_F(LabProgram, RdTakesBdRatesByEitherMetric) {
  put("s.csv", "image,codec,bpp,psnr,ssimulacra2\nx,a,1,30,50\nx,a,4,40,90\nx,b,1,30,70\nx,b,2,35,90\n");
  const Json json = json_of(run({"rd", "--import", "s.csv", "--ssimulacra2-range", "50:85", "--json"}));
  EXPECT_EQ(json["metric"], "ssimulacra2");
  EXPECT_NEAR(json["curves"][1]["bd_rate"].get<double>(), -50, 1e-9);
  EXPECT_TRUE(contains(run({"rd", "--import", "s.csv", "--metric", "ssimulacra2"}).out, "equal SSIMULACRA2"));
  EXPECT_TRUE(ended(run({"rd", "--import", "s.csv", "--metric", "ssimulacra2", "--psnr-range", "30:42"}), 2,
                    "does not apply"));
  put("old.csv", kStoredCurves);
  EXPECT_TRUE(ended(run({"rd", "--import", "old.csv", "--metric", "ssimulacra2"}), 0,
                    "new has no figures for SSIMULACRA2"));
}

TEST_F(LabProgram, RdMeasuresWhatEncodeWrites) {
  const Json json = json_of(run({"rd", "in", "--qualities", "90,30", "--subsampling", "444,420", "--json"}));
  EXPECT_EQ(names_in(json["curves"]), "octile-444 octile-420 ");
  EXPECT_EQ(names_in(json["curves"][0]["images"]), "leaves text ");

  ASSERT_TRUE(ended(run({"encode", "in/text.png", "-q", "90", "--subsampling", "444", "-o", "t.jpg"}), 0));
  const Json compared = json_of(run({"compare", "in/text.png", "t.jpg", "--json"}));
  const Json& point = json["curves"][0]["images"][1]["points"][1];
  EXPECT_EQ(point["bytes"], get("t.jpg").size());
  EXPECT_EQ(point["bpp"], 8.0 * get("t.jpg").size() / (kWidth * kHeight));
  for (const char* field : {"psnr", "luma_psnr", "ssim", "ssimulacra2"})
    EXPECT_EQ(point[field], compared[field]) << field;
}

TEST_F(LabProgram, RdRunsOtherEncodersOnFilesOrStreams) {
  const Json json = json_of(shell(R"(mkdir tmp; TMPDIR=tmp $octile rd in/leaves.png -q 30,60 --json \
      --against "files=$octile encode {input} -o {output} --quality={quality}" \
      --against "streams=$octile encode - -o - -q {quality}" && rmdir tmp)"));
  EXPECT_EQ(names_in(json["curves"]), "octile files streams ");
  EXPECT_EQ(json["curves"][1]["mean"], json["curves"][0]["mean"]);
  EXPECT_EQ(json["curves"][2]["mean"], json["curves"][0]["mean"]);
}

TEST_F(LabProgram, RdReportsFailuresAndCarriesOn) {
  const Outcome outcome =
      run({"rd", "in/text.png", "gone.png", "-q", "50", "--against", "x=false {quality}"});
  EXPECT_TRUE(ended(outcome, 1, "gone.png"));
  EXPECT_TRUE(ended(outcome, 1, "text: x at quality 50: false ended with status 1"));
  EXPECT_TRUE(contains(outcome.out, "octile  "));
  EXPECT_TRUE(ended(run({"rd", "in", "--against", "x=/no/such {quality}"}), 1, "cannot run /no/such"));
  EXPECT_TRUE(ended(run({"rd", "in", "--against", "x=cjpeg {quality} > {output}"}), 2, "without a shell"));
  EXPECT_TRUE(ended(run({"rd"}), 2, "--import"));
}

TEST_F(LabProgram, RdComparesStoredCurves) {
  put("s.csv", kStoredCurves);
  const std::string text = run({"rd", "--import", "s.csv"}).out;
  EXPECT_TRUE(contains(text, "−20.0 %"));
  EXPECT_TRUE(contains(text, "curves do not overlap"));

  const Json json =
      json_of(run({"rd", "--import", "s.csv", "--curves", "old,new", "--anchor", "new", "--json"}));
  EXPECT_EQ(names_in(json["curves"]), "new old ");
  EXPECT_NEAR(json["curves"][1]["bd_rate"].get<double>(), 25, 1e-9);
  EXPECT_TRUE(ended(run({"rd", "--import", "s.csv", "--anchor", "x"}), 2, "the curves are old, new, apart"));

  const Outcome mixed = run({"rd", "in", "-q", "20,80", "--import", "s.csv"});
  EXPECT_TRUE(ended(mixed, 0, "apart is left out"));
  EXPECT_TRUE(contains(mixed.out, "Mean of the 1 image that every curve has, out of 2"));
}

TEST_F(LabProgram, RdTellsNamesakesApart) {
  put("other/text.png", get("in/leaves.png"));
  ASSERT_TRUE(ended(run({"rd", "in", "other", "in/text.png", "-q", "20,80", "--csv", "before.csv"}), 0));
  const Json json = json_of(run({"rd", "in", "other", "-q", "20,80", "--import", "before.csv", "--json"}));
  EXPECT_EQ(names_in(json["curves"]), "octile octile@before ");
  EXPECT_EQ(names_in(json["curves"][1]["images"]), "in/text.png leaves other/text.png ");
  EXPECT_NEAR(json["curves"][1]["bd_rate"].get<double>(), 0, 0.01);
}

TEST_F(LabProgram, ReportsNeverReplaceInputs) {
  put("s.csv", kStoredCurves);
  EXPECT_TRUE(ended(run({"rd", "--import", "s.csv", "--csv", "./s.csv"}), 2, "would replace the input"));
  EXPECT_TRUE(ended(run({"rd", "--html", "in/leaves.png", "in/text.png"}), 2, "named like an image"));
  EXPECT_TRUE(ended(run({"bench", "--csv", "x", "--html", "x"}), 2, "both name x"));
  EXPECT_TRUE(ended(run({"bench", "gone.png", "--csv", "x"}), 1, "gone.png"));
  EXPECT_EQ(get("s.csv"), kStoredCurves);
  EXPECT_EQ(listing(), "in/leaves.png in/text.png s.csv");
}

TEST_F(LabProgram, BenchReportsEachTransform) {
  const Json json = json_of(run({"bench", "in/text.png", "--dct", "huang,lee", "--isa", "scalar", "--seconds",
                                 "0.01", "--json", "--csv", "b.csv"}));
  EXPECT_EQ(json["isa"], "scalar");
  EXPECT_EQ(names_in(json["transforms"]), "huang lee ");
  const Json& lee = json["transforms"][1];
  EXPECT_EQ(lee["bytes"], run({"encode", "in/text.png", "--dct", "lee", "-o", "-"}).out.size());
  for (const char* field : {"forward_ns", "inverse_ns", "encode_mps", "decode_mps"})
    EXPECT_GT(lee[field], 0) << field;
  EXPECT_GT(lee["encode_stages"]["entropy"], 0);
  EXPECT_GT(lee["decode_stages"]["entropy"], 0);
  EXPECT_TRUE(contains(get("b.csv"), "\nhuang,scalar,96,466,"));
}

TEST_F(LabProgram, BenchTakesAllForTheInstructionSetsOfThisCpu) {
  const Json json =
      json_of(run({"bench", "in/text.png", "--dct", "lee", "--isa", "all", "--seconds", "0.01", "--json"}));
  ASSERT_EQ(json["transforms"].size(), supported_isas().size());
  for (size_t i = 0; i < supported_isas().size(); ++i)
    EXPECT_EQ(json["transforms"][i]["isa"], std::string(isa_name(supported_isas()[i])));
}

TEST_F(LabProgram, RdAndBenchRestoreAsDecodeDoes) {
  run({"encode", "in/leaves.png", "-q", "30", "--strip", "-o", "a.jpg"});
  const auto psnr_of = [this](const std::string& file) {
    return json_of(run({"compare", "in/leaves.png", file, "--json"}))["psnr"].get<double>();
  };
  run({"decode", "a.jpg", "--restore", "-o", "restored.png"});
  const double restored = psnr_of("restored.png");
  ASSERT_GT(restored, psnr_of("a.jpg") + 0.05);

  const Json rd = json_of(run({"rd", "in/leaves.png", "-q", "30", "--restore", "--json"}));
  EXPECT_NEAR(rd["curves"][0]["mean"][0]["psnr"].get<double>(), restored, 0.001);
  const Json bench = json_of(run(
      {"bench", "in/leaves.png", "-q", "30", "--dct", "storn", "--restore", "--seconds", "0.01", "--json"}));
  EXPECT_NEAR(bench["transforms"][0]["psnr"].get<double>(), restored, 0.001);
}

TEST_F(LabProgram, TransformsGivesThePapersCounts) {
  const Json json = json_of(run({"transforms", "--size", "16", "--json"}));
  EXPECT_EQ(names_in(json["transforms"]), "huang lee storn stasinski chan-siu direct ");
  EXPECT_EQ(json["transforms"][0]["multiplications"], 512);
  EXPECT_EQ(json["transforms"][0]["additions"], 2530);
  EXPECT_EQ(json["transforms"][1]["line"]["additions"], 81);
  const Json& words = json["distributed_arithmetic"];
  EXPECT_EQ(words[0]["table_words"], 1 << 15);
  EXPECT_LT(words.back()["max_error"], words.front()["max_error"]);
  EXPECT_TRUE(ended(run({"transforms", "--size", "1025"}), 2, "no algorithm has length 1025"));
}

TEST_F(LabProgram, TransformsListsTheOtherFormsWhereTheyDiffer) {
  const Json listed = json_of(run({"transforms", "--size", "12", "--json"}))["transforms"];
  EXPECT_EQ(names_in(listed), "stasinski chan-siu direct stasinski-nested stasinski-common ");
  EXPECT_EQ(listed[3]["line"]["multiplications"], 14);
}

TEST_F(LabProgram, TransformsDrawsThroughGraphviz) {
  EXPECT_TRUE(ended(run({"transforms", "--draw", "lee", "--size", "7"}), 2, "stasinski"));
  EXPECT_TRUE(ended(shell("PATH=/nowhere $octile transforms --draw lee -o lee.svg"), 1, "needs Graphviz"));
  if (shell("command -v dot").status != 0) GTEST_SKIP() << "dot is not on the PATH";
  ASSERT_TRUE(ended(run({"transforms", "--draw", "lee", "-o", "lee.svg"}), 0));
  EXPECT_TRUE(contains(get("lee.svg"), "</svg>"));
}

}  // namespace
}  // namespace octile::app
