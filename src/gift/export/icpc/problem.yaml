problem_format_version: 2025-09
type: pass-fail
name:
  en: Gift
uuid: 8156dc06-1732-4df1-b699-86c6ced2514f
credits:
  packagers: giftbench
source:
  name: Codeforces, problem 76A
  url: https://codeforces.com/problemset/problem/76/A
license: unknown
limits:
  time_limit: 2.0
  memory: 256
