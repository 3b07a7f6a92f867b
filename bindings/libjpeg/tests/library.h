// Two libjpegs in one process: the system's, which is the oracle, and ours.
#pragma once

#include "bindings/libjpeg/common/abi.h"

namespace octile::libjpeg::testing {

class Library {
 public:
  /// Throws std::runtime_error if it cannot be loaded, and find() does if it lacks the name.
  explicit Library(const char* path);
  void* find(const char* name) const;

 private:
  void* handle_;
};

const Library& theirs();
const Library& ours();

}  // namespace octile::libjpeg::testing

/// A function of jpeglib.h, from one of the libraries.
#define IN_LIBRARY(library, function) reinterpret_cast<decltype(&(function))>((library).find(#function))
