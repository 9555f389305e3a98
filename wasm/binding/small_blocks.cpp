// A small solve makes a dozen short vectors, and malloc would take a fifth of its time over them.
// So `new` first looks in a fixed pool, which has a shelf of blocks for each power of two.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

constexpr std::size_t kLeastBlock = 16;
constexpr std::size_t kShelves = 8;
constexpr std::size_t kShelfBytes = 8192;

struct FreeBlock {
  FreeBlock* next;
};

struct Pool {
  alignas(std::max_align_t) std::array<std::array<std::byte, kShelfBytes>, kShelves> shelves;
  std::array<std::size_t, kShelves> used;  ///< The bytes of each shelf that were ever handed out.
  std::array<FreeBlock*, kShelves> freed;
} pool;

}  // namespace

__attribute__((noinline)) void* operator new(std::size_t size) {
  const std::size_t shelf = size <= kLeastBlock ? 0 : 32 - __builtin_clz((size - 1) / kLeastBlock);
  if (shelf < kShelves) {
    if (FreeBlock* block = pool.freed[shelf]) {
      pool.freed[shelf] = block->next;
      return block;
    }
    if (const std::size_t start = pool.used[shelf]; start < kShelfBytes) {
      pool.used[shelf] += kLeastBlock << shelf;
      return &pool.shelves[shelf][start];
    }
  }
  if (void* block = std::malloc(size == 0 ? 1 : size)) return block;
  throw std::bad_alloc();
}

__attribute__((noinline)) void operator delete(void* block) noexcept {
  const std::uintptr_t offset =
      reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(&pool.shelves);
  if (const std::size_t shelf = offset / kShelfBytes; shelf < kShelves) {
    pool.freed[shelf] = new (block) FreeBlock{pool.freed[shelf]};
  } else {
    std::free(block);
  }
}
