// The parts of C++20 that the codec uses and that libc++ 13, in Debian 12's Emscripten, lacks. Every source
// of the WebAssembly build includes this first. With a newer library it adds nothing.
#pragma once

#include <version>

#if _LIBCPP_VERSION < 14000

#include <algorithm>
#include <functional>
#include <iterator>
#include <memory>
#include <type_traits>

namespace std {

template <class To, class From>
constexpr To bit_cast(const From& from) noexcept {
  return __builtin_bit_cast(To, from);
}

template <class T>
unique_ptr<T> make_unique_for_overwrite() {
  return unique_ptr<T>(new T);
}

template <class Array>
unique_ptr<Array> make_unique_for_overwrite(size_t count) {
  return unique_ptr<Array>(new remove_extent_t<Array>[count]);
}

namespace ranges {
namespace projected {

struct Identity {
  template <class T>
  constexpr T&& operator()(T&& value) const {
    return static_cast<T&&>(value);
  }
};

template <class Function, class Projection>
constexpr auto unary(Function& function, Projection& projection) {
  return [&](auto&& item) -> decltype(auto) { return std::invoke(function, std::invoke(projection, item)); };
}

template <class Order, class Projection>
constexpr auto binary(Order& order, Projection& projection) {
  return [&](auto&& a, auto&& b) -> bool {
    return std::invoke(order, std::invoke(projection, a), std::invoke(projection, b));
  };
}

}  // namespace projected

#define OCTILE_WITH_FUNCTION(name)                                                                \
  template <class Range, class Function, class Projection = projected::Identity>                  \
  constexpr auto name(Range&& range, Function function, Projection projection = {}) {             \
    return std::name(std::begin(range), std::end(range), projected::unary(function, projection)); \
  }
OCTILE_WITH_FUNCTION(all_of)
OCTILE_WITH_FUNCTION(any_of)
OCTILE_WITH_FUNCTION(none_of)
OCTILE_WITH_FUNCTION(count_if)
OCTILE_WITH_FUNCTION(find_if)
OCTILE_WITH_FUNCTION(find_if_not)
OCTILE_WITH_FUNCTION(partition_point)
#undef OCTILE_WITH_FUNCTION

#define OCTILE_WITH_ORDER(name)                                                                 \
  template <class Range, class Order = std::less<>, class Projection = projected::Identity>     \
  constexpr auto name(Range&& range, Order order = {}, Projection projection = {}) {            \
    return std::name(std::begin(range), std::end(range), projected::binary(order, projection)); \
  }
OCTILE_WITH_ORDER(is_sorted)
OCTILE_WITH_ORDER(max_element)
OCTILE_WITH_ORDER(min_element)
OCTILE_WITH_ORDER(sort)
OCTILE_WITH_ORDER(stable_sort)
#undef OCTILE_WITH_ORDER

template <class Range, class Order = std::less<>, class Projection = projected::Identity>
constexpr auto max(Range&& range, Order order = {}, Projection projection = {}) {
  return *ranges::max_element(range, order, projection);
}

template <class Range, class Order = std::less<>, class Projection = projected::Identity>
constexpr auto min(Range&& range, Order order = {}, Projection projection = {}) {
  return *ranges::min_element(range, order, projection);
}

template <class Range, class T, class Projection = projected::Identity>
constexpr auto find(Range&& range, const T& value, Projection projection = {}) {
  return ranges::find_if(
      range, [&](const auto& item) { return item == value; }, projection);
}

template <class Range, class T, class Projection = projected::Identity>
constexpr auto count(Range&& range, const T& value, Projection projection = {}) {
  return ranges::count_if(
      range, [&](const auto& item) { return item == value; }, projection);
}

template <class Range, class T, class Order = std::less<>, class Projection = projected::Identity>
constexpr auto lower_bound(Range&& range, const T& value, Order order = {}, Projection projection = {}) {
  return ranges::partition_point(
      range, [&](const auto& item) { return order(item, value); }, projection);
}

template <class Range, class T, class Order = std::less<>, class Projection = projected::Identity>
constexpr auto upper_bound(Range&& range, const T& value, Order order = {}, Projection projection = {}) {
  return ranges::partition_point(
      range, [&](const auto& item) { return !order(value, item); }, projection);
}

template <class Item, class T, class Order = std::less<>, class Projection>
constexpr auto upper_bound(Item* first, std::type_identity_t<Item*> last, const T& value, Order order,
                           Projection projection) {
  return std::partition_point(first, last,
                              [&](const auto& item) { return !order(value, std::invoke(projection, item)); });
}

template <class First, class Second, class Equal = std::equal_to<>,
          class FirstProjection = projected::Identity, class SecondProjection = projected::Identity>
constexpr bool equal(First&& first, Second&& second, Equal same = {}, FirstProjection of_first = {},
                     SecondProjection of_second = {}) {
  return std::equal(
      std::begin(first), std::end(first), std::begin(second), std::end(second),
      [&](auto&& a, auto&& b) { return same(std::invoke(of_first, a), std::invoke(of_second, b)); });
}

template <class In, class Out>
struct in_out_result {
  In in;
  Out out;
};

template <class Range, class Out>
constexpr auto copy(Range&& range, Out out) {
  return in_out_result<decltype(std::end(range)), Out>{std::end(range),
                                                       std::copy(std::begin(range), std::end(range), out)};
}

template <class Range, class Out, class Function>
constexpr void transform(Range&& range, Out out, Function function) {
  std::transform(std::begin(range), std::end(range), out,
                 [&](auto&& item) { return std::invoke(function, item); });
}

template <class Range, class T>
constexpr void fill(Range&& range, const T& value) {
  std::fill(std::begin(range), std::end(range), value);
}

template <class Range>
constexpr void reverse(Range&& range) {
  std::reverse(std::begin(range), std::end(range));
}

}  // namespace ranges
}  // namespace std

#endif
