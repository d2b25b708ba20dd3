#include <bits/stdc++.h>
using namespace std;
using ll = long long;

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    string s, p;
    cin >> s >> p;
    string all = p + '#' + s;
    vector<int> border(all.size());
    int answer = 0;
    for (size_t i = 1; i < all.size(); i++) {
        int k = border[i - 1];
        while (k > 0 && all[i] != all[k]) k = border[k - 1];
        if (all[i] == all[k]) k++;
        border[i] = k;
        if (k == (int)p.size()) answer++;
    }
    cout << answer << '\n';
}
