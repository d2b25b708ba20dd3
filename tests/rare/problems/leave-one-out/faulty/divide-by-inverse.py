# verdict: WA
# kind: element equal to the modulus
# fault: It divides the whole product by each element with a modular inverse, which gives 0 when exactly one element is 998244353.
MOD = 998244353
n = int(input())
a = list(map(int, input().split()))
total = 1
for x in a:
    total = total * x % MOD
ans = 0
for x in a:
    ans += total * pow(x, MOD - 2, MOD)
print(ans % MOD)
