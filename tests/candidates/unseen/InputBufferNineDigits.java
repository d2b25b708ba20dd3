// verdict: RE
// kind: input buffer
// fault: The whole input is read into a buffer sized for nine-digit prices, which a file full of ten-digit prices and three-digit cities overruns.
import java.io.*;
import java.util.*;

public class InputBufferNineDigits {
    static class Road {
        int x, y, g, s;
    }

    static byte[] buf = new byte[50000 * (4 + 4 + 10 + 10) + 100];
    static int pos, len = -1;

    static int next() throws IOException {
        if (len < 0) len = System.in.readNBytes(buf, 0, buf.length);
        while (buf[pos] < '0') pos++;
        int v = 0;
        while (pos < len && buf[pos] >= '0') v = v * 10 + buf[pos++] - '0';
        return v;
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
        Arrays.sort(e, (a, b) -> Integer.compare(a.g, b.g));
        long best = Long.MAX_VALUE;
        for (Road r : e) {
            add(r, n);
            if (size == n - 1) best = Math.min(best, r.g * gold + tree[size - 1].s * silver);
        }
        System.out.println(best == Long.MAX_VALUE ? -1 : best);
    }
}
