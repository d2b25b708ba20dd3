//! The minimum spanning forest of `incremental-forest`, held in a link-cut tree.
//!
//! Each city and each road of the forest is a node, and each splay tree knows its heaviest road.
//! An ordered set of the forest's roads gives the heaviest of all.

use super::Gift;
use crate::gift::offer::Offer;
use std::collections::BTreeSet;

pub(super) fn solve(offer: &Offer) -> Option<Gift> {
    let mut by_gold = offer.roads.clone();
    by_gold.sort_unstable_by_key(|road| road.gold);

    // Node 0 stands for none, 1..=N are the cities, and the N-1 after them are the forest's roads.
    let cities = offer.cities as usize;
    let mut tree = LinkCut { nodes: vec![Node::default(); 2 * cities], path: Vec::new() };
    let mut ends = vec![(0, 0); 2 * cities];
    let mut forest: BTreeSet<(u32, usize)> = BTreeSet::new();
    let mut best = None;
    for road in by_gold.iter().filter(|road| !road.is_loop()) {
        let (from, to) = (road.from as usize, road.to as usize);
        let node = match tree.heaviest_between(from, to) {
            None => cities + 1 + forest.len(),
            Some((silver, _)) if silver <= road.silver => continue,
            Some((silver, node)) => {
                tree.cut(node, ends[node].0);
                tree.cut(node, ends[node].1);
                forest.remove(&(silver, node));
                node
            }
        };
        tree.nodes[node] = Node { silver: road.silver, heaviest: node, ..Node::default() };
        ends[node] = (from, to);
        tree.link(node, from);
        tree.link(to, node);
        forest.insert((road.silver, node));
        if let (true, Some(&(silver, _))) = (forest.len() + 1 == cities, forest.last()) {
            Gift::new(offer.prices, road.gold, silver).improve(&mut best);
        }
    }
    best
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// The parent in the splay tree or, at the top of one, the node that its path hangs from.
    parent: usize,
    children: [usize; 2],
    /// The node with the most silver in this splay subtree.
    heaviest: usize,
    /// 0 for a city.
    silver: u32,
    /// Whether this subtree is still to be mirrored.
    flipped: bool,
}

struct LinkCut {
    nodes: Vec<Node>,
    path: Vec<usize>,
}

impl LinkCut {
    /// The silver and node of the heaviest road between two cities, if the forest connects them.
    fn heaviest_between(&mut self, a: usize, b: usize) -> Option<(u32, usize)> {
        self.make_root(a);
        self.expose(b);
        // The root `a` gains a parent only if it lies on the path just exposed.
        let heaviest = self.nodes[b].heaviest;
        (self.nodes[a].parent != 0).then(|| (self.nodes[heaviest].silver, heaviest))
    }

    fn link(&mut self, a: usize, b: usize) {
        self.make_root(a);
        self.nodes[a].parent = b;
    }

    fn cut(&mut self, a: usize, b: usize) {
        self.make_root(a);
        self.expose(b);
        self.nodes[b].children[0] = 0;
        self.nodes[a].parent = 0;
        self.update(b);
    }

    fn make_root(&mut self, node: usize) {
        self.expose(node);
        self.nodes[node].flipped ^= true;
    }

    /// Makes the path from the root to `node` one splay tree, with `node` on top.
    fn expose(&mut self, node: usize) {
        let (mut upper, mut lower) = (node, 0);
        while upper != 0 {
            self.splay(upper);
            self.nodes[upper].children[1] = lower;
            self.update(upper);
            (upper, lower) = (self.nodes[upper].parent, upper);
        }
        self.splay(node);
    }

    /// Which child of its parent `node` is; `None` at the top of a splay tree.
    fn side(&self, node: usize) -> Option<usize> {
        self.nodes[self.nodes[node].parent].children.iter().position(|&child| child == node)
    }

    fn splay(&mut self, node: usize) {
        let mut top = node;
        self.path.push(top);
        while self.side(top).is_some() {
            top = self.nodes[top].parent;
            self.path.push(top);
        }
        while let Some(above) = self.path.pop() {
            self.settle_flip(above);
        }
        while let Some(side) = self.side(node) {
            let parent = self.nodes[node].parent;
            if let Some(parent_side) = self.side(parent) {
                self.rotate(if side == parent_side { parent } else { node });
            }
            self.rotate(node);
        }
    }

    fn rotate(&mut self, node: usize) {
        let parent = self.nodes[node].parent;
        let grandparent = self.nodes[parent].parent;
        let side = usize::from(self.nodes[parent].children[1] == node);
        if let Some(parent_side) = self.side(parent) {
            self.nodes[grandparent].children[parent_side] = node;
        }
        let inner = std::mem::replace(&mut self.nodes[node].children[1 - side], parent);
        self.nodes[parent].children[side] = inner;
        self.nodes[inner].parent = parent;
        self.nodes[parent].parent = node;
        self.nodes[node].parent = grandparent;
        self.update(parent);
        self.update(node);
    }

    fn settle_flip(&mut self, node: usize) {
        if std::mem::take(&mut self.nodes[node].flipped) {
            self.nodes[node].children.reverse();
            for child in self.nodes[node].children {
                self.nodes[child].flipped ^= true;
            }
        }
    }

    fn update(&mut self, node: usize) {
        let mut heaviest = node;
        for child in self.nodes[node].children {
            let other = self.nodes[child].heaviest;
            if self.nodes[other].silver > self.nodes[heaviest].silver {
                heaviest = other;
            }
        }
        self.nodes[node].heaviest = heaviest;
    }
}
