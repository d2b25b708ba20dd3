// verdict: WA
// kind: hash collision
// fault: Repeated roads are recognised by their hash code alone, so a different road is dropped when its fields collide, as with one more gold and 31 less silver between the same cities.
import java.io.*;
import java.util.*;

class Main {
    static class Road implements Comparable<Road> {
        int x, y, g, s;

        public int compareTo(Road o) {
            return Integer.compare(g, o.g);
        }

        @Override
        public int hashCode() {
            return Objects.hash(x, y, g, s);
        }
    }

    static StreamTokenizer in = new StreamTokenizer(new BufferedInputStream(System.in));
    static int[] parent;

    static int nextInt() throws IOException {
        in.nextToken();
        return (int) in.nval;
    }

    static int find(int v) {
        return parent[v] == v ? v : (parent[v] = find(parent[v]));
    }

    public static void main(String[] args) throws IOException {
        int n = nextInt(), m = nextInt();
        long goldPrice = nextInt(), silverPrice = nextInt();
        List<Road> roads = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        for (int i = 0; i < m; i++) {
            Road r = new Road();
            r.x = nextInt();
            r.y = nextInt();
            r.g = nextInt();
            r.s = nextInt();
            if (r.x != r.y && seen.add(r.hashCode())) roads.add(r);
        }
        Collections.sort(roads);
        parent = new int[n + 1];
        Road[] tree = new Road[n];
        int size = 0;
        long best = Long.MAX_VALUE;
        for (Road r : roads) {
            if (size == n - 1 && tree[size - 1].s <= r.s) continue;
            int at = size++;
            for (; at > 0 && tree[at - 1].s > r.s; at--) tree[at] = tree[at - 1];
            tree[at] = r;
            for (int v = 1; v <= n; v++) parent[v] = v;
            int kept = 0;
            for (int i = 0; i < size; i++) {
                int a = find(tree[i].x), b = find(tree[i].y);
                if (a != b) {
                    parent[a] = b;
                    tree[kept++] = tree[i];
                }
            }
            size = kept;
            if (size == n - 1) best = Math.min(best, r.g * goldPrice + tree[size - 1].s * silverPrice);
        }
        System.out.println(best == Long.MAX_VALUE ? -1 : best);
    }
}
