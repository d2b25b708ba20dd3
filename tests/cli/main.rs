//! Tests that run the binary on real programs and files, as a user does.

mod builds;
mod catalogue;
mod containment;
mod explanations;
mod export;
mod files;
mod languages;
mod readme;
mod reports;
mod runs;
mod shards;
mod speed;
mod support;
mod verdicts;
