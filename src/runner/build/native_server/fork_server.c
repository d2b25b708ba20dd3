/* The fork server of C, C++ and Rust programs. Its protocol is in src/runner/supervisor/server.rs.
 *
 * Given a socket by the supervisor, it forks for a request. The child goes on to the program's own
 * initialisers and main; the parent reports how it ended. Where it can, the child first takes a
 * snapshot of itself, and then serves the later requests too. With no socket the server does
 * nothing. Contestants define their own `read`, `write` and `close`, so it calls none of them. */
#define _GNU_SOURCE
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "report.h"

#if defined(__x86_64__) && defined(__LP64__) && __has_include(<linux/seccomp.h>)
#include "snapshot/cases.h"
#else
#define HAS_SNAPSHOTS 0
#define take_snapshot(server) ((void)0)
#endif
#ifdef GIFTBENCH_RUST
#include "snapshot/rust_start.h"
#else
#define simplify_start() ((void)0)
#endif

/* A snapshot costs about as much as a few forks, so a child that ends sooner was not worth one. */
#define FEWEST_CASES 4
/* This is far from all else, so that an overrun which would crash a real run does not land there. */
#define OUT_OF_THE_WAY ((void *)(uintptr_t)0x100000000000)

static uint64_t next_number(const char **text) {
  uint64_t number = 0;
  for (; **text >= '0' && **text <= '9'; ++*text) number = number * 10 + (uint64_t)(**text - '0');
  if (**text) ++*text;
  return number;
}

/* In a real run the loader has used about this much of the stack before `main`, so a local that
 * is never set holds rubbish. A static program would find zeros there, and pass. */
__attribute__((noinline)) static void dirty_stack(void) {
  volatile uintptr_t words[1024];
  for (unsigned at = 0; at < sizeof words / sizeof *words; at++) words[at] = (uintptr_t)&words[at] | 0x0101;
}

/* A request holds a variable for the environment, which may be empty, and then each argument. */
static void apply(char *request, char **arguments, int count) {
  if (*request) putenv(request);
  for (int at = 0; at < count; at++) {
    while (*request++) {
    }
    arguments[at] = request;
  }
}

/* Waits for the child, and reports the case in which it ended. Returns whether the next child is to
 * take a snapshot. */
static int report_end(const struct server *server, pid_t child, int has_snapshot) {
  struct report report = {0};
  struct rusage usage;
  int status;
  if (child < 0 || syscall(SYS_wait4, child, &status, 0, &usage) != child) _exit(1);
  const struct progress progress = *server->progress;
  const int was_worthwhile = progress.cases >= FEWEST_CASES;
  if (progress.phase == BETWEEN_CASES) return was_worthwhile;

  report.status = (uint64_t)status;
  report.usage = usage_of(&usage);
  report.usage.microseconds -= progress.microseconds;
  if (progress.phase == GAVE_UP || (has_snapshot && report.usage.kilobytes > most_shared_kilobytes(server)))
    report.validity = RUN_AGAIN;
  /* The server is a subreaper, so whatever the case left behind is now its child. */
  if (syscall(SYS_wait4, -1, (int *)0, WNOHANG, (struct rusage *)0) != -1) report.validity = LEFT_PROCESSES;
  if (syscall(SYS_write, server->channel, &report, sizeof report) < 0) _exit(1);
  return report.validity == VALID && was_worthwhile;
}

__attribute__((constructor(101))) static void serve(void) {
  static struct server server;
  const char *settings = getenv("GIFTBENCH_SERVER");
  if (!settings) return;
  server.channel = (int)next_number(&settings);
  server.cpu_seconds = next_number(&settings);
  const int count = (int)next_number(&settings), dirties_stack = (int)next_number(&settings);
  server.memory_limit_kilobytes = next_number(&settings);
  /* The kernel puts the arguments, and a null pointer, just before the environment. */
  char **arguments = environ - 1 - count;
  unsetenv("GIFTBENCH_SERVER");
  server.progress = mmap(OUT_OF_THE_WAY, sizeof *server.progress, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (server.progress == MAP_FAILED) _exit(1);
  if (dirties_stack) dirty_stack();

  int wants_snapshot = HAS_SNAPSHOTS;
  while (syscall(SYS_read, server.channel, server.request, sizeof server.request) > 0) {
    /* A child that ends before it has its snapshot has not begun the case. */
    *server.progress = (struct progress){wants_snapshot ? GAVE_UP : IN_CASE, 0, 0};
    const pid_t child = fork();
    if (child == 0) {
      const uint64_t cpu_limit[2] = {server.cpu_seconds, server.cpu_seconds};
      syscall(SYS_prlimit64, 0, RLIMIT_CPU, cpu_limit, (void *)0);
      if (wants_snapshot) {
        simplify_start();
        take_snapshot(&server);
      } else {
        syscall(SYS_close, server.channel);
      }
      apply(server.request, arguments, count);
      return;
    }
    wants_snapshot = report_end(&server, child, wants_snapshot);
  }
  _exit(1);
}
