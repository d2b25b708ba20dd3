// verdict: TLE
// kind: quadratic on a winding corridor
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int h, w;
    cin >> h >> w;
    vector<string> grid(h);
    for (auto& row : grid) cin >> row;
    const int INF = 1e9;
    vector<vector<int>> dist(h + 2, vector<int>(w + 2, INF));
    if (grid[0][0] == '.') dist[1][1] = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (int r = 1; r <= h; r++) {
            for (int c = 1; c <= w; c++) {
                if (grid[r - 1][c - 1] == '#') continue;
                int d = min({dist[r - 1][c], dist[r + 1][c], dist[r][c - 1], dist[r][c + 1]}) + 1;
                if (d < dist[r][c]) dist[r][c] = d, changed = true;
            }
        }
    }
    cout << (dist[h][w] == INF ? -1 : dist[h][w]) << '\n';
}
