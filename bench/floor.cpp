/// The floor for a kernel that takes its powers by exp and log: the best vector exp that is
/// packaged.

#include "bench/harness.hpp"

#ifdef __x86_64__
#include <immintrin.h>

// sleef.h declares this only where the whole file is compiled for AVX2.
extern "C" __attribute__((target("avx2,fma"))) __m256d Sleef_expd4_u10avx2(__m256d);
#endif

namespace shoal::bench {

#ifdef __x86_64__
namespace {

/// As many as the reference scenario needs in a century, at 150 a day.
constexpr int evaluations = 150 * 365 * 100;

__attribute__((target("avx2,fma"))) void evaluate_exps() {
  for (int done = 0; done < evaluations; done += 4) {
    __m256d result = Sleef_expd4_u10avx2(_mm256_set1_pd(done * 1e-6));
    benchmark::DoNotOptimize(&result);
  }
}

}  // namespace
#endif

void add_floor_benchmarks() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") == 0) return;
  add("floor", 9, [](benchmark::State& state) {
    while (state.KeepRunning()) evaluate_exps();
  });
  report({"SLEEF's AVX2 exp, ns a value", "", "floor", "", 1e9 / evaluations});
  report({"150 of those a day, and nothing else: times the baseline", "", "baseline", "floor"});
#endif
}

}  // namespace shoal::bench
