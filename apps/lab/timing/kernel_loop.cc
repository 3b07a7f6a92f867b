#include "apps/lab/timing/kernel_loop.h"

#include <random>

namespace octile::app {

KernelLoop::KernelLoop(const BlockTransform& transform, Isa isa, Direction direction, int inverse_size)
    : forward_(transform.forward(isa)),
      inverse_(transform.inverse(isa, inverse_size)),
      direction_(direction) {
  std::minstd_rand random;
  for (Lanes& lanes : input_) {
    for (float& value : lanes.block) value = static_cast<float>(random() % 256) - 128;
  }
}

void KernelLoop::run(int batches) {
  if (direction_ == Direction::kForward) {
    for (int i = 0; i < batches; ++i) forward_.run(input_.data(), forward_.scale, output_.data());
  } else {
    for (int i = 0; i < batches; ++i) inverse_.run(input_.data(), inverse_.scale, 8, output_.data());
  }
}

}  // namespace octile::app
