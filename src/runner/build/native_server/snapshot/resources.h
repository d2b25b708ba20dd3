/* The system calls that are allowed only with some arguments, or whose effect has to be undone: the
 * files and mappings of one case. */
#pragma once
#include <fcntl.h>
#include <sys/ioctl.h>
#include <time.h>

#include "filter.h"
#include "pages.h"

#define MOST_MAPPINGS 256
#define STANDARD_STREAMS 3

struct resources {
  /* The supervisor empties this directory after each case. */
  char scratch[4096];
  /* These are copies of the standard streams, which a case may close. */
  int streams[STANDARD_STREAMS];
  /* Each descriptor that the case has opened, or closed, has a bit. */
  uint64_t opened, closed;
  int has_made_file;
  /* The pages that the case used in the mappings that it has removed. */
  size_t unmapped_pages;
  size_t mapping_count;
  struct range mappings[MOST_MAPPINGS];
};

static struct range pages_at(long start, long length) {
  return (struct range){(char *)start, page_above((uintptr_t)(start + length))};
}

/* The case's mapping that has just these pages, if there is one. */
static struct range *find_mapping(struct resources *held, struct range pages) {
  for (struct range *mapping = held->mappings; mapping < held->mappings + held->mapping_count; mapping++)
    if (mapping->start == pages.start && mapping->end == pages.end) return mapping;
  return 0;
}

static int is_in_scratch(const struct resources *held, const char *path) {
  if (!path || !starts_with(path, held->scratch)) return 0;
  while (*path && !starts_with(path, "/..")) path++;
  return !*path;
}

static long unmap(struct resources *held, struct page_map *map, struct range *mapping) {
  const struct range pages = *mapping;
  *mapping = held->mappings[--held->mapping_count];
  held->unmapped_pages += count_used(map, pages);
  return CALL(SYS_munmap, pages.start, length_of(&pages));
}

/* Makes the call if it can be undone, and returns whether that was so. */
static int try_call(struct resources *held, struct page_map *map, long number, const long argument[6], long *result) {
#define MAKE_CALL() (*result = CALL(number, argument[0], argument[1], argument[2], argument[3], argument[4], argument[5]))
  const unsigned file = (unsigned)argument[0];
  struct range *mapping;
  switch (number) {
  case SYS_mmap:
    if ((argument[3] & (MAP_FIXED | MAP_GROWSDOWN | MAP_HUGETLB)) || held->mapping_count == MOST_MAPPINGS) return 0;
    if (MAKE_CALL() >= 0) held->mappings[held->mapping_count++] = pages_at(*result, argument[1]);
    return 1;
  case SYS_munmap:
    if (!(mapping = find_mapping(held, pages_at(argument[0], argument[1])))) return 0;
    return (*result = unmap(held, map, mapping)) == 0;
  case SYS_mremap:
    if (!(mapping = find_mapping(held, pages_at(argument[0], argument[1]))) || (argument[3] & ~MREMAP_MAYMOVE)) return 0;
    if (MAKE_CALL() >= 0) *mapping = pages_at(*result, argument[2]);
    return 1;
  case SYS_open:
  case SYS_openat:
    if (argument[1 + (number == SYS_openat)] & (O_ACCMODE | O_CREAT | O_TRUNC)) {
      if (!is_in_scratch(held, (const char *)argument[number == SYS_openat])) return 0;
      held->has_made_file = 1;
    }
    if (MAKE_CALL() >= FIRST_OWN_FILE) return 0;
    if (*result >= 0) held->opened |= 1ull << *result;
    return 1;
  case SYS_close:
    if (file >= FIRST_OWN_FILE || (file >= STANDARD_STREAMS && !(held->opened >> file & 1))) return 0;
    held->opened &= ~(1ull << file);
    held->closed |= 1ull << file;
    break;
  case SYS_clock_gettime:
    /* A clock of CPU time would count the earlier cases too. */
    if (argument[0] != CLOCK_REALTIME && argument[0] != CLOCK_MONOTONIC) return 0;
    break;
  case SYS_ioctl:
    if (argument[1] != TCGETS) return 0;
    break;
  case SYS_prlimit64:
    if (argument[2]) return 0;
    break;
  default:
    return 0;
  }
  MAKE_CALL();
  return 1;
}

/* Returns 0 if something could not be given back. */
static int release_resources(struct resources *held, struct page_map *map) {
  int has_failed = 0;
  while (held->mapping_count) has_failed |= unmap(held, map, held->mappings) < 0;
  for (; held->opened; held->opened &= held->opened - 1) CALL(SYS_close, __builtin_ctzll(held->opened));
  for (int file = 0; file < STANDARD_STREAMS; file++)
    if (held->closed >> file & 1) has_failed |= CALL(SYS_dup2, held->streams[file], file) < 0;
  held->closed = 0;
  return !has_failed;
}
