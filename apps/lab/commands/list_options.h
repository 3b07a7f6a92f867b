#pragma once

// Options that take lists. Each may also be repeated, and a value counts once.

#include <algorithm>
#include <string>
#include <vector>

#include "apps/cli/command.h"
#include "apps/cli/shared_options.h"
#include "notation/values.h"
#include "octile/block_transform.h"

namespace octile::app {

/// If there are `choices`, "all" stands for them.
template <class Value, class Parse>
Option list_option(const std::string& name, const std::string& help, std::vector<Value>& values, Parse parse,
                   const std::vector<std::string>& choices = {}) {
  const auto apply = [&values, parse, choices](std::string_view text) {
    for (const std::string& item : text == "all" && !choices.empty() ? choices : split_list(text)) {
      const Value value = parse(item);
      if (std::ranges::find(values, value) == values.end()) values.push_back(value);
    }
  };
  return {.name = name, .value = "LIST", .help = help, .apply = apply, .choices = choices};
}

inline Option transforms_option(const std::string& help, std::vector<const BlockTransform*>& transforms) {
  const auto parse = [](std::string_view text) { return &parse_transform(text); };
  std::vector<std::string> all;  // Without the other forms, whose 8×8 blocks are those of their first
  for (const BlockTransform* transform : built_in_transforms()) all.emplace_back(transform->name());
  Option option = list_option("dct", help, transforms, parse, all);
  option.choices = transform_names();
  return option;
}

}  // namespace octile::app
