// verdict: WA
// kind: counts
// fault: boxed counts are compared with ==, which holds only up to 127, so a silver that has left the forest stays.
import java.io.*;
import java.util.*;

public class BoxedCounts {
    static final StreamTokenizer in = new StreamTokenizer(new BufferedInputStream(System.in));
    static int[] leader;

    static int next() throws IOException {
        in.nextToken();
        return (int) in.nval;
    }

    static int find(int v) {
        while (leader[v] != v) v = leader[v] = leader[leader[v]];
        return v;
    }

    public static void main(String[] args) throws IOException {
        int n = next(), m = next();
        long goldPrice = next(), silverPrice = next(), best = -1;
        int[][] roads = new int[m][];
        for (int i = 0; i < m; i++) roads[i] = new int[] {next(), next(), next(), next()};
        Arrays.sort(roads, (a, b) -> Integer.compare(a[2], b[2]));

        TreeMap<Integer, Integer> entered = new TreeMap<>();
        HashMap<Integer, Integer> left = new HashMap<>();
        ArrayList<int[]> forest = new ArrayList<>();
        leader = new int[n + 1];
        for (int[] road : roads) {
            int at = forest.size();
            while (at > 0 && forest.get(at - 1)[3] > road[3]) at--;
            forest.add(at, road);
            for (int v = 1; v <= n; v++) leader[v] = v;
            int[] dropped = null;
            for (int[] kept : forest) {
                int a = find(kept[0]), b = find(kept[1]);
                if (a == b) dropped = kept;
                leader[a] = b;
            }
            forest.remove(dropped);
            if (dropped == road) continue;
            entered.merge(road[3], 1, Integer::sum);
            if (dropped != null) left.merge(dropped[3], 1, Integer::sum);
            while (entered.lastEntry().getValue() == left.get(entered.lastKey())) left.remove(entered.pollLastEntry().getKey());
            if (forest.size() < n - 1) continue;
            long cost = road[2] * goldPrice + entered.lastKey() * silverPrice;
            if (best < 0 || cost < best) best = cost;
        }
        System.out.println(best);
    }
}
