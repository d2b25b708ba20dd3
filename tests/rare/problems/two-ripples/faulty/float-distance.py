# verdict: WA
# kind: near tie in floating point
# fault: The distance between the centres is a float compared with a tolerance, so large circles that almost touch are reported as touching.
import math

EPS = 1e-9
x, y, a, b = map(int, input().split())
d = math.hypot(x, y)
if x == 0 and y == 0 and a == b:
    print(-1)
elif abs(d - (a + b)) < EPS or abs(d - abs(a - b)) < EPS:
    print(1)
elif abs(a - b) < d < a + b:
    print(2)
else:
    print(0)
