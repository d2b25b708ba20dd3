//! The shapes of trees.

use crate::rng::SeededRng;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Path,
    Star,
    Random,
    /// A path that ends in a star.
    Broom,
    /// A path with a leaf at each vertex.
    Comb,
    Binary,
    /// The deepest tree that union by size can build.
    Binomial,
}

impl Shape {
    pub(crate) fn any(rng: &mut SeededRng) -> Shape {
        use Shape::*;
        rng.in_turn(&[Path, Star, Random, Broom, Path, Comb, Random, Binary, Binomial])
    }

    /// A tree as (parent, child) for the children 2 to N in order; a parent has the lower number.
    pub(crate) fn tree(self, rng: &mut SeededRng, vertices: u32) -> Vec<(u32, u32)> {
        let mut parent = |child: u32| match self {
            Shape::Path => child - 1,
            Shape::Star => 1,
            Shape::Random => rng.between(1, child - 1),
            Shape::Broom => (child - 1).min(vertices / 2),
            Shape::Comb => (child - 2) | 1,
            Shape::Binary => child / 2,
            Shape::Binomial => ((child - 1) & (child - 2)) + 1,
        };
        (2..=vertices).map(|child| (parent(child), child)).collect()
    }
}
