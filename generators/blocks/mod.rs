//! What the families are composed of: a shape, weights, a planted optimum and an order.

pub(super) mod curve;
pub(super) mod draft;
pub(super) mod ladder;
pub(super) mod needle;
pub(super) mod order;
pub(super) mod parts;
pub(super) mod weights;
