//! The one list of the families.

use super::blocks::draft::Draft;
use super::size::{Dimensions, Roads};
use super::{adversarial::*, planted::*, random};
use crate::names::NameError;
use crate::rng::SeededRng;

/// A kind of offer. Every family generates valid offers at every size.
#[derive(Debug)]
pub struct Family {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) kind: Kind,
    pub(super) roads: Roads,
    pub(super) build: Build,
}

/// A family's function is given a size with at least N-1 roads, and makes exactly that many.
type Build = fn(&mut SeededRng, Dimensions) -> Draft;

/// What a family is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Random,
    /// The offer is built around a known, unique optimum.
    Planted,
    /// The offer is planted, and built around the number in the last nine digits of the seed.
    Aimed,
    /// The offer is at an extreme of the values, the connectivity or the running time.
    Adversarial,
}

const fn family(
    name: &'static str,
    kind: Kind,
    roads: Roads,
    build: Build,
    about: &'static str,
) -> Family {
    Family { name, about, kind, roads, build }
}

/// The plan takes the families in this order, so the most productive come first.
#[rustfmt::skip]
static FAMILIES: [Family; 39] = [
    family("extremes", Kind::Adversarial, Roads::AsSized, extremes::build, "values and prices at their limits, alone and together"),
    family("needle", Kind::Planted, Roads::AsSized, needles::needle, "one road sets the gold and one the silver, at any rank"),
    family("ties", Kind::Adversarial, Roads::AsSized, ties::build, "roads that repeat an earlier road's values, cities or both"),
    family("staircase", Kind::Adversarial, Roads::AsSized, staircase::build, "more gold always buys less silver, so every road improves the tree"),
    family("decoy", Kind::Planted, Roads::AsSized, curves::decoy, "a wide false minimum, and a narrow dip far from it"),
    family("fan-out", Kind::Adversarial, Roads::AsSized, star::fan_out, "a staircase in which every road starts at one hub"),
    family("fan-in", Kind::Adversarial, Roads::AsSized, star::fan_in, "a staircase in which every road ends at one hub"),
    family("disconnected", Kind::Adversarial, Roads::AsSized, disconnected::build, "two or more parts that no road joins"),
    family("loops", Kind::Adversarial, Roads::AsSized, loops::build, "a tree among loops that are cheaper, costlier or mixed in"),
    family("near-ties", Kind::Planted, Roads::AsSized, curves::near_ties, "gifts whose costs differ by 1 above 10^18"),
    family("bridge", Kind::Planted, Roads::AsSized, needles::bridge, "two parts, barely connected by one road"),
    family("crowd", Kind::Planted, Roads::AsSized, needles::crowd, "the decisive road among many with equal or nearly equal values"),
    family("parallel", Kind::Planted, Roads::AsSized, curves::parallel, "nearly all roads join the same few pairs, and none dominates another"),
    family("plateau", Kind::Planted, Roads::AsSized, curves::plateau, "every gift costs almost the same; one costs less"),
    family("rugged", Kind::Planted, Roads::AsSized, curves::rugged, "a cost curve with many local minima"),
    family("ridge", Kind::Planted, Roads::AsSized, curves::ridge, "the cost almost doubles before it drops to the optimum"),
    family("round-answers", Kind::Planted, Roads::Few, round_answers::build, "answers at the edges of number types and at common sentinels"),
    family("tree", Kind::Planted, Roads::Tree, needles::tree, "exactly N-1 roads, all of them needed"),
    family("longest-file", Kind::Planted, Roads::AsSized, longest_file::build, "every number as long as it can be, and the last line needed"),
    family("cycle", Kind::Adversarial, Roads::Tree, disconnected::build, "exactly N-1 roads, with a cycle among them"),
    family("star-out", Kind::Adversarial, Roads::AsSized, star::star_out, "a cheap star with the hub named first, then random roads"),
    family("star-in", Kind::Adversarial, Roads::AsSized, star::star_in, "a cheap star with the hub named second, then random roads"),
    family("long-path", Kind::Adversarial, Roads::AsSized, long_path::build, "a staircase round a ring or along a path, in sorted order"),
    family("last-road", Kind::Adversarial, Roads::AsSized, last_road::build, "a staircase that misses one city until the costliest road of all"),
    family("tournament", Kind::Adversarial, Roads::AsSized, tournament::build, "groups of cities that merge in pairs, round after round"),
    family("collisions", Kind::Adversarial, Roads::AsSized, collisions::build, "values that share a bucket in common hash tables"),
    family("trade-off", Kind::Random, Roads::AsSized, random::trade_off, "random roads on which less gold tends to mean more silver"),
    family("few-values", Kind::Random, Roads::AsSized, random::few_values, "random roads over one to five distinct values"),
    family("sparse", Kind::Random, Roads::Few, random::sparse, "a random tree and at most as many roads again"),
    family("dense", Kind::Random, Roads::AsSized, random::dense, "every pair of cities before any pair twice"),
    UNIFORM_FAMILY,
    family("twins", Kind::Planted, Roads::Few, twins::build, "needed roads whose values collide under 31*g + s, g ^ s, g + s and the like"),
    family("herd", Kind::Aimed, Roads::AsSized, herd::build, "as many roads as the seed names share one value, and are all replaced"),
    family("rank", Kind::Aimed, Roads::AsSized, rank::build, "the one decisive road has the rank that the seed names"),
    family("landmark", Kind::Aimed, Roads::Few, landmark::build, "the number that the seed names is a decisive value, a modulus or a multiplier"),
    family("latecomers", Kind::Aimed, Roads::AsSized, latecomers::build, "one road is replaced again and again; most cities join only at the seed's rank"),
    family("dict-probes", Kind::Adversarial, Roads::AsSized, long_probes::dict, "values that make CPython's dict probe for long, with the worst of them repeated"),
    family("set-probes", Kind::Adversarial, Roads::AsSized, long_probes::set, "values that make CPython's set probe for long, with the worst of them repeated"),
    family("sample", Kind::Planted, Roads::Few, sample::build, "the statement's example, with cities and roads added that change nothing"),
];

const UNIFORM_FAMILY: Family = family(
    "uniform",
    Kind::Random,
    Roads::AsSized,
    random::uniform,
    "every number uniformly at random",
);
/// The other families are measured against this one.
pub(crate) static UNIFORM: &Family = &UNIFORM_FAMILY;

impl Family {
    /// Every family.
    pub fn all() -> impl Iterator<Item = &'static Family> {
        FAMILIES.iter()
    }

    /// The family of that name, as `giftbench list` shows it.
    pub fn named(name: &str) -> Result<&'static Family, NameError> {
        Family::all()
            .find(|family| family.name == name)
            .ok_or_else(|| NameError::unknown("family", name, Family::all().map(Family::name)))
    }

    /// The family's name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// This is false for a family whose idea keeps it to a few hundred roads.
    pub(crate) fn takes_any_roads(&self) -> bool {
        matches!(self.roads, Roads::AsSized)
    }
}

impl PartialEq for Family {
    fn eq(&self, other: &Family) -> bool {
        self.name == other.name
    }
}

impl Eq for Family {}
