#include "apps/files/file_traits.h"

#include <unistd.h>

#include <array>

namespace octile::app {
namespace {

/// Only root may give a file away, but its owner may give it any of their own groups. Returns what came of
/// it.
struct stat give_owner(int descriptor, const struct stat& wanted) {
  for (const uid_t owner : {wanted.st_uid, geteuid()}) {
    if (fchown(descriptor, owner, wanted.st_gid) == 0) break;
  }
  struct stat given = {};
  return fstat(descriptor, &given) == 0 ? given : wanted;
}

/// Nobody gains a right that they did not have, even where the owner, the group or the list cannot be kept.
void give_rights(int descriptor, const FileTraits& from, bool owner_is_promised,
                 std::vector<std::string>& warnings) {
  const struct stat given = give_owner(descriptor, from.status);
  const bool same_owner = given.st_uid == from.status.st_uid;
  const bool same_group = given.st_gid == from.status.st_gid;
  if (!same_owner && owner_is_promised)
    warnings.emplace_back("the new file is yours, since only root can give it away");

  remove_access_list(descriptor);
  bool same_list = true;
  for (const FileAttribute& attribute : from.attributes) {
    if (attribute.is_access_list() && !write_attribute(descriptor, attribute)) same_list = false;
  }
  if (!same_list) warnings.emplace_back("the access control list could not be kept");

  mode_t mode = from.status.st_mode & (same_owner && same_group ? 07777 : 0777);
  const mode_t only_for_group = mode & S_IRWXG & ~((mode & S_IRWXO) << 3);
  if (!same_group && only_for_group != 0)
    warnings.emplace_back("the file's group could not be kept, nor its rights");
  if (!same_group || !same_list) mode &= ~only_for_group;
  fchmod(descriptor, mode);  // It fails where the file system has no modes, and then none is lost.
}

}  // namespace

std::optional<FileTraits> FileTraits::of(const std::string& path) {
  FileTraits traits;
  if (stat(path.c_str(), &traits.status) != 0 || !S_ISREG(traits.status.st_mode)) return std::nullopt;
  traits.attributes = read_attributes(path);
  return traits;
}

std::vector<std::string> take_over_traits(int descriptor, const std::optional<FileTraits>& replaced,
                                          const std::optional<FileTraits>& model) {
  std::vector<std::string> warnings;
  // The attributes go first, since the rights may not allow them to be written.
  if (replaced) {
    for (const FileAttribute& attribute : replaced->attributes) {
      if (!attribute.is_access_list() && !write_attribute(descriptor, attribute))
        warnings.push_back("the extended attribute " + attribute.name + " could not be kept");
    }
    if (replaced->status.st_nlink > 1)
      warnings.emplace_back("the replaced file had other hard links, which keep the old content");
  }
  if (model) {
    const std::array<timespec, 2> times = {model->status.st_atim, model->status.st_mtim};
    if (futimens(descriptor, times.data()) != 0) warnings.emplace_back("the file's times could not be kept");
    give_rights(descriptor, *model, false, warnings);
  } else if (replaced) {
    give_rights(descriptor, *replaced, true, warnings);
  }
  return warnings;
}

}  // namespace octile::app
