// verdict: TLE
// kind: lazy deletion
// fault: Replaced tree roads are only flagged and never leave the adjacency lists, so the path search is quadratic when most roads enter the tree.
import java.io.*;
import java.util.*;

public class DeadRoadsStayInLists {
    static class Road {
        int x, y, g, s;
        boolean dead;
    }

    static StreamTokenizer in = new StreamTokenizer(new BufferedInputStream(System.in));

    static int next() throws IOException {
        in.nextToken();
        return (int) in.nval;
    }

    static List<List<Road>> adj = new ArrayList<>();
    static Road heaviest;

    static boolean search(int v, Road from, int goal) {
        if (v == goal) return true;
        for (Road r : adj.get(v)) {
            if (r.dead || r == from || !search(r.x ^ r.y ^ v, r, goal)) continue;
            if (heaviest == null || r.s > heaviest.s) heaviest = r;
            return true;
        }
        return false;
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
        for (int i = 0; i <= n; i++) adj.add(new LinkedList<>());
        PriorityQueue<Road> heap = new PriorityQueue<>((a, b) -> Integer.compare(b.s, a.s));
        int parts = n;
        for (Road r : e) {
            if (r.x == r.y || parts == 1 && r.s >= heap.peek().s) continue;
            heaviest = null;
            if (!search(r.x, null, r.y)) parts--;
            else if (heaviest.s > r.s) heaviest.dead = true;
            else continue;
            adj.get(r.x).add(r);
            adj.get(r.y).add(r);
            heap.add(r);
            while (heap.peek().dead) heap.poll();
            if (parts == 1) best = Math.min(best, r.g * gold + heap.peek().s * silver);
        }
        System.out.println(best == Long.MAX_VALUE ? -1 : best);
    }
}
