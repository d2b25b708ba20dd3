// verdict: WA
// kind: wrong lower bound under ties
// fault: The sweep stops when the tree's silver reaches the (N-1)-th smallest distinct value, which is no lower bound when several cheap roads share one amount of silver.
use std::io::{stdin, BufRead};

#[derive(Clone, Copy)]
struct Road {
    x: usize,
    y: usize,
    g: u64,
    s: u64,
}

struct Sets(Vec<usize>);

impl Sets {
    fn root(&mut self, v: usize) -> usize {
        if self.0[v] != v {
            self.0[v] = self.root(self.0[v]);
        }
        self.0[v]
    }

    fn unite(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a] = b;
        a != b
    }
}

fn main() {
    let input = stdin();
    let mut rows = input.lock().lines().map(|line| {
        line.unwrap().split_whitespace().map(|w| w.parse().unwrap()).collect::<Vec<u64>>()
    });
    let head = rows.next().unwrap();
    let price = rows.next().unwrap();
    let n = head[0] as usize;
    let mut roads: Vec<Road> = rows
        .take(head[1] as usize)
        .map(|r| Road { x: r[0] as usize, y: r[1] as usize, g: r[2], s: r[3] })
        .filter(|r| r.x != r.y)
        .collect();
    roads.sort_by_key(|r| (r.g, r.s));

    let mut levels: Vec<u64> = roads.iter().map(|r| r.s).collect();
    levels.sort_unstable();
    levels.dedup();
    let floor = levels.get(n - 2).copied().unwrap_or(0);

    let mut tree: Vec<Road> = Vec::new();
    let mut best = u64::MAX;
    for road in roads {
        let at = tree.partition_point(|r| r.s <= road.s);
        if at == n - 1 {
            continue;
        }
        tree.insert(at, road);
        let mut sets = Sets((0..=n).collect());
        tree.retain(|r| sets.unite(r.x, r.y));
        if tree.len() == n - 1 {
            let silver = tree[n - 2].s;
            best = best.min(road.g * price[0] + silver * price[1]);
            if silver <= floor {
                break;
            }
        }
    }
    if best == u64::MAX {
        println!("-1");
    } else {
        println!("{}", best);
    }
}
