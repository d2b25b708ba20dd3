//! x
fn main() {
    let a: Vec<String> = std::env::args().collect();
    let t = std::time::Instant::now();
    let o = giftbench::Offer::read(std::fs::File::open(&a[1]).unwrap()).unwrap();
    let p = t.elapsed();
    let g = giftbench::Solver::named(a.get(2).map_or("fast", |s| s)).unwrap().solve(&o);
    let s = t.elapsed() - p;
    println!("{} {} {:?}", p.as_micros(), s.as_micros(), g.map(|g| g.cost));
}
