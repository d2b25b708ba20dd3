name: Gift
uuid: 8156dc06-1732-4df1-b699-86c6ced2514f
source: Codeforces, problem 76A
source_url: https://codeforces.com/problemset/problem/76/A
license: unknown
limits:
  memory: 256
