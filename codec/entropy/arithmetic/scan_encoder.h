#pragma once

#include <span>

#include "codec/frame/mcu_range.h"

namespace octile::codec {

/// Codes one restart interval of a sequential (T.81 F.1.4) or progressive (G.1.3) arithmetic scan, with the
/// default conditioning. The bytes are not yet stuffed.
Bytes encode_arithmetic_interval(std::span<const CoefficientPlane> planes, const Scan& scan,
                                 const ScanLayout& layout, McuRange interval);

}  // namespace octile::codec
