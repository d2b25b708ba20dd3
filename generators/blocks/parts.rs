//! Which cities the roads join: any two, or two in a tree that is cut into parts.

use crate::rng::SeededRng;
use crate::shapes::Shape;

/// The two cities of a road.
pub(crate) type Pair = (u32, u32);

/// Any two cities, which may be the same one.
pub(crate) fn any_pair(rng: &mut SeededRng, cities: u32) -> Pair {
    (rng.between(1, cities), rng.between(1, cities))
}

/// Two different cities, if there are two.
pub(crate) fn distinct_pair(rng: &mut SeededRng, cities: u32) -> Pair {
    let first = rng.between(1, cities);
    (first, (first - 1 + rng.between(1, cities.max(2) - 1)) % cities + 1)
}

/// A tree from which some roads, the links, are cut. What remains falls into parts.
pub(crate) struct Parts {
    pub(crate) links: Vec<Pair>,
    /// The rest of the tree, which holds each part together.
    pub(crate) inner: Vec<Pair>,
    part_of: Vec<usize>,
    members: Vec<Vec<u32>>,
}

impl Parts {
    /// `links` is lowered to N-1 if it is more.
    pub(crate) fn new(rng: &mut SeededRng, cities: u32, shape: Shape, links: u32) -> Parts {
        let mut is_link: Vec<bool> = (1..cities).map(|road| road <= links).collect();
        match rng.between(0, 7) {
            0 => {}
            1 => is_link.reverse(),
            _ => rng.shuffle(&mut is_link),
        }
        let mut parts = Parts {
            links: Vec::new(),
            inner: Vec::new(),
            part_of: vec![0; 2],
            members: vec![vec![1]],
        };
        for ((parent, child), is_link) in shape.tree(rng, cities).into_iter().zip(is_link) {
            let part = if is_link {
                parts.links.push((parent, child));
                parts.members.push(Vec::new());
                parts.members.len() - 1
            } else {
                parts.inner.push((parent, child));
                parts.part_of[parent as usize]
            };
            parts.part_of.push(part);
            parts.members[part].push(child);
        }
        parts
    }

    /// Two cities of one part. They are the same only if the part has one city.
    pub(crate) fn pair_inside(&self, rng: &mut SeededRng) -> Pair {
        let members = self.part_with(rng.between(1, self.part_of.len() as u32 - 1));
        let (a, b) = distinct_pair(rng, members.len() as u32);
        (members[a as usize - 1], members[b as usize - 1])
    }

    /// A city from each of the two parts that link `index` joins.
    pub(crate) fn pair_across(&self, rng: &mut SeededRng, index: usize) -> Pair {
        let (a, b) = self.links[index];
        (rng.pick(self.part_with(a)), rng.pick(self.part_with(b)))
    }

    fn part_with(&self, city: u32) -> &[u32] {
        &self.members[self.part_of[city as usize]]
    }
}
