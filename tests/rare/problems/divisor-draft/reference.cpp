#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;

int main() {
    int n;
    scanf("%d", &n);
    vector<int> cards;
    for (int d = 1; d * d <= n; d++) {
        if (n % d) continue;
        cards.push_back(d);
        if (d != n / d) cards.push_back(n / d);
    }
    sort(cards.rbegin(), cards.rend());
    long long sum = 0;
    for (size_t i = 0; i < cards.size(); i += 2) sum += cards[i];
    printf("%lld\n", sum);
}
