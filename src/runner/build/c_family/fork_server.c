/* The fork server of C, C++ and Rust programs. It is valid as C and as C++, and its protocol is
 * in src/runner/supervisor/server.rs.
 *
 * Given a socket by the supervisor, it forks once for each request. The child goes on to the
 * program's own initialisers and main; the parent reports how it ended. With no socket it does
 * nothing. Contestants define their own `read`, `write` and `close`, so it calls none of them. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <stdint.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

static uint64_t giftbench_microseconds(struct timeval span) {
  return (uint64_t)span.tv_sec * 1000000 + (uint64_t)span.tv_usec;
}

static int giftbench_number(const char **text) {
  int number = 0;
  for (; **text >= '0' && **text <= '9'; ++*text) number = number * 10 + (**text - '0');
  if (**text) ++*text;
  return number;
}

/* In a real run the loader has used about this much of the stack before `main`, so a local that
 * is never set holds rubbish. A static program would find zeros there, and pass. */
__attribute__((noinline)) static void giftbench_dirty_stack(void) {
  volatile uintptr_t words[1024];
  unsigned at;
  for (at = 0; at < sizeof words / sizeof *words; at++) words[at] = (uintptr_t)&words[at] | 0x0101;
}

/* A request holds a variable for the environment, which may be empty, and then each argument. */
static void giftbench_apply(char *request, char **arguments, int count) {
  int at;
  if (*request) putenv(request);
  for (at = 0; at < count; at++) {
    while (*request++) {
    }
    arguments[at] = request;
  }
}

__attribute__((constructor(101))) static void giftbench_serve(void) {
  static char request[4096];
  const char *settings = getenv("GIFTBENCH_SERVER");
  uint64_t cpu_limit[2];
  char **arguments;
  int channel, count, dirties_stack;
  if (!settings) return;
  channel = giftbench_number(&settings);
  cpu_limit[0] = cpu_limit[1] = (uint64_t)giftbench_number(&settings);
  count = giftbench_number(&settings);
  dirties_stack = giftbench_number(&settings);
  /* The kernel puts the arguments, and a null pointer, just before the environment. */
  arguments = environ - 1 - count;
  unsetenv("GIFTBENCH_SERVER");
  if (dirties_stack) giftbench_dirty_stack();

  while (syscall(SYS_read, channel, request, sizeof request) > 0) {
    struct rusage usage;
    uint64_t report[4];
    int status;
    pid_t child = fork();
    if (child == 0) {
      syscall(SYS_close, channel);
      syscall(SYS_prlimit64, 0, RLIMIT_CPU, cpu_limit, (void *)0);
      giftbench_apply(request, arguments, count);
      return;
    }
    if (child < 0 || syscall(SYS_wait4, child, &status, 0, &usage) != child) break;
    report[0] = (uint64_t)status;
    report[1] = giftbench_microseconds(usage.ru_utime) + giftbench_microseconds(usage.ru_stime);
    report[2] = (uint64_t)usage.ru_maxrss;
    /* The server is a subreaper, so whatever the case left behind is now its child. */
    report[3] = syscall(SYS_wait4, -1, (int *)0, WNOHANG, (struct rusage *)0) != -1;
    if (syscall(SYS_write, channel, report, sizeof report) < 0) break;
  }
  _exit(1);
}
