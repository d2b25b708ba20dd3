/* System calls, copying and zeroing on x86-64 without the C library, whose state is the program's. */
#pragma once
#include <stddef.h>
#include <sys/syscall.h>

#define PAGE 4096
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* The filter lets every call through that is made here. A failure is returned as a negative errno. */
long giftbench_call(long number, long a, long b, long c, long d, long e, long f) __attribute__((visibility("hidden")));
extern const char giftbench_after_call[] __attribute__((visibility("hidden")));
__asm__(".pushsection .text\n"
        "giftbench_call:\n"
        "  mov %rdi, %rax; mov %rsi, %rdi; mov %rdx, %rsi; mov %rcx, %rdx\n"
        "  mov %r8, %r10; mov %r9, %r8; mov 8(%rsp), %r9\n"
        "  syscall\n"
        "giftbench_after_call:\n"
        "  ret\n"
        ".popsection");

#define CALL_WITH(number, a, b, c, d, e, f, ...) \
  giftbench_call(number, (long)(a), (long)(b), (long)(c), (long)(d), (long)(e), (long)(f))
/* It takes the number of the call, and up to six arguments. */
#define CALL(...) CALL_WITH(__VA_ARGS__, 0, 0, 0, 0, 0, 0, 0)

static void copy_bytes(void *to, const void *from, size_t length) {
  __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(length) : : "memory");
}

static void zero_bytes(void *to, size_t length) {
  __asm__ volatile("rep stosb" : "+D"(to), "+c"(length) : "a"(0) : "memory");
}

static int starts_with(const char *text, const char *start) {
  while (*start && *text == *start) text++, start++;
  return !*start;
}
