/* Ranges of addresses, and which of their pages the process has used. */
#pragma once
#include <errno.h>
#include <stdint.h>
#include <sys/mman.h>

#include "raw.h"

#define MOST_RANGES 1024
/* Looking for the used pages in more bytes than this would take longer than a fork. */
#define LARGEST_SEARCHED (256 << 20)

struct range {
  char *start, *end;
};

struct ranges {
  size_t count, bytes;
  struct range all[MOST_RANGES];
};

#define FOR_EACH(name, list) for (struct range *name = (list)->all; name < (list)->all + (list)->count; name++)

static size_t length_of(const struct range *range) { return (size_t)(range->end - range->start); }

static char *page_above(uintptr_t address) { return (char *)((address + PAGE - 1) / PAGE * PAGE); }

/* It joins the last range if they touch. Returns 0 if the list is full. */
static int add_range(struct ranges *list, char *start, char *end) {
  if (list->count && list->all[list->count - 1].end == start) {
    list->all[list->count - 1].end = end;
  } else if (list->count < MOST_RANGES) {
    list->all[list->count++] = (struct range){start, end};
  } else {
    return 0;
  }
  list->bytes += (size_t)(end - start);
  return 1;
}

/* Frees the pages, so that they read as zeros or as their file again. A range may have holes. */
static int discard(struct ranges *list) {
  FOR_EACH(range, list) {
    const long result = CALL(SYS_madvise, range->start, length_of(range), MADV_DONTNEED);
    if (result < 0 && result != -ENOMEM) return 0;
  }
  return 1;
}

/* /proc/self/pagemap, which has an entry for each page. */
struct page_map {
  int file;
  uint64_t entries[4096];
};

/* Counts the pages of a range that the process has, other than unchanged ones of a file, and adds
 * them to `used` unless that is null. Returns -1 if they cannot all be listed. */
static long walk_used(struct page_map *map, struct range range, struct ranges *used) {
  const uint64_t present = 1ull << 63, swapped = 1ull << 62, of_file = 1ull << 61;
  long found = 0;
  for (char *page = range.start; page < range.end;) {
    const size_t left = (size_t)(range.end - page) / PAGE;
    const size_t count = left < COUNT_OF(map->entries) ? left : COUNT_OF(map->entries);
    const long length = (long)(count * sizeof *map->entries);
    const uintptr_t offset = (uintptr_t)page / PAGE * sizeof *map->entries;
    if (CALL(SYS_pread64, map->file, map->entries, length, offset) != length) return -1;
    for (const uint64_t *entry = map->entries; entry < map->entries + count; entry++, page += PAGE) {
      if (!(*entry & (present | swapped)) || (*entry & of_file)) continue;
      if (used && !add_range(used, page, page + PAGE)) return -1;
      found++;
    }
  }
  return found;
}

/* Adds the used pages of all `places` to `used`. Returns 0 if they cannot all be listed. */
static int find_used(struct page_map *map, struct ranges *places, struct ranges *used) {
  FOR_EACH(range, places) if (walk_used(map, *range, used) < 0) return 0;
  return 1;
}

/* A lower bound for the used pages of a range. */
static size_t count_used(struct page_map *map, struct range range) {
  const long found = length_of(&range) <= LARGEST_SEARCHED ? walk_used(map, range, 0) : 0;
  return found < 0 ? 0 : (size_t)found;
}
