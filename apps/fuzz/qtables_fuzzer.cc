// Any bytes as the file of --qtables: an error, or tables that JPEG can hold.

#include <algorithm>

#include "apps/cli/quant_tables.h"
#include "codec/testing/properties.h"
#include "octile/error.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) try {
  using namespace octile;
  const std::vector<QuantTable> tables = app::parse_quant_tables({data, size});
  testing::require(!tables.empty() && tables.size() <= 3, "there are one to three tables");
  for (const QuantTable& table : tables)
    testing::require(std::ranges::count(table, 0) == 0, "no step is zero");
  return 0;
} catch (const octile::Error&) {
  return 0;
}
