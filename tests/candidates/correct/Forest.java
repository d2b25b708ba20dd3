// verdict: OK
// style: Java with a StreamTokenizer, keeping the forest as parent pointers and rerooting it for each road.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StreamTokenizer;
import java.util.Arrays;

public class Forest {
    private static final class Road implements Comparable<Road> {
        final int x, y, gold, silver;

        Road(StreamTokenizer in) throws IOException {
            x = nextInt(in);
            y = nextInt(in);
            gold = nextInt(in);
            silver = nextInt(in);
        }

        @Override
        public int compareTo(Road other) {
            return Integer.compare(gold, other.gold);
        }
    }

    // Both are 0 at a root.
    private final int[] parent;
    private final int[] silver;
    private int components;

    private Forest(int cities) {
        parent = new int[cities + 1];
        silver = new int[cities + 1];
        components = cities;
    }

    private void makeRoot(int city) {
        int below = 0, carried = 0;
        while (city != 0) {
            int above = parent[city], held = silver[city];
            parent[city] = below;
            silver[city] = carried;
            below = city;
            carried = held;
            city = above;
        }
    }

    /** Returns whether the road entered the forest. */
    private boolean add(Road road) {
        makeRoot(road.x);
        int top = road.y, dearest = road.y;
        for (; parent[top] != 0; top = parent[top]) {
            if (silver[top] > silver[dearest]) dearest = top;
        }
        if (top == road.x) {
            if (silver[dearest] <= road.silver) return false;
            parent[dearest] = silver[dearest] = 0;
        } else {
            components--;
        }
        parent[road.x] = road.y;
        silver[road.x] = road.silver;
        return true;
    }

    private int mostSilver() {
        int most = 0;
        for (int price : silver) most = Math.max(most, price);
        return most;
    }

    private static int nextInt(StreamTokenizer in) throws IOException {
        in.nextToken();
        return (int) in.nval;
    }

    public static void main(String[] args) throws IOException {
        StreamTokenizer in = new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in)));
        Forest forest = new Forest(nextInt(in));
        Road[] roads = new Road[nextInt(in)];
        long goldPrice = nextInt(in), silverPrice = nextInt(in);
        for (int i = 0; i < roads.length; i++) roads[i] = new Road(in);
        Arrays.sort(roads);

        long best = -1;
        for (Road road : roads) {
            if (!forest.add(road) || forest.components > 1) continue;
            long cost = road.gold * goldPrice + forest.mostSilver() * silverPrice;
            if (best < 0 || cost < best) best = cost;
        }
        System.out.println(best);
    }
}
