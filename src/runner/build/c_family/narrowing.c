/* What Clang's check of implicit conversions calls when one changes a value. With it, that check
 * needs no runtime library, which many systems install apart from the compiler. */
#include <stdint.h>
#include <stdio.h>

/* The lowest bit of `info` says that the type is signed, and the others are the log of its width. */
struct giftbench_type {
  uint16_t kind, info;
};

struct giftbench_conversion {
  const char *file;
  uint32_t line, column;
  const struct giftbench_type *from, *to;
};

static int giftbench_width(const struct giftbench_type *type) { return 1 << (type->info >> 1); }

/* A value that is wider than a pointer is passed by its address. */
static long double giftbench_value(const struct giftbench_type *type, uintptr_t value) {
  int unused = 64 - giftbench_width(type);
  if (unused < 0) return (long double)*(const __int128 *)value;
  return (long double)((int64_t)((uint64_t)value << unused) >> unused);
}

/* Unsigned numbers and characters are cut on purpose, so only the others are reported. Each place
 * is reported once, and its column is then cleared. */
void __ubsan_handle_implicit_conversion(struct giftbench_conversion *at, uintptr_t before,
                                        uintptr_t after) {
  if (!at->column || !(at->from->info & at->to->info & 1) || giftbench_width(at->to) < 16) return;
  dprintf(2, "%s:%u:%u: runtime error: %.0Lf was cut to %.0Lf to fit %d bits\n", at->file,
          at->line, at->column, giftbench_value(at->from, before), giftbench_value(at->to, after),
          giftbench_width(at->to));
  at->column = 0;
}
