// verdict: WA
// kind: packed coordinates overflow on a thin grid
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
    const int DR[] = {1, 0, -1, 0}, DC[] = {0, 1, 0, -1};
    vector<vector<int>> dist(h, vector<int>(w, -1));
    queue<unsigned> todo;
    if (grid[0][0] == '.') {
        dist[0][0] = 0;
        todo.push(0);
    }
    while (!todo.empty()) {
        int r = todo.front() >> 16, c = todo.front() & 0xffff;
        todo.pop();
        for (int k = 0; k < 4; k++) {
            int y = r + DR[k], x = c + DC[k];
            if (y < 0 || y >= h || x < 0 || x >= w) continue;
            if (grid[y][x] == '#' || dist[y][x] != -1) continue;
            dist[y][x] = dist[r][c] + 1;
            todo.push((unsigned)y << 16 | (x & 0xffff));
        }
    }
    cout << dist[h - 1][w - 1] << '\n';
}
