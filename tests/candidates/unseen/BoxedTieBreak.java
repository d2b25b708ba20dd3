// verdict: WA
// kind: boxed equality
// fault: The comparator tests boxed g values with !=, so ties above 127 are not ordered by s and the filter that keeps the first parallel road of each g keeps the wrong one.
import java.io.*;
import java.util.*;

public class BoxedTieBreak {
    static class Road {
        int x, y;
        Integer g, s;
    }

    static StreamTokenizer in = new StreamTokenizer(new BufferedInputStream(System.in));

    static int next() throws IOException {
        in.nextToken();
        return (int) in.nval;
    }

    static int[] p = new int[201];
    static Road[] tree = new Road[201];
    static int size;

    static int find(int v) {
        while (p[v] != v) {
            p[v] = p[p[v]];
            v = p[v];
        }
        return v;
    }

    static void add(Road r, int n) {
        int i = size++;
        for (; i > 0 && tree[i - 1].s > r.s; i--) tree[i] = tree[i - 1];
        tree[i] = r;
        for (i = 1; i <= n; i++) p[i] = i;
        int k = 0;
        for (i = 0; i < size; i++) {
            int a = find(tree[i].x), b = find(tree[i].y);
            if (a != b) {
                p[a] = b;
                tree[k++] = tree[i];
            }
        }
        size = k;
    }

    public static void main(String[] args) throws IOException {
        int n = next(), m = next();
        long gold = next(), silver = next();
        Road[] e = new Road[m];
        for (int i = 0; i < m; i++) {
            Road r = e[i] = new Road();
            r.x = next();
            r.y = next();
            r.g = next();
            r.s = next();
        }
        Arrays.sort(e, (a, b) -> a.g != b.g ? a.g.compareTo(b.g) : a.s.compareTo(b.s));
        long best = Long.MAX_VALUE;
        int[][] lastG = new int[n + 1][n + 1];
        for (Road r : e) {
            if (lastG[r.x][r.y] == r.g) continue;
            lastG[r.x][r.y] = lastG[r.y][r.x] = r.g;
            add(r, n);
            if (size == n - 1) best = Math.min(best, r.g * gold + tree[size - 1].s * silver);
        }
        System.out.println(best == Long.MAX_VALUE ? -1 : best);
    }
}
