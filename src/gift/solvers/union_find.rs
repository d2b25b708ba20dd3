//! Disjoint sets of cities, with union by size and path halving.

pub(crate) struct UnionFind {
    parent: Vec<u32>,
    size: Vec<u32>,
    groups: u32,
}

impl UnionFind {
    /// Cities `1..=cities`, each on its own.
    pub(crate) fn new(cities: u32) -> UnionFind {
        UnionFind {
            parent: (0..=cities).collect(),
            size: vec![1; cities as usize + 1],
            groups: cities,
        }
    }

    fn find(&mut self, mut city: u32) -> u32 {
        while self.parent[city as usize] != city {
            let grandparent = self.parent[self.parent[city as usize] as usize];
            self.parent[city as usize] = grandparent;
            city = grandparent;
        }
        city
    }

    /// Joins the groups of two cities; false if they were one group already.
    pub(crate) fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.find(a) as usize, self.find(b) as usize);
        if a == b {
            return false;
        }
        let (small, large) = if self.size[a] < self.size[b] { (a, b) } else { (b, a) };
        self.parent[small] = large as u32;
        self.size[large] += self.size[small];
        self.groups -= 1;
        true
    }

    pub(crate) fn count(&self) -> u32 {
        self.groups
    }

    /// Each city's group as a number below `count()`, in order of first city. Entry 0 is unused.
    pub(crate) fn numbering(&mut self) -> Vec<u32> {
        let mut numbers = vec![u32::MAX; self.parent.len()];
        let mut next = 0;
        for city in 1..numbers.len() {
            let leader = self.find(city as u32) as usize;
            if numbers[leader] == u32::MAX {
                numbers[leader] = next;
                next += 1;
            }
            numbers[city] = numbers[leader];
        }
        numbers[0] = 0;
        numbers
    }

    pub(crate) fn is_connected(&self) -> bool {
        self.groups == 1
    }
}
