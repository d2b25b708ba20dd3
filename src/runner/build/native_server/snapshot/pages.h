/* Ranges of addresses, and which of their pages the process has used. */
#pragma once
#include <errno.h>
#include <stdint.h>
#include <sys/mman.h>

#include "raw.h"

#define MOST_RANGES 1024

struct range {
  char *start, *end;
};

struct ranges {
  size_t count, bytes;
  struct range all[MOST_RANGES];
};

#define FOR_EACH(name, list) for (struct range *name = (list)->all; name < (list)->all + (list)->count; name++)

static size_t length_of(const struct range *range) { return (size_t)(range->end - range->start); }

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

/* Adds to `used` the pages in `places` that the process has, other than unchanged ones of a file.
 * Returns 0 if they cannot all be listed. */
static int find_used(struct page_map *map, struct ranges *places, struct ranges *used) {
  const uint64_t present = 1ull << 63, swapped = 1ull << 62, of_file = 1ull << 61;
  const size_t most = sizeof map->entries / sizeof *map->entries;
  FOR_EACH(range, places) {
    for (char *page = range->start; page < range->end;) {
      const size_t left = (size_t)(range->end - page) / PAGE, count = left < most ? left : most;
      const long length = (long)(count * sizeof *map->entries);
      const uintptr_t offset = (uintptr_t)page / PAGE * sizeof *map->entries;
      if (CALL(SYS_pread64, map->file, map->entries, length, offset) != length) return 0;
      for (const uint64_t *entry = map->entries; entry < map->entries + count; entry++, page += PAGE) {
        if ((*entry & (present | swapped)) && !(*entry & of_file) && !add_range(used, page, page + PAGE)) return 0;
      }
    }
  }
  return 1;
}
