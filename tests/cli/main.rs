//! Tests that run the binary on real programs and files, as a user does.

mod builds;
mod catalogue;
mod containment;
mod dialects;
mod explanations;
mod export;
mod files;
mod fork_server;
mod helpers;
mod languages;
mod own_problem;
mod projects;
mod readme;
mod recipes;
mod reports;
mod runs;
mod shards;
mod speed;
mod support;
mod surroundings;
mod verdicts;
