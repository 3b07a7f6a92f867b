#pragma once

#include <array>
#include <functional>
#include <span>
#include <string_view>

#include "octile/isa.h"

namespace octile {

/// Kernels transform this many blocks at once, one per SIMD lane.
inline constexpr int kBatchBlocks = 16;

/// The value at one position in each block of a batch. A batch of N×N blocks is N² of these, row by row.
struct alignas(64) Lanes {
  std::array<float, kBatchBlocks> block;
};

/// One number for each coefficient of an 8×8 block, row by row (vertical frequency × 8 + horizontal).
using BlockTable = std::array<float, 64>;

struct ForwardKernel {
  /// Transforms 64 `samples`, and multiplies result i by factors[i] to give coefficients[i]. No two arguments
  /// overlap.
  std::function<void(const Lanes* samples, const BlockTable& factors, Lanes* coefficients)> run;
  /// The factors that give the orthonormal DCT. The encoder divides them by its quantisation steps.
  BlockTable scale;
};

struct InverseKernel {
  /// Multiplies coefficients[i] by factors[i] and transforms the products to size × size `samples`. No two
  /// arguments overlap.
  ///
  /// `extent`, from 1 to 8, is a hint: coefficients outside the lowest extent × extent frequencies are zero
  /// in every block. Those beyond size × size are to be ignored.
  std::function<void(const Lanes* coefficients, const BlockTable& factors, int extent, Lanes* samples)> run;
  /// The factors that give size / 8 times the orthonormal size × size inverse DCT, which keeps a block's
  /// brightness at any size. The decoder multiplies them by its quantisation steps.
  BlockTable scale;
};

/// A DCT as the codec sees it. Derive from it to plug in your own; its kernels may run on many threads at
/// once.
class BlockTransform {
 public:
  virtual ~BlockTransform() = default;

  virtual std::string_view name() const = 0;

  virtual ForwardKernel forward(Isa isa) const = 0;

  /// The inverse from 8×8 coefficients to size × size samples, for a size that has_inverse() accepts.
  virtual InverseKernel inverse(Isa isa, int size) const = 0;

  /// Sizes other than 8, from 1 to 16, serve scaled decoding.
  virtual bool has_inverse(int size) const { return size == 8; }
};

/// huang, lee, storn, stasinski, chan-siu, and the yardsticks aan and direct.
std::span<const BlockTransform* const> built_in_transforms();

/// Throws Error, naming the choices, unless `name` is that of a built-in transform, or stasinski-nested
/// or stasinski-common. Those two differ from stasinski only in scaled decoding, at sizes with an odd factor.
const BlockTransform& find_transform(std::string_view name);

/// The same on every CPU.
const BlockTransform& default_transform();

}  // namespace octile
