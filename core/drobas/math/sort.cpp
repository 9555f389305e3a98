#include "drobas/math/sort.hpp"

#include <algorithm>
#include <vector>

#include "drobas/math/simd.hpp"

namespace drobas {
namespace {

/// A bucket with more values than this is not left to insertion.
constexpr std::uint32_t kCrowded = 24;
/// Up to this many values, scattering them stays within the processor's caches.
constexpr std::size_t kCached = 16384;

void insertion_sort(std::span<Tagged> items) {
  for (std::size_t i = 1; i < items.size(); ++i) {
    if (items[i - 1].value <= items[i].value) continue;
    const Tagged item = items[i];
    std::size_t place = i;
    for (; place > 0 && items[place - 1].value > item.value; --place) {
      items[place] = items[place - 1];
    }
    items[place] = item;
  }
}

/// Writes what `each` visits to `out`, in the order of equal buckets over `range`. Returns the
/// buckets that are crowded.
template <class Each>
std::vector<std::span<Tagged>> scatter(Each each, Interval range, std::span<Tagged> out) {
  const std::size_t buckets = out.size() <= kCached ? 2 * out.size() : out.size() / 1024;
  const double per_unit = range.width() > 1e-290 ? static_cast<double>(buckets) / range.width() : 0;
  const auto bucket = [&](double value) {
    // Adding 2^52 leaves the nearest whole number in the low bits. A cast would be range-checked.
    const double rounded = (value - range.low) * per_unit + 0x1p52;
    return static_cast<std::uint32_t>(__builtin_bit_cast(std::uint64_t, rounded));
  };
  std::vector<std::uint32_t> next(buckets + 1);
  each([&](const Tagged& item) { ++next[bucket(item.value)]; });
  std::vector<std::span<Tagged>> crowded;
  std::uint32_t start = 0;
  for (std::uint32_t& slot : next) {
    const std::uint32_t count = slot;
    if (count > kCrowded) crowded.push_back(out.subspan(start, count));
    slot = start;
    start += count;
  }
  each([&](const Tagged& item) { out[next[bucket(item.value)]++] = item; });
  return crowded;
}

std::vector<std::span<Tagged>> scatter_again(std::span<Tagged> items) {
  const std::vector<Tagged> copy(items.begin(), items.end());
  const auto each = [&](auto visit) { std::for_each(copy.begin(), copy.end(), visit); };
  Interval range = kNowhere;
  each([&](const Tagged& item) { range = range.hull({item.value, item.value}); });
  if (range.width() == 0) return {};
  return scatter(each, range, items);
}

/// Sorts a crowded bucket but for what insertion can finish. Values spread over many orders of
/// magnitude stay crowded after `depth` more scatterings, and go to a heap.
void refine(std::span<Tagged> items, int depth) {
  if (depth > 0) {
    for (const auto crowd : scatter_again(items)) refine(crowd, depth - 1);
    return;
  }
  const auto less = [](const Tagged& a, const Tagged& b) { return a.value < b.value; };
  std::make_heap(items.begin(), items.end(), less);
  std::sort_heap(items.begin(), items.end(), less);
}

}  // namespace

void sort_by_value(std::span<Tagged> items) {
  if (items.size() > kCrowded) refine(items, 5);
  insertion_sort(items);
}

void merge_sorted(std::span<const std::span<const double>> groups, std::span<Tagged> out) {
  Interval range = kNowhere;
  for (const auto group : groups) range = range.hull(simd::range(group));
  const auto each = [&](auto visit) {
    for (std::uint32_t g = 0; g < groups.size(); ++g) {
      for (std::uint32_t i = 0; i < groups[g].size(); ++i) visit(Tagged{groups[g][i], g, i});
    }
  };
  for (const auto crowd : scatter(each, range, out)) refine(crowd, 4);
  insertion_sort(out);
}

}  // namespace drobas
