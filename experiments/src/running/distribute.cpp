#include "running/distribute.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <future>
#include <mutex>

#include "defining/methods.hpp"
#include "running/bytes.hpp"
#include "running/launcher.hpp"
#include "running/messages.hpp"
#include "weber/experiments/cluster.hpp"
#include "weber/experiments/runner.hpp"
#include "weber/results/store.hpp"

namespace weber::experiments {
namespace {

using messages::Tag;
using Clock = std::chrono::steady_clock;

/// The tasks that are left, shared by the local threads and the thread that feeds the other ranks.
class Dispatcher {
 public:
  Dispatcher(const Job& job, std::size_t ranks) : job_(job), done_(ranks), workers_(ranks) {}

  std::vector<std::size_t> run() {
    if (workers_.size() == 1) {
      work_here();
    } else {
      std::string plan;
      put(plan, std::uint64_t{job_.threads}, results::encode_result(job_.plan));
      for (int rank = 1; rank < static_cast<int>(workers_.size()); ++rank) {
        messages::send(rank, Tag::plan, plan);
        feed(rank);
      }
      const auto local = std::async(std::launch::async, [this] { work_here(); });
      // Even after a failure every answer is awaited, or its sender would never finish.
      while (busy_ > 0) handle(messages::receive());
    }
    if (failure_) std::rethrow_exception(failure_);
    return done_;
  }

 private:
  struct Worker {
    std::size_t batch = 1;  ///< Tasks for each thread.
    Clock::time_point sent;
  };

  std::vector<std::uint64_t> claim(std::size_t count) {
    const std::lock_guard lock(mutex_);
    if (failure_ || (job_.interrupt != nullptr && *job_.interrupt)) return {};
    // Batches shrink toward the end, so that all ranks finish together.
    const std::size_t left = job_.tasks.size() - next_;
    count = std::min({count, left, std::max(job_.threads, left / (2 * workers_.size()))});
    const auto first = job_.tasks.begin() + static_cast<std::ptrdiff_t>(next_);
    next_ += count;
    return {first, first + static_cast<std::ptrdiff_t>(count)};
  }

  /// Runs `action` under the lock, unless something has failed, and keeps its exception for `run`.
  template <class Action>
  void guarded(const Action& action) {
    const std::lock_guard lock(mutex_);
    try {
      if (!failure_) action();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  void deliver(int rank, std::string_view record) {
    job_.collect(record);
    ++done_[rank];
  }

  void work_here() {
    try {
      repeat_in_parallel(job_.threads, [&] {
        const std::vector<std::uint64_t> task = claim(1);
        const auto record = task.empty() ? std::nullopt : job_.workload.perform(task[0], job_.interrupt);
        if (record) guarded([&] { deliver(0, *record); });
        return record.has_value();
      });
    } catch (...) {
      guarded([failure = std::current_exception()] { std::rethrow_exception(failure); });
    }
  }

  void feed(int rank) {
    const std::vector<std::uint64_t> tasks = claim(workers_[rank].batch * job_.threads);
    if (tasks.empty()) return;
    std::string bytes;
    put(bytes, tasks);
    messages::send(rank, Tag::tasks, bytes);
    workers_[rank].sent = Clock::now();
    ++busy_;
  }

  void handle(const messages::Message& message) {
    --busy_;
    guarded([&] {
      if (message.tag == Tag::error)
        throw std::runtime_error(fmt::format("rank {}: {}", message.from, message.bytes));
      for (std::string_view bytes = message.bytes; !bytes.empty();) {
        std::string record;
        take(bytes, record);
        deliver(message.from, record);
      }
    });
    // A batch should take about a quarter of a second: long against a message, and little to lose.
    Worker& worker = workers_[message.from];
    const bool quick = Clock::now() - worker.sent < std::chrono::milliseconds(250);
    worker.batch = std::clamp<std::size_t>(quick ? 2 * worker.batch : worker.batch / 2, 1, 256);
    feed(message.from);
  }

  const Job& job_;
  std::mutex mutex_;
  std::size_t next_ = 0;
  std::exception_ptr failure_;
  std::vector<std::size_t> done_;
  std::vector<Worker> workers_;
  std::size_t busy_ = 0;
};

/// A worker's copy of the plan.
struct Assignment {
  Assignment(std::string_view bytes, const Registry& registry) {
    std::string image;
    take(bytes, threads, image);
    plan = results::decode_result(image, "the plan");
    for (const auto& [name, identity] : code_fingerprint(plan, registry)) {
      if (plan.fingerprint[name] == identity) continue;
      throw std::runtime_error(
          fmt::format("its {} is ({}), but rank 0 has ({}), so their numbers could differ", name, identity,
                      plan.fingerprint[name]));
    }
    workload = std::make_unique<Workload>(plan, registry);
  }

  [[nodiscard]] std::string perform(std::string_view bytes) const {
    std::vector<std::uint64_t> tasks;
    take(bytes, tasks);
    std::vector<std::string> records(tasks.size());
    std::atomic<std::size_t> next{0};
    repeat_in_parallel(threads, [&] {
      const std::size_t i = next++;
      if (i < tasks.size()) records[i] = workload->perform(tasks[i], nullptr).value_or("");
      return i < tasks.size();
    });
    std::string answer;
    for (const std::string& record : records) put(answer, record);
    return answer;
  }

  std::uint64_t threads = 1;
  results::Result plan;
  std::unique_ptr<Workload> workload;
};

}  // namespace

std::vector<std::size_t> distribute(const Job& job, std::size_t ranks) {
  return Dispatcher(job, ranks).run();
}

Cluster::Cluster() : joined_(launched_with_others()) {
  if (joined_) messages::join(rank_, size_);
  if (const std::string fault = explain_lone_copy(); size_ == 1 && !fault.empty()) print_note(fault);
}

Cluster::~Cluster() {
  for (int rank = 1; rank < size_ && is_root(); ++rank) messages::send(rank, Tag::goodbye, "");
  if (joined_) messages::leave();
}

void Cluster::serve(const Registry& registry) const {
  if (is_root()) return;
  std::string plan;
  std::unique_ptr<Assignment> assignment;
  for (messages::Message message; (message = messages::receive()).tag != Tag::goodbye;) {
    if (message.tag == Tag::plan) {
      plan = std::move(message.bytes);
      assignment.reset();
      continue;
    }
    try {
      if (!assignment) assignment = std::make_unique<Assignment>(plan, registry);
      messages::send(0, Tag::records, assignment->perform(message.bytes));
    } catch (const std::exception& error) {
      messages::send(0, Tag::error, error.what());
    }
  }
}

}  // namespace weber::experiments
