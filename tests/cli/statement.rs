//! A problem that is read from its statement.
