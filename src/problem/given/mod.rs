//! The user's own tests, in the layouts that judges and editors keep them in.

mod cph;
mod find;
mod folder;
mod name;
pub(crate) mod pasted;
mod test;
#[cfg(test)]
mod tests;

pub(crate) use find::Found;
pub(crate) use test::{GivenTest, Stored};
