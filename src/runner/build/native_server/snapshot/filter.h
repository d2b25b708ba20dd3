/* The system calls that leave nothing behind, as a seccomp filter. Any other raises SIGSYS before it
 * has had an effect, and resources.h decides on it. */
#pragma once
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stdint.h>
#include <sys/prctl.h>

#include "raw.h"

/* Our own descriptors start here, out of the program's reach. */
#define FIRST_OWN_FILE 64

/* The heap's end is put back with the memory, and one thread has nobody to wake with a futex. */
static const uint16_t HARMLESS[] = {SYS_brk,   SYS_futex, SYS_getrandom,    SYS_sysinfo, SYS_newfstatat,  SYS_statx,
                                    SYS_fstat, SYS_poll,  SYS_gettimeofday, SYS_time,    SYS_rt_sigreturn};
/* These are allowed on the program's own descriptors. */
static const uint16_t ON_A_FILE[] = {SYS_read, SYS_readv, SYS_pread64, SYS_write, SYS_writev, SYS_lseek};

struct filter {
  unsigned short length;
  struct sock_filter instructions[32 + COUNT_OF(HARMLESS) + COUNT_OF(ON_A_FILE)];
};

/* A test skips `if_true` or `if_false` instructions. */
static void emit(struct filter *filter, uint16_t code, uint32_t value, size_t if_true, size_t if_false) {
  filter->instructions[filter->length++] = (struct sock_filter){code, (uint8_t)if_true, (uint8_t)if_false, value};
}

/* Returns 0 if the kernel has no seccomp filters. */
static int install_filter(struct filter *filter) {
  const uint16_t load = BPF_LD | BPF_W | BPF_ABS, equals = BPF_JMP | BPF_JEQ | BPF_K, answer = BPF_RET | BPF_K;
  const uint32_t caller = offsetof(struct seccomp_data, instruction_pointer);
  const uint64_t ours = (uint64_t)giftbench_after_call;
  emit(filter, load, caller, 0, 0);
  emit(filter, equals, (uint32_t)ours, 0, 3);
  emit(filter, load, caller + 4, 0, 0);
  emit(filter, equals, (uint32_t)(ours >> 32), 0, 1);
  emit(filter, answer, SECCOMP_RET_ALLOW, 0, 0);

  emit(filter, load, offsetof(struct seccomp_data, arch), 0, 0);
  emit(filter, equals, AUDIT_ARCH_X86_64, 1, 0);
  emit(filter, answer, SECCOMP_RET_TRAP, 0, 0);

  /* A call that is in a list jumps to the instruction after that list. */
  emit(filter, load, offsetof(struct seccomp_data, nr), 0, 0);
  for (size_t left = COUNT_OF(HARMLESS); left--;) emit(filter, equals, HARMLESS[left], left, !left);
  emit(filter, answer, SECCOMP_RET_ALLOW, 0, 0);
  for (size_t left = COUNT_OF(ON_A_FILE); left--;) emit(filter, equals, ON_A_FILE[left], left, left ? 0 : 3);
  emit(filter, load, offsetof(struct seccomp_data, args), 0, 0);
  emit(filter, BPF_JMP | BPF_JGE | BPF_K, FIRST_OWN_FILE, 1, 0);
  emit(filter, answer, SECCOMP_RET_ALLOW, 0, 0);
  emit(filter, answer, SECCOMP_RET_TRAP, 0, 0);

  const struct sock_fprog program = {filter->length, filter->instructions};
  return CALL(SYS_prctl, PR_SET_NO_NEW_PRIVS, 1) == 0 &&
         CALL(SYS_prctl, PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
}
