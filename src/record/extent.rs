//! How large an input is.

use serde::{Deserialize, Serialize};

/// In the units of its problem. Records hold these fields among their own.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Extent {
    Offer {
        #[serde(skip_serializing_if = "Option::is_none")]
        cities: Option<u32>,
        roads: usize,
    },
    Text {
        bytes: usize,
        #[serde(skip_serializing_if = "Option::is_none")]
        lines: Option<usize>,
    },
}

impl Extent {
    pub(crate) fn of_text(bytes: usize, lines: usize) -> Extent {
        Extent::Text { bytes, lines: Some(lines) }
    }

    /// The one number by which sizes are compared.
    pub(crate) fn amount(self) -> usize {
        match self {
            Extent::Offer { roads, .. } => roads,
            Extent::Text { bytes, .. } => bytes,
        }
    }

    /// What `amount` counts.
    pub(crate) fn unit(self) -> &'static str {
        match self {
            Extent::Offer { .. } => "road",
            Extent::Text { .. } => "byte",
        }
    }

    /// Sizes within a factor of four share a band.
    pub(crate) fn band(self) -> u32 {
        self.amount().max(1).ilog(4)
    }

    pub(crate) fn cities(self) -> u32 {
        if let Extent::Offer { cities: Some(cities), .. } = self { cities } else { 0 }
    }

    /// Only the amount.
    pub(crate) fn brief(self) -> Extent {
        match self {
            Extent::Offer { roads, .. } => Extent::Offer { cities: None, roads },
            Extent::Text { bytes, .. } => Extent::Text { bytes, lines: None },
        }
    }
}
