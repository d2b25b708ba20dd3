// Given n and then n numbers, prints the largest sum of a segment that is not empty.
// It has a bug, for giftbench to find.
#include <algorithm>
#include <cstdio>

int main() {
  int n;
  if (std::scanf("%d", &n) != 1) return 1;
  long long best = 0, ending_here = 0;
  for (int i = 0; i < n; i++) {
    long long value;
    if (std::scanf("%lld", &value) != 1) return 1;
    ending_here = std::max(ending_here + value, value);
    best = std::max(best, ending_here);
  }
  std::printf("%lld\n", best);
}
