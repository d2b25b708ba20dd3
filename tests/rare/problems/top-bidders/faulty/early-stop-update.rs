// verdict: WA
// kind: stale count after an update
// fault: An update stops climbing once a node's maximum is unchanged, so the counts above it go stale when the update makes or breaks a tie for the maximum.
use std::fmt::Write;
use std::io::Read;

fn op(a: (usize, usize), b: (usize, usize)) -> (usize, usize) {
    if a.0 == b.0 {
        (a.0, a.1 + b.1)
    } else {
        a.max(b)
    }
}

fn main() {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    let mut it = text.split_ascii_whitespace();
    let mut next = || it.next().unwrap().parse::<usize>().unwrap();
    let (n, q) = (next(), next());
    let size = n.next_power_of_two();
    let mut seg = vec![(0, 0); 2 * size];
    for i in 0..n {
        seg[size + i] = (next(), 1);
    }
    for i in (1..size).rev() {
        seg[i] = op(seg[2 * i], seg[2 * i + 1]);
    }
    let mut out = String::new();
    for _ in 0..q {
        let (t, x, y) = (next(), next(), next());
        if t == 1 {
            let mut p = size + x - 1;
            seg[p] = (y, 1);
            while p > 1 {
                p /= 2;
                let old = seg[p].0;
                seg[p] = op(seg[2 * p], seg[2 * p + 1]);
                if seg[p].0 == old {
                    break;
                }
            }
        } else {
            let (mut l, mut r) = (size + x - 1, size + y);
            let mut res = (0, 0);
            while l < r {
                if l % 2 == 1 {
                    res = op(res, seg[l]);
                    l += 1;
                }
                if r % 2 == 1 {
                    r -= 1;
                    res = op(res, seg[r]);
                }
                l /= 2;
                r /= 2;
            }
            writeln!(out, "{} {}", res.0, res.1).unwrap();
        }
    }
    print!("{}", out);
}
