#include "running/messages.hpp"

#include <chrono>
#include <climits>
#include <stdexcept>
#include <thread>

#ifdef WEBER_WITH_MPI
#include <mpi.h>
#endif

namespace weber::experiments::messages {

#ifdef WEBER_WITH_MPI

void join(int& rank, int& size) {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  if (provided < MPI_THREAD_FUNNELED) {
    MPI_Finalize();
    throw std::runtime_error(
        "this MPI library allows no threads beside it, and weber needs MPI_THREAD_FUNNELED: use an MPI that "
        "was "
        "built with threads, or start weber without mpirun and give it --threads");
  }
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
}

void leave() {
  MPI_Finalize();
}

void send(int to, Tag tag, std::string_view bytes) {
  if (bytes.size() > INT_MAX) throw std::invalid_argument("under MPI, a plan must be smaller than 2 GiB");
  MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, to, static_cast<int>(tag), MPI_COMM_WORLD);
}

Message receive() {
  // A blocking receive would spin, and take a core from the threads that solve.
  MPI_Status status;
  int arrived = 0;
  while (MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status) == MPI_SUCCESS &&
         arrived == 0) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  int count = 0;
  MPI_Get_count(&status, MPI_BYTE, &count);
  Message message{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), std::string(count, '\0')};
  MPI_Recv(message.bytes.data(), count, MPI_BYTE, message.from, status.MPI_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return message;
}

#else

[[noreturn]] static void refuse_mpi() {
  throw std::invalid_argument(
      "this weber was built without MPI: start it without mpirun, or install MPI and rebuild");
}

void join(int& /*rank*/, int& /*size*/) {
  refuse_mpi();
}

void leave() {}

void send(int /*to*/, Tag /*tag*/, std::string_view /*bytes*/) {
  refuse_mpi();
}

Message receive() {
  refuse_mpi();
}

#endif

}  // namespace weber::experiments::messages
