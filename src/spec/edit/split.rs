//! Takes apart an input that holds many tests.
