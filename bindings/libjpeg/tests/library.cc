#include "bindings/libjpeg/tests/library.h"

#include <dlfcn.h>

#include <stdexcept>

namespace octile::libjpeg::testing {

Library::Library(const char* path) : handle_(dlopen(path, RTLD_NOW | RTLD_LOCAL)) {
  if (handle_ == nullptr) throw std::runtime_error(dlerror());
}

void* Library::find(const char* name) const {
  void* const address = dlsym(handle_, name);
  if (address == nullptr) throw std::runtime_error(dlerror());
  return address;
}

const Library& theirs() {
  static const Library library(OCTILE_SYSTEM_LIBJPEG);
  return library;
}

const Library& ours() {
  static const Library library(OCTILE_DROP_IN_LIBJPEG);
  return library;
}

}  // namespace octile::libjpeg::testing
