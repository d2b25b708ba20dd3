//! Disjoint sets, with union by size and path halving.

pub(crate) struct UnionFind {
    parent: Vec<u32>,
    size: Vec<u32>,
    groups: u32,
}

impl UnionFind {
    /// The elements are 1 to `count`, each in a group of its own.
    pub(crate) fn new(count: u32) -> UnionFind {
        UnionFind {
            parent: (0..=count).collect(),
            size: vec![1; count as usize + 1],
            groups: count,
        }
    }

    /// The root of an element's group.
    #[inline]
    pub(crate) fn find(&mut self, mut element: u32) -> u32 {
        while self.parent[element as usize] != element {
            let grandparent = self.parent[self.parent[element as usize] as usize];
            self.parent[element as usize] = grandparent;
            element = grandparent;
        }
        element
    }

    /// Joins the groups of two elements, and says whether they were different groups.
    pub(crate) fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a == b {
            return false;
        }
        let (small, large) =
            if self.size[a as usize] < self.size[b as usize] { (a, b) } else { (b, a) };
        self.attach(small, large);
        true
    }

    /// Joins the groups of two different roots, of which `kept` stays a root.
    #[inline]
    pub(crate) fn attach(&mut self, root: u32, kept: u32) {
        self.parent[root as usize] = kept;
        self.size[kept as usize] += self.size[root as usize];
        self.groups -= 1;
    }

    pub(crate) fn count(&self) -> u32 {
        self.groups
    }

    /// Numbers the groups from 0 in order of their first element, and gives each element's number.
    /// Entry 0 is unused.
    pub(crate) fn numbering(&mut self) -> Vec<u32> {
        let mut numbers = vec![u32::MAX; self.parent.len()];
        let mut next = 0;
        for element in 1..numbers.len() {
            let root = self.find(element as u32) as usize;
            if numbers[root] == u32::MAX {
                numbers[root] = next;
                next += 1;
            }
            numbers[element] = numbers[root];
        }
        numbers[0] = 0;
        numbers
    }

    pub(crate) fn is_connected(&self) -> bool {
        self.groups == 1
    }
}
