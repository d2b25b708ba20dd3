// verdict: TLE
// kind: quadratic on near matches
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    string s, p;
    cin >> s >> p;
    string all = p + '#' + s;
    int total = all.size(), m = p.size(), answer = 0;
    vector<int> z(total);
    for (int i = 1, l = 0, r = 0; i < total; i++) {
        int k = i < r ? min(r - i, z[i - l]) : 0;
        while (i + k < total && all[k] == all[i + k]) k++;
        z[i] = k;
        if (k == m) answer++;
        if (i + k > r && (i < m || k == m)) l = i, r = i + k;
    }
    cout << answer << '\n';
}
