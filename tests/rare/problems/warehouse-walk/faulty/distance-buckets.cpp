// verdict: RE
// kind: guessed bound on a distance
// fault: It keeps only 4 * (h + w) distance layers, so it runs past the last one when a corridor winds back and forth through the grid.
#include <iostream>
#include <string>
#include <vector>
using namespace std;

int dx[] = {1, -1, 0, 0}, dy[] = {0, 0, 1, -1};

int main() {
    int h, w;
    cin >> h >> w;
    vector<string> g(h);
    for (int i = 0; i < h; i++) cin >> g.at(i);
    vector<vector<pair<int, int>>> layer(4 * (h + w));
    layer.at(0).push_back({0, 0});
    g.at(0).at(0) = '#';
    int d = 0;
    while (!layer.at(d).empty()) {
        for (auto p : layer.at(d)) {
            for (int k = 0; k < 4; k++) {
                int x = p.first + dx[k], y = p.second + dy[k];
                if (x < 0 || y < 0 || x >= h || y >= w) continue;
                if (g.at(x).at(y) == '#') continue;
                g.at(x).at(y) = '#';
                layer.at(d + 1).push_back({x, y});
            }
        }
        d++;
    }
    cout << d - 1 << endl;
}
