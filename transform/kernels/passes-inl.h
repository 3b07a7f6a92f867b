// Runs flow graphs over a batch of blocks. kernels.cc includes this once for each kind of Vector.
//
// A Vector holds the same position of several blocks, so no value ever moves between lanes: a permutation, or
// the turn from columns to rows, is only a choice of address. Vectors narrower than the batch take it in
// several turns.

constexpr int kWidth = sizeof(Vector) / sizeof(float);  // NOLINT(bugprone-sizeof-expression): may be 1

// A flow graph reads its inputs from, and writes its outputs to, one of the following.

/// Every `stride`-th of some vectors between the two passes.
struct Scratch {
  Vector* first;
  int stride;

  HWY_INLINE Vector get(int i) const { return first[i * stride]; }
  HWY_INLINE void set(int i, Vector value) const { first[i * stride] = value; }
};

/// Every `stride`-th sample of the blocks that begin at `lane`.
template <class Batch>
struct Samples {
  Batch* first;
  int stride;
  int lane;

  HWY_INLINE Vector get(int i) const { return load(first[i * stride].block.data() + lane); }
  HWY_INLINE void set(int i, Vector value) const { store(value, first[i * stride].block.data() + lane); }
};

/// Coefficients in rows of `columns`, which are multiplied by their factors on the way in or out.
template <class Batch>
struct Coefficients {
  Batch* first;
  const float* factors;
  int columns;
  int lane;

  HWY_INLINE int position(int i) const { return i / columns * 8 + i % columns; }
  HWY_INLINE Vector get(int i) const {
    return load(first[position(i)].block.data() + lane) * splat(factors[position(i)]);
  }
  HWY_INLINE void set(int i, Vector value) const {
    store(value * splat(factors[position(i)]), first[position(i)].block.data() + lane);
  }
};

/// A row of coefficients, whose factors already fill a vector each.
struct CoefficientRow {
  Lanes* first;
  const Vector* factors;
  int lane;

  HWY_INLINE void set(int i, Vector value) const { store(value * factors[i], first[i].block.data() + lane); }
};

template <class Flow>
void generated_forward(const Lanes* samples, const BlockTable& factors, Lanes* coefficients) {
  constexpr Flow kFlow;
  if constexpr (Flow::kIsTwoDimensional) {
    for (int lane = 0; lane < kBatchBlocks; lane += kWidth) {
      kFlow(Samples<const Lanes>{samples, 1, lane},
            Coefficients<Lanes>{coefficients, factors.data(), 8, lane});
    }
  } else {
    // Each row is finished for the whole batch at once, so that all its turns share the factors' vectors.
    constexpr int kTurns = kBatchBlocks / kWidth;
    Vector between[8 * 8 * kTurns];
    for (int i = 0; i < 8 * kTurns; ++i)
      kFlow(Samples<const Lanes>{samples + i / kTurns, 8, i % kTurns * kWidth},
            Scratch{between + i, 8 * kTurns});
    for (int v = 0; v < 8; ++v) {
      Vector row_factors[8];
      for (int u = 0; u < 8; ++u) row_factors[u] = splat(factors[8 * v + u]);
#pragma GCC unroll 1
      for (int turn = 0; turn < kTurns; ++turn) {
        kFlow(Scratch{between + 8 * kTurns * v + turn, kTurns},
              CoefficientRow{coefficients + 8 * v, row_factors, turn * kWidth});
      }
    }
  }
}

template <class Flow>
HWY_INLINE void inverse_of_blocks(const Flow& flow, InverseShape shape, const Lanes* coefficients,
                                  const BlockTable& factors, Lanes* samples) {
  for (int lane = 0; lane < kBatchBlocks; lane += kWidth) {
    flow(Coefficients<const Lanes>{coefficients, factors.data(), shape.extent, lane},
         Samples<Lanes>{samples, 1, lane});
  }
}

/// Only `extent` columns hold anything, so the rows too have only so many inputs.
template <class Flow>
HWY_INLINE void inverse_by_lines(const Flow& flow, InverseShape shape, const Lanes* coefficients,
                                 const BlockTable& factors, Lanes* samples) {
  for (int lane = 0; lane < kBatchBlocks; lane += kWidth) {
    Vector between[kLargestInverse * 8];
    for (int u = 0; u < shape.extent; ++u) {
      flow(Coefficients<const Lanes>{coefficients + u, &factors[u], 1, lane},
           Scratch{between + u, shape.extent});
    }
    for (int y = 0; y < shape.size; ++y) {
      flow(Scratch{between + shape.extent * y, 1}, Samples<Lanes>{samples + shape.size * y, 1, lane});
    }
  }
}

template <class Flow>
void generated_inverse(const Lanes* coefficients, const BlockTable& factors, Lanes* samples) {
  if constexpr (Flow::kIsTwoDimensional) {
    inverse_of_blocks(Flow(), {Flow::kSize, Flow::kExtent}, coefficients, factors, samples);
  } else {
    inverse_by_lines(Flow(), {Flow::kSize, Flow::kExtent}, coefficients, factors, samples);
  }
}

/// Null if the size is left to the interpreter.
template <class Flow>
constexpr BatchFunction inverse_kernel() {
  if constexpr (kCompilesEverySize || 8 % Flow::kSize == 0) return generated_inverse<Flow>;
  return nullptr;
}

/// Does what a generated struct would, node by node.
struct InterpretedFlow {
  const Graph& graph;
  float* values;  // A Vector for each node

  HWY_INLINE Vector value(int node) const { return load(values + node * kWidth); }

  template <class In, class Out>
  void operator()(In in, Out out) const {
    int index = 0;
    for (const Node& node : graph.nodes) {
      const Vector result = node.operation == Operation::kAdd        ? value(node.left) + value(node.right)
                            : node.operation == Operation::kSubtract ? value(node.left) - value(node.right)
                            : node.operation == Operation::kMultiply
                                ? value(node.left) * splat(static_cast<float>(node.factor))
                                : in.get(index);
      store(result, values + index++ * kWidth);
    }
    index = 0;
    for (const Edge edge : graph.outputs) out.set(index++, value(edge.node) * splat(edge.negated ? -1 : 1));
  }
};

void interpreted_inverse(const InterpretedInverse& inverse, const Lanes* coefficients,
                         const BlockTable& factors, Lanes* samples) {
  const std::unique_ptr<Lanes[]> values(
      new Lanes[inverse.graph.size()]);  // Unlike make_unique, leaves them unset.
  const InterpretedFlow flow{inverse.graph, reinterpret_cast<float*>(values.get())};
  if (inverse.is_two_dimensional) {
    inverse_of_blocks(flow, inverse.shape, coefficients, factors, samples);
  } else {
    inverse_by_lines(flow, inverse.shape, coefficients, factors, samples);
  }
}

#include "transform/generated/kernels.inc"

Kernels kernels() { return {kKernelSets, interpreted_inverse}; }
