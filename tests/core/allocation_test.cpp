#include <atomic>
#include <cstdlib>
#include <new>

#include "catch.hpp"
#include "samples.hpp"

namespace {

std::atomic<std::size_t> allocations = 0;

}  // namespace

// The sanitizers bring their own operator new, and with it a hook.
#if defined(WEBER_SANITIZED)
extern "C" void __sanitizer_malloc_hook(const volatile void* /*memory*/, std::size_t /*size*/) {
  ++allocations;
}
#else
[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  if (void* memory = std::malloc(std::max<std::size_t>(size, 1))) return memory;
  throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
  std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}
#endif

TEST_CASE("an iteration of the DCA family allocates nothing") {
  weber::Generator generator(1);
  for (const std::size_t n : {2, 20}) {
    for (const weber::Gauge& gauge : norms()) {
      weber::Problem problem{uniform(generator, 50, n), 3, gauge};
      problem.constrain(0, weber::Ball{arma::ones(n), 0.5});
      std::size_t last = allocations;
      std::size_t in_setup = 0;
      std::size_t in_iterations = 0;
      std::size_t stage = 0;
      weber::Options options{.method = weber::Method::bdca};
      options.on_iteration = [&](const weber::Iteration& step) {
        (step.index == 0 || step.stage != stage ? in_setup : in_iterations) += allocations - last;
        last = allocations;
        stage = step.stage;
      };
      CHECK(weber::solve(problem, options).iterations() > 50);
      CHECK(in_setup > 0);
      CHECK(in_iterations == 0);
    }
  }
}
