/* Runs case after case in one process, which is put back to a snapshot whenever the program exits.
 *
 * A seccomp filter turns the exit, and each system call that could leave something behind, into a
 * SIGSYS. Its handler has a stack of its own, so it can put back all the program's memory and then
 * return to where the snapshot was taken. At a call that cannot be undone the process gives up, and
 * the fork server runs that case again. */
#pragma once
#include <poll.h>
#include <signal.h>
#include <ucontext.h>
#include <unistd.h>

#include "../report.h"
#include "filter.h"
#include "memory.h"
#include "resources.h"

#define HAS_SNAPSHOTS 1
/* Like `OUT_OF_THE_WAY`, this is far from the program's memory. */
#define SNAPSHOT_ADDRESS 0x200000000000
/* The limit on CPU time counts all the process's cases, so it ends once it has used this part of it. */
#define CPU_SHARE 8
/* Pages that were kept from earlier cases may add this much to the peak memory that is reported. */
#define PEAK_ERROR_KILOBYTES 1024

struct snapshot {
  char handler_stack[64 << 10];
  /* This copy is safe from the program. The next request goes into the original. */
  struct server server, *original;
  int is_taken;
  gregset_t registers;
  struct _libc_fpstate floating_point;
  /* This is what the process had used when the case began. */
  struct rusage used;
  /* The peak memory after the last case that began with few kept pages. */
  uint64_t true_peak_kilobytes;
  struct filter filter;
  struct resources resources;
  struct memory memory;
};

static struct snapshot *const snapshot = (struct snapshot *)SNAPSHOT_ADDRESS;

__attribute__((noreturn)) static void end_in(const struct server *server, enum phase phase) {
  server->progress->phase = phase;
  for (;;) CALL(SYS_exit_group, 0);
}

static long page_faults(const struct rusage *usage) { return usage->ru_minflt + usage->ru_majflt; }

static void save(const mcontext_t *context) {
  CALL(SYS_getrusage, RUSAGE_SELF, &snapshot->used);
  const long faults = page_faults(&snapshot->used);
  copy_bytes(snapshot->registers, context->gregs, sizeof snapshot->registers);
  copy_bytes(&snapshot->floating_point, context->fpregs, sizeof snapshot->floating_point);
  snapshot->is_taken = save_memory(&snapshot->memory, snapshot, (const char *)context->gregs[REG_RSP]);
  /* The copy went to new pages, so a kernel that shows no fault for it does not count them. */
  CALL(SYS_getrusage, RUSAGE_SELF, &snapshot->used);
  if (!snapshot->is_taken || page_faults(&snapshot->used) == faults) end_in(&snapshot->server, GAVE_UP);
  snapshot->server.progress->phase = IN_CASE;
}

/* Reports the case that has exited, and sets the process up for the next request. */
static void next_case(int status, mcontext_t *context) {
  const struct server *server = &snapshot->server;
  struct resources *held = &snapshot->resources;
  struct rusage now;
  CALL(SYS_getrusage, RUSAGE_SELF, &now);
  struct report report = {(uint64_t)(status & 0xff) << 8, usage_of(&now), VALID, {0, 0}, !held->has_made_file};
  const int has_time = report.usage.microseconds < server->cpu_seconds * 1000000 / CPU_SHARE;
  report.usage.microseconds -= usage_of(&snapshot->used).microseconds;
  if (snapshot->memory.kept.bytes <= ALWAYS_KEPT) snapshot->true_peak_kilobytes = report.usage.kilobytes;
  if (report.usage.kilobytes > most_shared_kilobytes(server) ||
      report.usage.kilobytes > snapshot->true_peak_kilobytes + PEAK_ERROR_KILOBYTES)
    end_in(server, GAVE_UP);

  const long faults = page_faults(&now) - page_faults(&snapshot->used);
  /* If this process cannot go on, it ends as the program asked, and the fork server reports that. */
  if (!has_time || !release_resources(held, &snapshot->memory.map) ||
      !restore_memory(&snapshot->memory, faults - (long)held->unmapped_pages))
    CALL(SYS_exit_group, status);
  held->unmapped_pages = held->has_made_file = 0;

  CALL(SYS_getrusage, RUSAGE_SELF, &snapshot->used);
  report.carried = usage_of(&snapshot->used);
  *server->progress = (struct progress){BETWEEN_CASES, server->progress->cases + 1, report.carried.microseconds};
  if (CALL(SYS_write, server->channel, &report, sizeof report) < 0) end_in(server, BETWEEN_CASES);
  /* A process that waits in `read` would also be woken, in vain, when its report is taken. */
  struct pollfd channel = {server->channel, POLLIN, 0};
  CALL(SYS_poll, &channel, 1, -1);
  if (CALL(SYS_read, server->channel, snapshot->original->request, sizeof server->request) <= 0)
    end_in(server, BETWEEN_CASES);

  server->progress->phase = IN_CASE;
  copy_bytes(context->gregs, snapshot->registers, sizeof snapshot->registers);
  copy_bytes(context->fpregs, &snapshot->floating_point, sizeof snapshot->floating_point);
}

static void on_system_call(int signal, siginfo_t *details, void *interrupted) {
  mcontext_t *context = &((ucontext_t *)interrupted)->uc_mcontext;
  const greg_t *r = context->gregs;
  const long argument[6] = {r[REG_RDI], r[REG_RSI], r[REG_RDX], r[REG_R10], r[REG_R8], r[REG_R9]};
  const long number = details->si_code > 0 && details->si_arch == AUDIT_ARCH_X86_64 ? details->si_syscall : -1;
  long result;
  (void)signal;
  if (!snapshot->is_taken) {
    save(context);
  } else if (number == SYS_exit_group || number == SYS_exit) {
    next_case((int)argument[0], context);
  } else if (try_call(&snapshot->resources, &snapshot->memory.map, number, argument, &result)) {
    context->gregs[REG_RAX] = result;
  } else {
    end_in(&snapshot->server, GAVE_UP);
  }
}

/* Gives a descriptor a second number, out of the program's reach. */
static int own_copy(const struct server *server, long file) {
  const long copy = CALL(SYS_fcntl, file, F_DUPFD, FIRST_OWN_FILE);
  if (copy < 0) end_in(server, GAVE_UP);
  return (int)copy;
}

static void set_up_files(struct server *server) {
  const long page_map = CALL(SYS_open, "/proc/self/pagemap", O_RDONLY);
  snapshot->memory.map.file = own_copy(server, page_map);
  snapshot->server.channel = own_copy(server, server->channel);
  CALL(SYS_close, page_map);
  CALL(SYS_close, server->channel);
  struct resources *held = &snapshot->resources;
  for (int file = 0; file < STANDARD_STREAMS; file++) held->streams[file] = own_copy(server, file);
  /* The length includes a NUL, whose place the slash takes. */
  const long length = CALL(SYS_getcwd, held->scratch, sizeof held->scratch - 1);
  if (length <= 0) end_in(server, GAVE_UP);
  held->scratch[length - 1] = '/';
}

/* It returns once for each case, with that case's request in `server`. */
static void take_snapshot(struct server *server) {
  static const stack_t stack = {.ss_sp = (void *)SNAPSHOT_ADDRESS, .ss_size = sizeof snapshot->handler_stack};
  static const struct sigaction action = {.sa_sigaction = on_system_call, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  static const uint64_t signals = 1ull << (SIGSYS - 1);
  const int protection = PROT_READ | PROT_WRITE, flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
  /* A huge page would come into use as a whole, or with no page fault at all. */
  if (CALL(SYS_prctl, PR_SET_THP_DISABLE, 1) < 0 ||
      CALL(SYS_mmap, snapshot, sizeof *snapshot, protection, flags, -1) != SNAPSHOT_ADDRESS)
    end_in(server, GAVE_UP);
  copy_bytes(&snapshot->server, server, sizeof *server);
  snapshot->original = server;
  snapshot->memory.most_kept = most_shared_kilobytes(server) << 10;
  set_up_files(server);
  if (CALL(SYS_sigaltstack, &stack) < 0 || sigaction(SIGSYS, &action, 0) < 0 ||
      CALL(SYS_rt_sigprocmask, SIG_UNBLOCK, &signals, 0, sizeof signals) < 0 || !install_filter(&snapshot->filter))
    end_in(server, GAVE_UP);
  /* The first call that the filter stops is where the snapshot is taken. */
  syscall(SYS_getpid);
}
