// verdict: WA
// kind: unsound sparsification
// fault: Only the 100 cheapest roads of each city are tried unless they leave the map disconnected, so a needed road is lost when both its ends have 100 cheaper roads and a worse link survives elsewhere.
#include <bits/stdc++.h>
using namespace std;
#define all(v) (v).begin(), (v).end()
#define sz(v) (int)(v).size()
typedef long long ll;
const int KEEP = 100;
struct Way { int x, y; ll g, s; };
int n, m, boss[222];
ll G, S;
int who(int v) { return boss[v] == v ? v : boss[v] = who(boss[v]); }

ll solve(vector<Way> w) {
    sort(all(w), [](const Way &a, const Way &b) { return a.g < b.g; });
    list<Way> t;
    ll res = -1;
    for (Way &e : w) {
        if (sz(t) == n - 1 && t.back().s <= e.s) continue;
        t.insert(find_if(all(t), [&](Way &o) { return o.s > e.s; }), e);
        iota(boss, boss + n + 1, 0);
        for (auto it = t.begin(); it != t.end(); ++it) {
            if (who(it->x) == who(it->y)) { t.erase(it); break; }
            boss[who(it->x)] = who(it->y);
        }
        if (sz(t) == n - 1 && (res < 0 || e.g * G + t.back().s * S < res)) res = e.g * G + t.back().s * S;
    }
    return res;
}

int main() {
    ios::sync_with_stdio(0);
    cin >> n >> m >> G >> S;
    vector<Way> w(m), few;
    for (Way &e : w) cin >> e.x >> e.y >> e.g >> e.s;
    sort(all(w), [](const Way &a, const Way &b) { return a.g * G + a.s * S < b.g * G + b.s * S; });
    vector<int> seen(n + 1);
    for (Way &e : w) {
        if (e.x == e.y) continue;
        if (seen[e.x] < KEEP || seen[e.y] < KEEP) few.push_back(e);
        seen[e.x]++, seen[e.y]++;
    }
    ll res = solve(few);
    if (res < 0) res = solve(w);
    cout << res << endl;
}
