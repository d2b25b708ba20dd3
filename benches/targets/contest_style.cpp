// The textbook solution of Gift as contestants usually write: the whole library, iostreams, and
// 50 MB of static arrays, of which a tiny case uses a few pages.
#include <bits/stdc++.h>
using namespace std;

const int MOST = 1500000;
int from_city[MOST], to_city[MOST], by_gold[MOST], forest[MOST], leader[MOST];
long long gold[MOST], silver[MOST];

int find_leader(int city) { return leader[city] == city ? city : leader[city] = find_leader(leader[city]); }

int main() {
  ios::sync_with_stdio(false);
  cin.tie(nullptr);
  int cities, roads, size = 0;
  long long gold_price, silver_price, best = -1;
  cin >> cities >> roads >> gold_price >> silver_price;
  for (int road = 0; road < roads; road++) cin >> from_city[road] >> to_city[road] >> gold[road] >> silver[road];
  iota(by_gold, by_gold + roads, 0);
  sort(by_gold, by_gold + roads, [](int a, int b) { return gold[a] < gold[b]; });
  for (int added = 0; added < roads; added++) {
    forest[size++] = by_gold[added];
    for (int at = size - 1; at > 0 && silver[forest[at - 1]] > silver[forest[at]]; at--) swap(forest[at - 1], forest[at]);
    iota(leader, leader + cities + 1, 0);
    int kept = 0;
    for (int at = 0; at < size; at++) {
      int a = find_leader(from_city[forest[at]]), b = find_leader(to_city[forest[at]]);
      if (a != b) leader[a] = b, forest[kept++] = forest[at];
    }
    size = kept;
    if (size < cities - 1) continue;
    long long cost = gold[by_gold[added]] * gold_price + silver[forest[size - 1]] * silver_price;
    if (best == -1 || cost < best) best = cost;
  }
  cout << best << '\n';
}
