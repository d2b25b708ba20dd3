# verdict: TLE
# kind: exponential backtracking
# fault: "teameat" splits in two ways, so the regular expression takes exponential time on many copies of it followed by text that does not match.
import re

s = input().strip()
print("Yes" if re.fullmatch("(tea|team|meat|mate|eat)+", s) else "No")
