// The C interface's table of options, which Python and JavaScript use too, against the program's options.
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "apps/base/json.h"
#include "apps/commands/commands.h"
#include "bindings/c/testing.h"

namespace octile::app {
namespace {

using Names = std::set<std::string>;

std::map<std::string, Json> options_of_bindings(const std::string& operation) {
  const c::OwnedContext context = c::new_context();
  EXPECT_EQ(octile_describe_options(context.get()), OCTILE_OK);
  const Json report = Json::parse(octile_report_json(context.get()));
  std::map<std::string, Json> options;
  for (const Json& option : report["options"]) {
    if (option["operations"].get<Names>().contains(operation)) options[option["name"]] = option;
  }
  return options;
}

bool accepts(const Option& option, int value) try {
  option.apply(std::to_string(value));
  return true;
} catch (const Error&) {
  return false;
}

void expect_same_values(const Option& option, const Json& described) {
  EXPECT_EQ(described["type"] == "flag", option.value.empty());
  if (!described["choices"].empty()) {
    auto choices = described["choices"].get<Names>();
    if (option.name == "isa") choices.erase("wasm");  // The program is never built for it.
    EXPECT_EQ(choices, Names(option.choices.begin(), option.choices.end()));
  }
  if (described["type"] == "integer") {
    const int low = described["range"][0];
    const int high = described["range"][1];
    EXPECT_TRUE(accepts(option, low) && accepts(option, high));
    EXPECT_FALSE(accepts(option, low - 1) || accepts(option, high + 1));
  }
}

TEST(Bindings, HaveTheProgramsOptions) {
  const Names about_files = {"output",    "force",  "preserve",     "json",       "quiet", "format",
                             "small-png", "tables", "input-format", "input-size", "map"};
  // These say how an input file is decoded, and the bindings are given pixels.
  const Names about_reading = {"encode strict", "compare dct"};
  const Names operations = {"encode", "decode", "optimize", "edit", "compare"};
  Names seen;
  for (const Command& command : all_commands()) {
    if (!operations.contains(command.name)) continue;
    seen.insert(command.name);
    std::map<std::string, Json> unmatched = options_of_bindings(command.name);
    for (const Option& option : command.options) {
      const std::string place = command.name + " " + option.name;
      if (about_files.contains(option.name) || about_reading.contains(place)) continue;
      SCOPED_TRACE(place);
      const auto found = unmatched.extract(option.name);
      if (found) {
        expect_same_values(option, found.mapped());
      } else {
        ADD_FAILURE() << "bindings/c/options.cc lacks it";
      }
    }
    for (const auto& entry : unmatched) ADD_FAILURE() << command.name << " lacks --" << entry.first;
  }
  EXPECT_EQ(seen, operations);
}

}  // namespace
}  // namespace octile::app
