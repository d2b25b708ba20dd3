// verdict: WA
// kind: one direction missing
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
    const int DR[] = {1, 0, 0, -1}, DC[] = {0, 1, -1, 0};
    vector<vector<int>> dist(h, vector<int>(w, -1));
    queue<pair<int, int>> todo;
    if (grid[0][0] == '.') {
        dist[0][0] = 0;
        todo.push({0, 0});
    }
    while (!todo.empty()) {
        auto [r, c] = todo.front();
        todo.pop();
        for (int k = 0; k < 3; k++) {
            int y = r + DR[k], x = c + DC[k];
            if (y < 0 || y >= h || x < 0 || x >= w) continue;
            if (grid[y][x] == '#' || dist[y][x] != -1) continue;
            dist[y][x] = dist[r][c] + 1;
            todo.push({y, x});
        }
    }
    cout << dist[h - 1][w - 1] << '\n';
}
