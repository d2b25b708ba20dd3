//! Candidates that are compared with each other, and problems with several right answers.
