#include "worker/engine_process.h"

#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <fstream>
#include <new>

#include "external/blame.h"
#include "worker/shard_runner.h"

namespace twobody {
namespace {

constexpr int kEngineSocket = 3;
constexpr int kEngineBoard = 4;
constexpr int kOutOfMemoryStatus = 12;

// Moves all the bytes with `call`, which is send or recv.
template <typename Call, typename Byte>
bool Transfer(Call call, int socket, Byte* bytes, size_t size) {
  while (size > 0) {
    const ssize_t moved = call(socket, bytes, size, MSG_NOSIGNAL);
    if (moved < 0 && errno == EINTR) continue;
    if (moved <= 0) return false;
    bytes += moved;
    size -= moved;
  }
  return true;
}

bool SendMessage(int socket, const google::protobuf::MessageLite& message) {
  const std::string bytes = message.SerializeAsString();
  const size_t size = bytes.size();
  return Transfer(send, socket, reinterpret_cast<const char*>(&size), sizeof size) &&
         Transfer(send, socket, bytes.data(), size);
}

bool ReceiveMessage(int socket, google::protobuf::MessageLite& message) {
  size_t size = 0;
  if (!Transfer(recv, socket, reinterpret_cast<char*>(&size), sizeof size)) return false;
  std::string bytes(size, '\0');
  return Transfer(recv, socket, bytes.data(), size) && message.ParseFromString(bytes);
}

absl::StatusOr<Board*> MapBoard(int descriptor) {
  void* memory = mmap(nullptr, sizeof(Board), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
  if (memory == MAP_FAILED) {
    return EnvironmentFailure("cannot share memory: {}.", std::strerror(errno));
  }
  return static_cast<Board*>(memory);
}

void LimitEngineMemory([[maybe_unused]] uint64_t bytes) {
  // If the machine runs out first, this is the process to end.
  std::ofstream("/proc/self/oom_score_adj") << 1000;
  std::set_new_handler([] { _exit(kOutOfMemoryStatus); });
#ifndef __SANITIZE_ADDRESS__  // Its shadow memory would count.
  if (rlimit limit{}; getrlimit(RLIMIT_DATA, &limit) == 0) {
    limit.rlim_cur = std::min<rlim_t>(bytes, limit.rlim_max);
    setrlimit(RLIMIT_DATA, &limit);
  }
#endif
}

Board* signalled_board = nullptr;

}  // namespace

absl::Status ServeAsEngine(const Externals& externals, uint64_t memory_bytes) {
  TWOBODY_ASSIGN_OR_RETURN(signalled_board, MapBoard(kEngineBoard));
  // Slurm and systemd signal every process of a job, and the worker needs what is finished.
  for (const int number : {SIGINT, SIGTERM}) {
    std::signal(number, [](int caught) { signalled_board->stop = caught; });
  }
  LimitEngineMemory(memory_bytes);
  ShardRunner runner(externals, *signalled_board);
  for (v1::EngineTask task; ReceiveMessage(kEngineSocket, task);) {
    if (!SendMessage(kEngineSocket, runner.Run(task))) break;
  }
  return absl::OkStatus();
}

absl::StatusOr<std::unique_ptr<EngineProcess>> EngineProcess::Start(Child::Options program) {
  std::unique_ptr<EngineProcess> engine(new EngineProcess);
  std::array<int, 2> sockets = {-1, -1};
  const int memory = memfd_create("board", MFD_CLOEXEC);
  const auto launch = [&]() -> absl::Status {
    if (memory < 0 || ftruncate(memory, sizeof(Board)) != 0 ||
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets.data()) != 0) {
      return EnvironmentFailure("cannot start an engine: {}.", std::strerror(errno));
    }
    engine->socket_ = sockets[0];
    TWOBODY_ASSIGN_OR_RETURN(Board* const board, MapBoard(memory));
    engine->board_ = new (board) Board;
    program.descriptors = {-1, -1, STDERR_FILENO, sockets[1], memory};
    TWOBODY_ASSIGN_OR_RETURN(Child child, Child::Start(program));
    engine->child_.emplace(std::move(child));
    return absl::OkStatus();
  };
  const absl::Status launched = launch();
  close(memory);
  close(sockets[1]);
  TWOBODY_RETURN_IF_ERROR(launched);
  return engine;
}

EngineProcess::~EngineProcess() {
  if (socket_ >= 0) close(socket_);
  if (board_ != nullptr) munmap(board_, sizeof(Board));
}

// If it has died, Receive finds out.
void EngineProcess::Send(const v1::EngineTask& task) { SendMessage(socket_, task); }

absl::StatusOr<std::optional<v1::ShardResult>> EngineProcess::Receive(
    std::chrono::milliseconds patience) {
  pollfd line = {.fd = socket_, .events = POLLIN};
  if (poll(&line, 1, static_cast<int>(patience.count())) <= 0) return std::nullopt;
  if (v1::ShardResult result; ReceiveMessage(socket_, result)) return result;
  const int status = child_->WaitFor(std::chrono::seconds(5)).value_or(0);
  if (status == kOutOfMemoryStatus) return EnvironmentFailure("ran out of memory");
  if (status > 128) {
    was_killed_ = IsSignalFromOutside(status - 128);
    return EnvironmentFailure("ended by signal {} ({})", status - 128, strsignal(status - 128));
  }
  return EnvironmentFailure("ended with status {}", status);
}

}  // namespace twobody
