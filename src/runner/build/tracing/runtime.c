/* The hooks that a traced build of C, C++ or Rust calls at each block and each comparison. At the
 * exit it prints the trace, in the format that src/runner/trace/mod.rs describes. Contestants
 * define their own `write` and `exit`, so it calls neither. */
#define _GNU_SOURCE
#include <stdint.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Places beyond these numbers are left out of the trace. */
#define MOST_BLOCKS 4096
#define MOST_COMPARISONS 512
#define SLOT_BITS 13
#define CALLER ((uint32_t)(uintptr_t)__builtin_return_address(0))

enum order { LESS, EQUAL, GREATER, ORDERS };

struct block {
  uint32_t place, count;
};

/* For each order that the operands have had, it holds the two that were closest. */
struct comparison {
  uint32_t place, orders;
  int64_t operands[ORDERS][2];
};

/* These are hash tables of places. A slot holds an index from 1, or 0 if it is free. */
static uint16_t block_slots[1 << SLOT_BITS], comparison_slots[1 << SLOT_BITS];
static struct block blocks[MOST_BLOCKS + 1];
static struct comparison comparisons[MOST_COMPARISONS + 1];
static uint32_t block_count, comparison_count;
static uint64_t work, work_limit = UINT64_MAX;

static char text[4096];
static size_t text_length;

static void flush_text(void) {
  for (size_t done = 0; done < text_length;) {
    const long count = syscall(SYS_write, 2, text + done, text_length - done);
    if (count <= 0) break;
    done += (size_t)count;
  }
  text_length = 0;
}

static void put_text(const char *characters) {
  for (; *characters; characters++) {
    if (text_length == sizeof text) flush_text();
    text[text_length++] = *characters;
  }
}

static void put_number(uint64_t number, int bytes) {
  if (text_length + 2 * sizeof number > sizeof text) flush_text();
  for (int shift = 8 * bytes - 4; shift >= 0; shift -= 4) text[text_length++] = "0123456789abcdef"[number >> shift & 15];
}

/* It runs after the program's own destructors. */
__attribute__((destructor(101))) static void print_trace(void) {
  put_text("\ngiftbench-trace ");
  put_number(work, 8);
  put_number(block_count, 4);
  for (uint32_t at = 1; at <= block_count; at++) put_number((uint64_t)blocks[at].place << 32 | blocks[at].count, 8);
  for (uint32_t at = 1; at <= comparison_count; at++) {
    for (int order = 0; order < ORDERS; order++) {
      if (!(comparisons[at].orders >> order & 1)) continue;
      put_number(comparisons[at].place, 4);
      put_number((uint64_t)comparisons[at].operands[order][0], 8);
      put_number((uint64_t)comparisons[at].operands[order][1], 8);
    }
  }
  put_text("\n");
  flush_text();
}

/* It runs after the server's constructor, which puts the case's variable into the environment. */
__attribute__((constructor(102))) static void read_work_limit(void) {
  const char *digit = getenv("GIFTBENCH_WORK_LIMIT");
  if (!digit) return;
  for (work_limit = 0; *digit; digit++) work_limit = work_limit * 10 + (uint64_t)(*digit - '0');
}

static uint32_t first_slot(uint32_t place) { return place * 2654435761u >> (32 - SLOT_BITS); }
static uint32_t next_slot(uint32_t slot) { return (slot + 1) % (1 << SLOT_BITS); }

void __sanitizer_cov_trace_pc(void) {
  if (++work > work_limit) {
    print_trace();
    syscall(SYS_exit_group, 1);
  }
  const uint32_t place = CALLER;
  uint32_t slot = first_slot(place);
  while (block_slots[slot] && blocks[block_slots[slot]].place != place) slot = next_slot(slot);
  if (!block_slots[slot]) {
    /* The count is read once, so that threads cannot take it past the limit. */
    const uint32_t count = __atomic_load_n(&block_count, __ATOMIC_RELAXED);
    if (count == MOST_BLOCKS) return;
    blocks[block_slots[slot] = (uint16_t)(block_count = count + 1)].place = place;
  }
  blocks[block_slots[slot]].count++;
}

static uint64_t distance(int64_t a, int64_t b) { return a < b ? (uint64_t)b - (uint64_t)a : (uint64_t)a - (uint64_t)b; }

static void compare(uint32_t place, int64_t a, int64_t b) {
  uint32_t slot = first_slot(place);
  while (comparison_slots[slot] && comparisons[comparison_slots[slot]].place != place) slot = next_slot(slot);
  if (!comparison_slots[slot]) {
    const uint32_t count = __atomic_load_n(&comparison_count, __ATOMIC_RELAXED);
    if (count == MOST_COMPARISONS) return;
    comparisons[comparison_slots[slot] = (uint16_t)(comparison_count = count + 1)].place = place;
  }
  struct comparison *own = &comparisons[comparison_slots[slot]];
  const enum order order = a < b ? LESS : a == b ? EQUAL : GREATER;
  int64_t *closest = own->operands[order];
  if (own->orders >> order & 1 && distance(closest[0], closest[1]) <= distance(a, b)) return;
  own->orders |= 1u << order;
  closest[0] = a, closest[1] = b;
}

#define COMPARISON_HOOKS(bytes, type)                                       \
  void __sanitizer_cov_trace_cmp##bytes(type a, type b) { compare(CALLER, a, b); } \
  void __sanitizer_cov_trace_const_cmp##bytes(type a, type b) { compare(CALLER, a, b); }
COMPARISON_HOOKS(1, uint8_t)
COMPARISON_HOOKS(2, uint16_t)
COMPARISON_HOOKS(4, int32_t)
COMPARISON_HOOKS(8, int64_t)

/* Only GCC traces real numbers. They count by their whole parts. */
static void compare_reals(uint32_t place, double a, double b) {
  if (a > -9e18 && a < 9e18 && b > -9e18 && b < 9e18) compare(place, (int64_t)a, (int64_t)b);
}
void __sanitizer_cov_trace_cmpf(float a, float b) { compare_reals(CALLER, a, b); }
void __sanitizer_cov_trace_cmpd(double a, double b) { compare_reals(CALLER, a, b); }

/* `cases` holds their number, their width in bits, and then each. A call takes at least four bytes
 * of code, so the first four cases can each have a place of their own. */
void __sanitizer_cov_trace_switch(int64_t value, const int64_t *cases) {
  for (uint32_t at = 0; at < cases[0]; at++) compare(CALLER - at % 4, value, cases[2 + at]);
}

#ifdef GIFTBENCH_RUST
/* Rust seeds its hash tables from this, and an input must give the same trace every time. */
ssize_t getrandom(void *buffer, size_t length, unsigned flags) {
  (void)flags;
  for (size_t at = 0; at < length; at++) ((volatile unsigned char *)buffer)[at] = (unsigned char)(at * 97 + 13);
  return (ssize_t)length;
}
#endif
