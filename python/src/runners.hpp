// Threads that wait for tasks. OpenMP ties its team to the thread that leads it, and a team does not survive
// a fork. So only these threads lead teams, and the child of a fork starts new ones.
#pragma once

#include <functional>

namespace weber::python {

/// Starts the task at once, on an idle thread or a new one. When `on_end` is called, the thread is free for
/// the next. Neither may throw.
void run_apart(std::function<void()> task, std::function<void()> on_end);

}  // namespace weber::python
