// Wrong: its "no answer" value is one that a real answer can reach.
#include <algorithm>
#include <cstdio>
#include <numeric>
#include <vector>

struct Road {
  int from, to;
  long long gold, silver;
};

static int leader[201];

static int find(int city) { return leader[city] == city ? city : leader[city] = find(leader[city]); }

int main() {
  int cities, count;
  long long gold_price, silver_price;
  if (std::scanf("%d %d %lld %lld", &cities, &count, &gold_price, &silver_price) != 4) return 1;
  std::vector<Road> roads(count), forest;
  for (Road &road : roads)
    if (std::scanf("%d %d %lld %lld", &road.from, &road.to, &road.gold, &road.silver) != 4) return 1;
  std::sort(roads.begin(), roads.end(), [](const Road &a, const Road &b) { return a.gold < b.gold; });

  const long long NONE = 2e18;
  long long best = NONE;
  for (const Road &added : roads) {
    forest.push_back(added);
    for (size_t at = forest.size() - 1; at > 0 && forest[at - 1].silver > forest[at].silver; at--)
      std::swap(forest[at - 1], forest[at]);
    int kept = 0;
    std::iota(leader, leader + cities + 1, 0);
    for (const Road &road : forest) {
      int a = find(road.from), b = find(road.to);
      if (a == b) continue;
      leader[a] = b;
      forest[kept++] = road;
    }
    forest.resize(kept);
    if (kept < cities - 1) continue;
    long long cost = added.gold * gold_price + forest.back().silver * silver_price;
    best = std::min(best, cost);
  }
  std::printf("%lld\n", best == NONE ? -1 : best);
}
