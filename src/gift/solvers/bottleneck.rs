//! The least silver that connects all cities, kept up to date as roads are added.
//!
//! The minimum spanning forest is held as a weighted union-find with random linking, a relative
//! of the Anti-Monopoly tree (Ding, Gu and Sun, arXiv 2504.04619). Its links need not be roads:
//! they carry the same weights as the forest's roads and, for every threshold, connect the same
//! groups. Each link points to a node of higher, pseudo-random number, which keeps paths short.

use crate::gift::offer::Road;
use crate::shapes::UnionFind;

/// The weight of a root's absent link. No road weighs as much.
const UNLINKED: u64 = u64::MAX;

#[derive(Clone, Copy)]
struct Node {
    /// The silver in the upper half, and in the lower a ticket that tells equal roads apart.
    weight: u64,
    parent: u32,
}

pub(super) struct Bottleneck {
    /// The node of each city.
    node_of: Vec<u32>,
    nodes: Vec<Node>,
    /// The silver of the forest's roads, in N-1 places; `u32::MAX` in a place not yet filled.
    silvers: MaxTree,
    /// The place that each ticket's road has in `silvers`.
    place_of: Vec<u32>,
    spare_ticket: u32,
    links: u32,
}

impl Bottleneck {
    /// Starts from `groups` of cities that count as connected at no cost.
    pub(super) fn new(mut groups: UnionFind) -> Bottleneck {
        let count = groups.count() as usize;
        let mut numbers: Vec<u32> = (0..groups.count()).collect();
        let mut state: u64 = 0;
        for index in 1..count {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1 << 61 | 1);
            numbers.swap(index, (((state >> 32) * (index as u64 + 1)) >> 32) as usize);
        }
        let silvers = vec![if count == 1 { 0 } else { u32::MAX }; 2 * count];
        Bottleneck {
            node_of: groups.numbering().into_iter().map(|group| numbers[group as usize]).collect(),
            nodes: vec![Node { weight: UNLINKED, parent: 0 }; count],
            silvers: MaxTree { leaves: count - 1, entries: silvers },
            place_of: vec![0; count],
            spare_ticket: 0,
            links: 0,
        }
    }

    /// Whether the road leads from one of the starting groups to another.
    pub(super) fn is_between_groups(&self, road: &Road) -> bool {
        self.node_of[road.from as usize] != self.node_of[road.to as usize]
    }

    /// The least silver that connects all cities, or `u32::MAX` while none does.
    pub(super) fn silver(&self) -> u32 {
        self.silvers.max()
    }

    pub(super) fn add(&mut self, road: &Road) {
        let ticket = self.spare_ticket;
        let weight = u64::from(road.silver) << 32 | u64::from(ticket);
        let (a, b) = (self.node_of[road.from as usize], self.node_of[road.to as usize]);
        let place = match self.stitch(a, b, weight) {
            evicted if evicted == weight => return,
            UNLINKED => {
                self.links += 1;
                self.spare_ticket = self.links;
                self.links - 1
            }
            evicted => {
                self.spare_ticket = evicted as u32;
                self.place_of[self.spare_ticket as usize]
            }
        };
        self.place_of[ticket as usize] = place;
        self.silvers.set(place as usize, road.silver);
    }

    /// Links two nodes, and returns the weight that this pushes out of the forest.
    fn stitch(&mut self, mut a: u32, mut b: u32, mut weight: u64) -> u64 {
        loop {
            (a, b) = (self.climb(a, weight), self.climb(b, weight));
            if a == b {
                return weight;
            }
            let (lower, upper) = (a.min(b), a.max(b));
            let old =
                std::mem::replace(&mut self.nodes[lower as usize], Node { weight, parent: upper });
            if old.weight == UNLINKED {
                return UNLINKED;
            }
            // The heavier link that this one replaces can as well start at the other end.
            (a, b, weight) = (old.parent, upper, old.weight);
        }
    }

    /// The top of the group that links lighter than `weight` form. On the way, a link is led past
    /// any lighter one above it, which changes no group.
    fn climb(&mut self, mut node: u32, weight: u64) -> u32 {
        let mut link = self.nodes[node as usize];
        while link.weight < weight {
            let above = self.nodes[link.parent as usize];
            if above.weight < link.weight {
                link.parent = above.parent;
                self.nodes[node as usize].parent = above.parent;
            } else {
                (node, link) = (link.parent, above);
            }
        }
        node
    }
}

/// A tournament: the values start at entry `leaves`, and entry `i` is the larger of `2i` and `2i+1`.
struct MaxTree {
    leaves: usize,
    entries: Vec<u32>,
}

impl MaxTree {
    fn max(&self) -> u32 {
        self.entries[1]
    }

    fn set(&mut self, place: usize, mut value: u32) {
        let mut entry = self.leaves + place;
        while entry > 0 {
            self.entries[entry] = value;
            value = value.max(self.entries[entry ^ 1]);
            entry /= 2;
        }
    }
}
