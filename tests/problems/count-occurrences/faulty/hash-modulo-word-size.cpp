// verdict: WA
// kind: polynomial hash collisions
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    string s, p;
    cin >> s >> p;
    const uint64_t BASE = 1000003;
    uint64_t want = 0, window = 0, power = 1;
    for (char c : p) want = want * BASE + c, power *= BASE;
    int answer = 0;
    for (size_t i = 0; i < s.size(); i++) {
        window = window * BASE + s[i];
        if (i >= p.size()) window -= power * s[i - p.size()];
        if (i + 1 >= p.size() && window == want) answer++;
    }
    cout << answer << '\n';
}
