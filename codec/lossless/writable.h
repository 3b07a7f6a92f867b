#pragma once

#include "octile/coefficients.h"

namespace octile::codec {

/// Whether every coefficient is one that samples of the header's precision can give (T.81 F.1.2, F.1.5). The
/// codes have no room for others.
bool is_within_range(const Coefficients& picture);

/// Throws Error unless the header is legal, the planes fit it and is_within_range() holds.
void check_writable(const Coefficients& picture);

}  // namespace octile::codec
