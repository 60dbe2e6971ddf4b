#include "engine/engine.hpp"

#include <algorithm>
#include <deque>

#include "engine/kernel/kernel.hpp"
#include "engine/quota.hpp"
#include "engine/year.hpp"
#include "support/supervision.hpp"

namespace shoal {
namespace {

bool has_avx2() {
#ifdef SHOAL_AVX2_KERNEL
  return __builtin_cpu_supports("avx2") != 0 && __builtin_cpu_supports("fma") != 0;
#else
  return false;
#endif
}

void integrate(std::span<Year* const> years) {
#ifdef SHOAL_AVX2_KERNEL
  if (has_avx2()) return shoal_integrate_avx2(years.data(), years.size());
#endif
  shoal_integrate_portable(years.data(), years.size());
}

void run_year(std::span<Trial* const> trials) {
  stop_if_told();
  std::deque<Year> years;
  std::vector<Year*> waiting;
  for (Trial* trial : trials) {
    if (!trial->failed()) waiting.push_back(&years.emplace_back(*trial));
  }
  for (auto next = waiting.begin(); next != waiting.end();) {
    auto end = next + 1;
    while (end != waiting.end() && end - next < std::ptrdiff_t{lane_count} &&
           (*end)->same_shape(**next)) {
      ++end;
    }
    integrate({next, end});
    next = end;
  }
  for (Year& year : years) year.close();
}

}  // namespace

void advance_year(std::span<Trial> trials) {
  std::vector<Trial*> pointers;
  for (Trial& trial : trials) pointers.push_back(&trial);
  advance_year(pointers);
}

void advance_year(std::span<Trial* const> trials) {
  std::vector<QuotaSearch> searches;
  for (Trial* trial : trials) {
    if (QuotaSearch::is_needed(*trial)) searches.emplace_back(*trial);
  }
  run_year(trials);
  while (!searches.empty()) {
    std::vector<Trial*> again;
    for (QuotaSearch& search : searches) {
      if (Trial* trial = search.next_year()) again.push_back(trial);
    }
    if (again.empty()) break;
    run_year(again);
  }
}

std::string_view instruction_set() { return has_avx2() ? "AVX2" : "portable"; }

}  // namespace shoal
