// Writes the kernels of every algorithm, and their scale tables, as C++ for kernels/ to include.
//
//     octile_generator KERNELS.inc SCALES.inc
#include <bit>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <string>

#include "transform/algorithms/plan.h"
#include "transform/generator/straight_line.h"
#include "transform/kernels/kernel_set.h"

namespace octile::transform {
namespace {

/// Each kernel lengthens the build, so beyond 1, 2, 4 and 8 they are made only for the sizes that the decoder
/// chooses by itself, and for the forms that compete with those. The rest are interpreted.
bool has_kernel(const Algorithm& algorithm, unsigned size) {
  if (!algorithm.has_length(size)) return false;
  if (std::has_single_bit(size)) return size <= 8 || algorithm.name == kDefaultAlgorithm;
  return algorithm.name == kAnyLengthAlgorithm || algorithm.is_other_form;
}

class SourceFiles {
 public:
  /// Appends one KernelSet and one ScaleSet.
  void add(const Algorithm& algorithm) {
    const Plan forward = make_plan(algorithm, 8, Direction::kForward);
    kernel_sets_ << "    {" << add_kernel(algorithm, forward, 8) << ",\n     {";
    scale_sets_ << "    {" << add_table(forward) << ",\n     {";
    for (const InverseShape shape : kInverseShapes) {
      if (has_kernel(algorithm, shape.size)) {
        const Plan inverse = make_plan(algorithm, shape.size, Direction::kInverse);
        kernel_sets_ << add_kernel(algorithm, inverse, shape.extent) << ",\n      ";
        scale_sets_ << add_table(inverse) << ",\n      ";
      } else {
        kernel_sets_ << "nullptr,\n      ";
        scale_sets_ << "nullptr,\n      ";
      }
    }
    kernel_sets_ << "}},\n";
    scale_sets_ << "}},\n";
  }

  std::string kernels() const {
    return kNotice + flows_.str() + "constexpr KernelSet kKernelSets[] = {\n" + kernel_sets_.str() + "};\n";
  }

  std::string scales() const {
    return kNotice + tables_.str() + "constexpr ScaleSet kScaleSets[] = {\n" + scale_sets_.str() + "};\n";
  }

 private:
  static constexpr const char* kNotice =
      "// Written by transform/generator from the algorithms' flow graphs.\n\n";

  /// Writes a graph as a struct, and returns the expression for the function that runs it on a batch.
  /// Algorithms that have the same graph at some length share it.
  std::string add_kernel(const Algorithm& algorithm, const Plan& plan, int extent) {
    const bool is_forward = plan.direction == Direction::kForward;
    const Graph graph = is_forward ? plan.graph : plan.sparse_inverse(extent);
    std::ostringstream body;
    body << "  static constexpr bool kIsTwoDimensional = " << std::boolalpha << plan.is_two_dimensional
         << ";\n"
         << "  static constexpr int kSize = " << plan.length << ";\n"
         << "  static constexpr int kExtent = " << extent << ";\n\n"
         << "  template <class In, class Out>\n"
         << "  HWY_INLINE void operator()(In in, Out out) const {\n"
         << straight_line_code(graph) << "  }\n";
    const auto [entry, is_new] = names_.emplace(body.str(), "Flow" + std::to_string(names_.size()));
    if (is_new) {
      flows_ << "// " << algorithm.name << (is_forward ? ", forward: " : ", inverse: ")
             << graph.counts().multiplications << " multiplications, " << graph.counts().additions
             << " additions\n"
             << "struct " << entry->second << " {\n"
             << body.str() << "};\n\n";
    }
    return is_forward ? "generated_forward<" + entry->second + ">"
                      : "inverse_kernel<" + entry->second + ">()";
  }

  /// Writes a plan's scale table, unless an equal one is there, and returns its address.
  std::string add_table(const Plan& plan) {
    std::string factors;
    for (const float factor : kernel_scale(plan)) factors += float_literal(factor) + ", ";
    const auto [entry, is_new] = names_.emplace(factors, "kScale" + std::to_string(names_.size()));
    if (is_new) tables_ << "constexpr BlockTable " << entry->second << " = {" << factors << "};\n";
    return '&' + entry->second;
  }

  std::ostringstream flows_, kernel_sets_, tables_, scale_sets_;
  std::map<std::string, std::string> names_;  // Of the flows and tables so far, by their text
};

void write(const char* path, const std::string& text) {
  if (!(std::ofstream(path) << text << std::flush))
    throw std::runtime_error(std::string("cannot write ") + path);
}

}  // namespace
}  // namespace octile::transform

int main(int argc, char** argv) {
  using namespace octile::transform;
  try {
    if (argc != 3) throw std::runtime_error("usage: octile_generator KERNELS.inc SCALES.inc");
    SourceFiles files;
    for (const Algorithm* algorithm : algorithms()) files.add(*algorithm);
    write(argv[1], files.kernels());
    write(argv[2], files.scales());
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
