// A contestant's own generator of tiny offers, for the baselines. Its argument is the seed.
#include <cstdio>
#include <cstdlib>
#include <random>

int main(int count, char **arguments) {
  std::mt19937 source(count > 1 ? std::atoll(arguments[1]) : 0);
  auto up_to = [&source](unsigned most) { return unsigned(source() % most) + 1; };
  const unsigned cities = 1 + up_to(5), roads = up_to(10);
  std::printf("%u %u\n%u %u\n", cities, roads, up_to(10), up_to(10));
  for (unsigned road = 0; road < roads; road++)
    std::printf("%u %u %u %u\n", up_to(cities), up_to(cities), up_to(10), up_to(10));
}
