#include "apps/os/attributes.h"

#include "apps/os/platform.h"

#if OCTILE_LINUX
#include <sys/xattr.h>

#include <cerrno>
#endif

namespace octile::app {

#if OCTILE_LINUX

namespace {

constexpr const char* kPosixAccessList = "system.posix_acl_access";

/// `call` fills a buffer, or without one tells the size that it needs, which may grow before the second call.
template <class Call>
std::optional<std::string> fetch_sized(const Call& call) {
  while (true) {
    const ssize_t needed = call(nullptr, 0);
    if (needed < 0) return std::nullopt;
    std::string bytes(needed + 1, '\0');
    if (const ssize_t size = call(bytes.data(), bytes.size()); size >= 0) return bytes.substr(0, size);
    if (errno != ERANGE) return std::nullopt;
  }
}

}  // namespace

bool FileAttribute::is_access_list() const { return name == kPosixAccessList || name == "system.nfs4_acl"; }

std::vector<FileAttribute> read_attributes(const std::string& path) {
  const std::string names = fetch_sized([&](char* buffer, size_t size) {
                              return listxattr(path.c_str(), buffer, size);
                            }).value_or("");
  std::vector<FileAttribute> attributes;
  for (size_t at = 0; at < names.size();) {
    const std::string name = &names[at];  // Each ends in a zero.
    at += name.size() + 1;
    if (name == "security.ima" || name == "security.evm" || name == "security.capability") continue;
    attributes.push_back({name, fetch_sized([&](char* buffer, size_t size) {
                            return getxattr(path.c_str(), name.c_str(), buffer, size);
                          })});
  }
  return attributes;
}

bool write_attribute(int descriptor, const FileAttribute& attribute) {
  return attribute.value && fsetxattr(descriptor, attribute.name.c_str(), attribute.value->data(),
                                      attribute.value->size(), 0) == 0;
}

void remove_access_list(int descriptor) { fremovexattr(descriptor, kPosixAccessList); }

#else

bool FileAttribute::is_access_list() const { return false; }
std::vector<FileAttribute> read_attributes(const std::string& /*path*/) { return {}; }
bool write_attribute(int /*descriptor*/, const FileAttribute& /*attribute*/) { return false; }
void remove_access_list(int /*descriptor*/) {}

#endif

}  // namespace octile::app
