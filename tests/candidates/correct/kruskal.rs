// verdict: OK
// style: safe Rust that reads all input at once and filters the forest with `retain`.
use std::io::Read;

struct Road {
    x: usize,
    y: usize,
    gold: u64,
    silver: u64,
}

fn find(parent: &mut [usize], mut city: usize) -> usize {
    while parent[city] != city {
        parent[city] = parent[parent[city]];
        city = parent[city];
    }
    city
}

fn main() {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    let mut words = text.split_ascii_whitespace();
    let mut next = || words.next().unwrap().parse::<u64>().unwrap();
    let (cities, count) = (next() as usize, next());
    let (gold_price, silver_price) = (next(), next());
    let mut roads: Vec<Road> = (0..count)
        .map(|_| Road {
            x: next() as usize - 1,
            y: next() as usize - 1,
            gold: next(),
            silver: next(),
        })
        .collect();
    roads.sort_unstable_by_key(|road| road.gold);

    let mut forest: Vec<&Road> = Vec::new();
    let costs = roads.iter().filter_map(|road| {
        let at = forest.partition_point(|kept| kept.silver <= road.silver);
        forest.insert(at, road);
        let mut parent: Vec<usize> = (0..cities).collect();
        forest.retain(|kept| {
            let (a, b) = (find(&mut parent, kept.x), find(&mut parent, kept.y));
            parent[a] = b;
            a != b
        });
        let dearest = forest.get(cities - 2)?;
        Some(road.gold * gold_price + dearest.silver * silver_price)
    });
    match costs.min() {
        Some(cost) => println!("{}", cost),
        None => println!("-1"),
    }
}
