//! Tests and generators as people have them.
