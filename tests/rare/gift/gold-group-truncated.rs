// verdict: WA
// kind: unsound pruning within ties
// fault: Of the roads with the same gold only the 2 N with the least silver are merged into the forest, so a needed road is dropped when that many lighter ones of its group form cycles.
use std::collections::BTreeMap;
use std::io::{self, Read};

fn find(p: &mut [usize], mut v: usize) -> usize {
    while p[v] != v {
        p[v] = p[p[v]];
        v = p[v];
    }
    v
}

fn main() {
    let mut text = String::new();
    io::stdin().read_to_string(&mut text).unwrap();
    let mut it = text.split_ascii_whitespace().map(|w| w.parse::<i64>().unwrap());
    let mut next = || it.next().unwrap();
    let (n, m) = (next() as usize, next());
    let (gold_price, silver_price) = (next(), next());
    let mut groups: BTreeMap<i64, Vec<(i64, usize, usize)>> = BTreeMap::new();
    for _ in 0..m {
        let (x, y, g, s) = (next() as usize - 1, next() as usize - 1, next(), next());
        if x != y {
            groups.entry(g).or_default().push((s, x, y));
        }
    }
    let mut forest: Vec<(i64, usize, usize)> = Vec::new();
    let mut best: Option<i64> = None;
    for (g, mut group) in groups {
        group.sort_unstable();
        // A tree has n - 1 roads; keep twice that to be safe.
        group.truncate(2 * n);
        if forest.len() == n - 1 && group[0].0 >= forest[n - 2].0 {
            continue;
        }
        forest.extend(group);
        forest.sort();
        let mut p: Vec<usize> = (0..n).collect();
        forest.retain(|&(_, x, y)| {
            let (a, b) = (find(&mut p, x), find(&mut p, y));
            p[a] = b;
            a != b
        });
        if forest.len() == n - 1 {
            let cost = g * gold_price + forest[n - 2].0 * silver_price;
            best = Some(best.map_or(cost, |b| b.min(cost)));
        }
    }
    println!("{}", best.unwrap_or(-1));
}
