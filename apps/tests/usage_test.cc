#include "apps/tests/conversion_fixture.h"

namespace octile::app {
namespace {

TEST_F(Program, HelpShowsExamplesAndVersionTheVersion) {
  const Outcome overview = run({"--help"});
  EXPECT_TRUE(ended(overview, 0));
  for (const std::string command :
       {"encode", "decode", "optimize", "edit", "info", "compare", "rd", "bench", "transforms"}) {
    EXPECT_TRUE(contains(overview.out, "\n  " + command + " "));
    const std::string help = run({command, "--help"}).out;
    EXPECT_TRUE(contains(help, "Examples:\n  octile " + command));
    for (const char* option : {"--threads", "--isa", "--max-pixels", "--json", "--quiet"})
      EXPECT_TRUE(contains(help, option));
  }
  EXPECT_EQ(run({"--version"}).out, "octile " OCTILE_VERSION "\n");
}

TEST_F(Program, ASlipShowsTheRightCommandAndWritesNothing) {
  put("a.png", png());
  put("-b.png", png());
  put("c.jpg", jpeg());
  const std::pair<std::string, std::string> mistakes[] = {
      {"encode a.png a.jpg", "encode a.png -o a.jpg"},
      {"encode a.png c.jpg", "encode a.png -o c.jpg"},
      {"encode a.png 'my photo.jpg'", "encode a.png -o 'my photo.jpg'"},
      {"encode a.png c.jpg out/", "encode a.png c.jpg -o out/"},
      {"decode c.jpg c.ppm", "decode c.jpg -o c.ppm"},
      {"optimize c.jpg d.jpg", "optimize c.jpg -o d.jpg"},
      {"encode a.png --dct haung", "encode a.png --dct huang"},
      {"decode --dct=chansiu c.jpg", "decode --dct=chan-siu c.jpg"},
      {"encode a.png --strip=icc,coments", "encode a.png --strip=icc,comments"},
      {"encode a.png --strip exif", "encode a.png --strip=exif"},
      {"encode a.png --qualty=80", "encode a.png --quality=80"},
      {"encode -quality 80 a.png", "encode --quality 80 a.png"},
      {"encode -outfile a.jpg a.png", "encode --output a.jpg a.png"},
      {"encode -b.png", "encode ./-b.png"},
      {"optimise c.jpg", "optimize c.jpg"},
      {"a.png", "encode a.png"}};
  for (const auto& [typed, meant] : mistakes)
    EXPECT_TRUE(ended(shell("$octile " + typed), 2, "try: octile " + meant + "\n"));
  EXPECT_EQ(listing(), "-b.png a.png c.jpg");
}

TEST_F(Program, WrongUsageHasStatus2AndSaysWhatIsWrong) {
  put("a.png", png());
  const std::pair<std::string, std::string> mistakes[] = {
      {"", "no command"},
      {"frobnicate", "the commands are encode, decode"},
      {"encode", "needs INPUT"},
      {"encode a.png -q", "needs a value"},
      {"encode a.png -q 0", "from 1 to 100"},
      {"encode a.png --force=no", "takes no value"},
      {"encode a.png --dct loeffler", "huang, lee, storn, stasinski, chan-siu, aan, direct"},
      {"encode a.png --isa mmx", "scalar"},
      {"encode a.png --progressive --baseline", "not both"},
      {"encode a.png -q 80 --target-size 9k", "--quality and --target-size"},
      {"encode a.png --qtables missing.txt", "missing.txt: cannot open"},
      {"encode a.png -o - --json", "share standard output"},
      {"encode - a.png", "only input"},
      {"encode - -o out/", "no name"},
      {"decode a.png --scale 1/3", "16/8"},
      {"decode a.png --scale 3/8 --dct lee", "stasinski, chan-siu"}};
  for (const auto& [typed, words] : mistakes) {
    const Outcome outcome = shell("$octile " + typed);
    EXPECT_TRUE(ended(outcome, 2, words)) << typed;
    EXPECT_EQ(outcome.out, "");
  }
  EXPECT_EQ(listing(), "a.png");
}

TEST_F(Program, AnErrorNamesTheFileTheCauseAndTheWayOut) {
  put("png.jpg", png());
  put("a.jpg", jpeg());
  for (const char* command : {"decode", "optimize", "info"}) {
    EXPECT_TRUE(ended(shell(std::string("cat png.jpg | $octile ") + command + " -"), 1,
                      "standard input: this is a PNG image, not a JPEG; 'octile encode'"));
  }
  put("b.png", png());
  EXPECT_TRUE(ended(run({"decode", "b.png"}), 1, "b.png: this is a PNG image, not a JPEG"));
  for (const char* arguments : {"encode png.jpg", "decode a.jpg", "optimize a.jpg"}) {
    EXPECT_TRUE(ended(shell(std::string("$octile --max-pixels 6143 -o out ") + arguments), 1,
                      "96 x 64 pixels, over the limit of 6143; --max-pixels raises"))
        << arguments;
  }
  EXPECT_TRUE(ended(run({"info", "\x1B[2J"}), 1, "\\x1b[2J: cannot open"));
  EXPECT_EQ(listing(), "a.jpg b.png png.jpg");
}

TEST_F(Program, BashCompletesCommandsOptionsAndValues) {
  const auto completions = [&](const std::string& words) {
    return shell("source " + shell_word(OCTILE_DESCRIPTIONS "/octile.bash") + "; COMP_WORDS=(octile " +
                 words + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _octile; echo -n \"${COMPREPLY[*]}\"")
        .out;
  };
  EXPECT_EQ(completions("en"), "encode");
  EXPECT_EQ(completions("encode a.png --target-"),
            "--target-size --target-bpp --target-psnr --target-ssimulacra2");
  EXPECT_EQ(completions("decode --dct st"), "storn stasinski stasinski-nested stasinski-common");
  EXPECT_EQ(completions("decode --format ="), "png pnm yuv444 yuv422 yuv420 nv12");
  EXPECT_EQ(completions("optimize --strip = e"), "exif");
  EXPECT_EQ(completions("encode -o ''"), "");
}

TEST_F(Program, TheManualHasEveryOptionOfTheHelp) {
  const Outcome missing = shell(
      "for option in $(for command in encode decode optimize info; do $octile $command --help; done | grep "
      "-o -- '--[a-z-]*' | sort -u); do\n"
      "  grep -qF -- \"${option//-/\\\\-}\" " +
      shell_word(OCTILE_DESCRIPTIONS "/octile.1") + " && echo -n . || echo $option; done");
  EXPECT_GT(missing.out.size(), 20);
  EXPECT_EQ(missing.out, std::string(missing.out.size(), '.'));
}

}  // namespace
}  // namespace octile::app
