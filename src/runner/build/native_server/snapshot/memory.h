/* Saves the process's writable memory, and puts it back exactly.
 *
 * The pages in use at the snapshot are copied. Any other page that a case writes costs it a page
 * fault, so they are looked for only after a case that had one. Such pages are then kept and zeroed
 * after each case, which is far quicker than a fault, or else discarded, as the end of a fork does. */
#pragma once
#include <fcntl.h>

#include "pages.h"

/* A file's mapping up to this size is copied whole. */
#define SMALL_FILE (256 << 10)
#define SEARCHED_STACK (8 << 20)
/* Zeroing this many bytes costs too little to ask whether the cases still use them. */
#define ALWAYS_KEPT (512 << 10)
/* After this many cases more than that is discarded, since the cases may have become smaller. */
#define LONGEST_KEPT 64
/* Where each case uses other pages, keeping them does not pay, and this many cases do not try it. */
#define PAUSE 64

struct memory {
  struct page_map map;
  long program_break;
  /* The pages in use at the snapshot, and their content. */
  struct ranges saved;
  char content[4 << 20];
  /* The pages that cases use are kept if they are in `searched`, and discarded if in `unsearched`. */
  struct ranges searched, unsearched, kept;
  /* This is unused at the snapshot, and joins `unsearched` after it. */
  struct range deep_stack;
  size_t most_kept, cases_since_discard, pause;
  /* The bytes that the first case after the last discard used, which is what one case needs. */
  size_t working_set;
  char listing[16 << 10];
};

static char *read_address(char **text) {
  uintptr_t value = 0;
  for (; **text != '-' && **text != ' '; ++*text) value = value * 16 + (**text & 15) + (**text > '9' ? 9 : 0);
  ++*text;
  return (char *)value;
}

/* Sorts each private, writable mapping but `own` into a list. A line of /proc/self/maps holds the
 * addresses, the permissions, an offset, a device, an inode and a name. */
static int list_mappings(struct memory *memory, const void *own, const char *in_stack) {
  const long file = CALL(SYS_open, "/proc/self/maps", O_RDONLY);
  char *const limit = memory->listing + sizeof memory->listing;
  char *end = memory->listing, *previous_end = 0;
  long count;
  while ((count = CALL(SYS_read, file, end, limit - end)) > 0) end += count;
  CALL(SYS_close, file);
  int is_whole = count == 0 && end < limit;
  for (char *text = memory->listing; is_whole && text < end; text++) {
    char *const start = read_address(&text), *const stop = read_address(&text);
    const int is_wanted = text[1] == 'w' && text[3] == 'p' && start != own;
    for (int spaces = 0; spaces < 3; text++) spaces += *text == ' ';
    const int is_anonymous = starts_with(text, "0 ");
    if (start <= in_stack && in_stack < stop) {
      /* The stack may grow as far as the mapping before it. */
      char *const middle = stop - previous_end > SEARCHED_STACK ? stop - SEARCHED_STACK : previous_end;
      memory->deep_stack = (struct range){previous_end, middle};
      is_whole = middle <= start && add_range(&memory->searched, middle, stop);
    } else if (is_wanted && is_anonymous) {
      is_whole = add_range(stop - start <= LARGEST_SEARCHED ? &memory->searched : &memory->unsearched, start, stop);
    } else if (is_wanted) {
      is_whole = add_range(stop - start <= SMALL_FILE ? &memory->saved : &memory->unsearched, start, stop);
    }
    previous_end = stop;
    while (*text != '\n') text++;
  }
  return is_whole;
}

/* `own` is the mapping that holds `memory`. Returns 0 if the memory cannot be saved. */
static int save_memory(struct memory *memory, const void *own, const char *in_stack) {
  memory->program_break = CALL(SYS_brk, 0);
  if (!list_mappings(memory, own, in_stack) || !find_used(&memory->map, &memory->unsearched, &memory->saved))
    return 0;
  /* The stack is in use, so a page map that shows nothing there is not a real one. */
  const size_t before = memory->saved.bytes;
  if (!find_used(&memory->map, &memory->searched, &memory->saved) || memory->saved.bytes == before ||
      memory->saved.bytes > sizeof memory->content)
    return 0;
  char *copy = memory->content;
  FOR_EACH(range, &memory->saved) {
    copy_bytes(copy, range->start, length_of(range));
    copy += length_of(range);
  }
  return add_range(&memory->unsearched, memory->deep_stack.start, memory->deep_stack.end);
}

/* Whether the used pages are few enough to keep, beside those that one case needs. */
static int is_worth_keeping(struct memory *memory) {
  if (memory->pause) {
    memory->pause--;
    return 0;
  }
  const size_t bytes = memory->kept.bytes;
  const int has_grown = bytes > ALWAYS_KEPT + memory->working_set * 3 / 2;
  if (memory->cases_since_discard++ == 0) {
    memory->working_set = bytes;
  } else if (has_grown) {
    memory->pause = PAUSE;
  }
  const int is_old = bytes > ALWAYS_KEPT && memory->cases_since_discard > LONGEST_KEPT;
  return !has_grown && !is_old && bytes <= memory->most_kept;
}

/* The mappings that the case made must be gone, and `page_faults` leaves out those that they explain.
 * Returns 0 if the memory was not put back, as when its used pages are too scattered to list. */
static int restore_memory(struct memory *memory, long page_faults) {
  const long program_break = CALL(SYS_brk, 0);
  if (program_break != memory->program_break) {
    const struct range added = {page_above((uintptr_t)memory->program_break), page_above((uintptr_t)program_break)};
    page_faults -= (long)count_used(&memory->map, added);
    if (CALL(SYS_brk, memory->program_break) != memory->program_break) return 0;
  }
  if (page_faults != 0) {
    memory->kept.count = memory->kept.bytes = 0;
    if (!discard(&memory->unsearched)) return 0;
    if (!memory->pause && !find_used(&memory->map, &memory->searched, &memory->kept)) return 0;
  }
  if (!is_worth_keeping(memory)) {
    if (!discard(&memory->searched)) return 0;
    memory->kept.count = memory->kept.bytes = memory->cases_since_discard = 0;
  }
  FOR_EACH(range, &memory->kept) zero_bytes(range->start, length_of(range));
  const char *copy = memory->content;
  FOR_EACH(range, &memory->saved) {
    copy_bytes(range->start, copy, length_of(range));
    copy += length_of(range);
  }
  return 1;
}
