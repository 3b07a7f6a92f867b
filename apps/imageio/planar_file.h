#pragma once

// Files of bare Y, Cb and Cr planes, as video tools and cameras exchange them. They have no header.

#include <string>
#include <vector>

#include "apps/files/input_file.h"
#include "octile/planes.h"

namespace octile::app {

/// In the order of PlanarFormat.
std::vector<std::string> planar_format_names();

/// Takes the whole file, whose bytes the view points into. Throws Error unless it has exactly the size of
/// such a picture.
PlanarView read_planar_file(InputFile& file, int width, int height, PlanarFormat format);

}  // namespace octile::app
