// verdict: RE
// kind: undefined behaviour
// fault: the array of steps is indexed from 1, so a curve with a step for every road writes one past its end.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    int x, y, g, s;
};

int n, m, leader[201];
long long G, S, best = -1;
vector<Road> forest;

int find(int v) { return leader[v] == v ? v : leader[v] = find(leader[v]); }

// Adds a road to the minimum forest by silver, and says whether that spans all cities.
bool add(const Road &road) {
    auto at = forest.end();
    while (at != forest.begin() && prev(at)->s > road.s) --at;
    forest.insert(at, road);
    iota(leader, leader + n + 1, 0);
    size_t kept = 0;
    for (const Road &r : forest) {
        int a = find(r.x), b = find(r.y);
        if (a != b) leader[a] = b, forest[kept++] = r;
    }
    forest.resize(kept);
    return (int)kept == n - 1;
}

void price(int gold) {
    long long cost = gold * G + forest.back().s * S;
    if (best < 0 || cost < best) best = cost;
}

const int MOST_ROADS = 50000;
int *steps = new int[MOST_ROADS], step_count;

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road &r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto &a, auto &b) { return a.g < b.g; });
    for (const Road &road : roads)
        if (add(road) && (step_count == 0 || forest.back().s < steps[step_count])) {
            steps[++step_count] = forest.back().s;
            price(road.g);
        }
    printf("%lld\n", best);
}
