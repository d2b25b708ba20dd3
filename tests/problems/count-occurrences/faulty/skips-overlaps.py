# verdict: WA
# kind: overlapping matches missed
s = input()
p = input()
print(s.count(p))
