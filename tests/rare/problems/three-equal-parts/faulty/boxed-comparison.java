// verdict: WA
// kind: boxed values compared by identity
// fault: Two Long objects are compared with ==, so it misses every valid cut whose part sum lies outside the cached range -128 to 127.
import java.io.*;
import java.util.*;

public class Main {
    public static void main(String[] args) throws IOException {
        StreamTokenizer in = new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in)));
        StringBuilder out = new StringBuilder();
        in.nextToken();
        int t = (int) in.nval;
        while (t-- > 0) {
            in.nextToken();
            int n = (int) in.nval;
            List<Long> pre = new ArrayList<>();
            long sum = 0;
            for (int i = 0; i < n; i++) {
                in.nextToken();
                sum += (long) in.nval;
                pre.add(sum);
            }
            boolean ok = false;
            if (sum % 3 == 0) {
                Long third = sum / 3;
                boolean cut = false;
                for (int i = 0; i < n - 1; i++) {
                    if (cut && pre.get(i) == 2 * third) ok = true;
                    if (pre.get(i) == third) cut = true;
                }
            }
            out.append(ok ? "Yes\n" : "No\n");
        }
        System.out.print(out);
    }
}
