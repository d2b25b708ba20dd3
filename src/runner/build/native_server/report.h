/* What the fork server and its child tell the supervisor and each other. */
#pragma once
#include <stdint.h>
#include <sys/resource.h>

enum validity { VALID, LEFT_PROCESSES, RUN_AGAIN };

struct usage {
  uint64_t microseconds, kilobytes;
};

/* The reply to a request, as src/runner/supervisor/server.rs describes it. */
struct report {
  uint64_t status;
  struct usage usage;
  uint64_t validity;
  struct usage carried;
  uint64_t made_no_file;
};

enum phase { IN_CASE, BETWEEN_CASES, GAVE_UP };

/* The server shares this with its child, and reads it when the child has ended. */
struct progress {
  enum phase phase;
  /* The cases that the child has reported itself, and the CPU time that it had used by then. */
  uint64_t cases, microseconds;
};

struct server {
  int channel;
  uint64_t cpu_seconds, memory_limit_kilobytes;
  char request[4096];
  volatile struct progress *progress;
};

static struct usage usage_of(const struct rusage *usage) {
  struct usage result;
  result.microseconds = (uint64_t)(usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) * 1000000 +
                        (uint64_t)(usage->ru_utime.tv_usec + usage->ru_stime.tv_usec);
  result.kilobytes = (uint64_t)usage->ru_maxrss;
  return result;
}

/* The peak memory of a process that runs many cases is only an upper bound for each. Above this, a
 * case is left to a process of its own, so that the bound never decides a verdict. */
static uint64_t most_shared_kilobytes(const struct server *server) {
  return server->memory_limit_kilobytes / 4;
}
