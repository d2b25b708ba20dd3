/* Before `main`, Rust's runtime ignores SIGPIPE and installs handlers that name a stack overflow.
 * Neither could be undone, so the linker's `--wrap` sends its calls here. After a snapshot the first
 * is done already, and the second is left out: an overflow then ends in a plain SIGSEGV. */
#pragma once
#include <errno.h>
#include <pthread.h>
#include <signal.h>

static int is_start_simplified;

sighandler_t __real_signal(int, sighandler_t);
int __real_sigaction(int, const struct sigaction *, struct sigaction *);
int __real_pthread_getattr_np(pthread_t, pthread_attr_t *);

static void simplify_start(void) {
  __real_signal(SIGPIPE, SIG_IGN);
  is_start_simplified = 1;
}

sighandler_t __wrap_signal(int number, sighandler_t handler) {
  return is_start_simplified && number == SIGPIPE && handler == SIG_IGN ? SIG_IGN : __real_signal(number, handler);
}

/* The runtime installs no handler where it finds one. */
int __wrap_sigaction(int number, const struct sigaction *action, struct sigaction *old) {
  if (!is_start_simplified || action || !old || (number != SIGSEGV && number != SIGBUS))
    return __real_sigaction(number, action, old);
  *old = (struct sigaction){.sa_handler = SIG_IGN};
  return 0;
}

/* This reads /proc/self/maps to find the end of the stack, which only those handlers need. */
int __wrap_pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes) {
  return is_start_simplified ? ENOSYS : __real_pthread_getattr_np(thread, attributes);
}
