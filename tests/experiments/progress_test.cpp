#include "weber/experiments/progress.hpp"

#include "catch.hpp"

using weber::experiments::progress_bar;

TEST_CASE("The progress bar gives the time left") {
  CHECK(progress_bar({.total = 1000, .done = 250, .seconds = 30}) ==
        "[#####...............] 250/1000 runs, 1:30 left");
  CHECK(progress_bar({.total = 4, .done = 4, .seconds = 30}) == "[####################] 4/4 runs");
}

TEST_CASE("Resumed runs do not count toward the pace") {
  CHECK_THAT(progress_bar({.total = 100, .done = 90, .resumed = 80, .seconds = 10}), Says("0:10 left"));
  CHECK_THAT(progress_bar({.total = 100, .done = 80, .resumed = 80}), !Says("left"));
}
