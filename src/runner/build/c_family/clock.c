/* Gives a generator the time that the supervisor chose for this case, so that `srand(time(0))`
 * seeds each case differently. From there the clock runs on as usual. */
#include <stdlib.h>
#include <time.h>

__attribute__((weak)) time_t time(time_t *copy) {
  static time_t first;
  const char *chosen = getenv("GIFTBENCH_CLOCK");
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  if (!first) first = now.tv_sec;
  if (chosen) now.tv_sec += atol(chosen) - first;
  if (copy) *copy = now.tv_sec;
  return now.tv_sec;
}
