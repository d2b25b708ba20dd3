// In C++, `1 << 31` is legal and negative, so no sanitizer reports it. A reference's checked build
// has this in place of the 1, and so reports every shift that leaves the positive numbers.
#include <cstdio>
template <class Number> struct GiftbenchOne {
  int line;
  constexpr operator Number() const { return 1; }
  template <class Count> constexpr Number operator<<(Count count) const {
    return (unsigned long long)count < 8 * sizeof(Number) - 1 ? Number(1) << count : report(count);
  }
  Number report(long long count) const {
    static bool has_reported = false;
    if (!has_reported)
      std::fprintf(stderr, "%s:%d:1: runtime error: 1 << %lld cannot be represented in type '%s'\n",
                   __FILE__, line, count, sizeof(Number) > sizeof(int) ? "long long" : "int");
    has_reported = true;
    return Number(1ULL << (count & (8 * sizeof(Number) - 1)));
  }
};
#line 1
