//! Tests that run the binary on real programs and files, as a user does.

mod builds;
mod catalogue;
mod containment;
mod description;
mod dialects;
mod explanations;
mod export;
mod files;
mod fork_server;
mod helpers;
mod inference;
mod languages;
mod own_problem;
mod projects;
mod reach;
mod readme;
mod recipes;
mod reports;
mod runs;
mod shards;
mod speed;
mod support;
mod surroundings;
mod verdicts;
