#include <iostream>
#include <queue>
#include <string>
#include <vector>
using namespace std;

int main() {
    int h, w;
    cin >> h >> w;
    vector<string> g(h);
    for (auto &row : g) cin >> row;
    vector<vector<int>> dist(h, vector<int>(w, -1));
    queue<pair<int, int>> q;
    q.push({0, 0});
    dist[0][0] = 0;
    const int step[5] = {0, 1, 0, -1, 0};
    int last = 0;
    for (; !q.empty(); q.pop()) {
        auto [r, c] = q.front();
        last = dist[r][c];
        for (int k = 0; k < 4; k++) {
            int y = r + step[k], x = c + step[k + 1];
            if (y < 0 || y >= h || x < 0 || x >= w) continue;
            if (g[y][x] == '#' || dist[y][x] >= 0) continue;
            dist[y][x] = last + 1;
            q.push({y, x});
        }
    }
    cout << last << "\n";
}
