//! How large an input is.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The counts that give an input's size, under their released JSON keys. A problem fills in those
/// that it has, and a record holds them among its own keys.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
// With this, serde derives plain functions in place of its traits. The impls below call them.
#[serde(remote = "Self")]
pub(crate) struct Extent {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cities: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) roads: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) bytes: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) lines: Option<usize>,
}

impl Extent {
    pub(crate) fn of_text(bytes: usize, lines: usize) -> Extent {
        Extent { bytes: Some(bytes), lines: Some(lines), ..Extent::default() }
    }

    /// The one count by which sizes are compared.
    pub(crate) fn amount(self) -> usize {
        self.roads.or(self.bytes).unwrap_or(0)
    }

    /// What `amount` counts: the singular of its key.
    pub(crate) fn unit(self) -> &'static str {
        if self.roads.is_some() { "road" } else { "byte" }
    }

    /// Sizes within a factor of four share a band.
    pub(crate) fn band(self) -> u32 {
        self.amount().max(1).ilog(4)
    }

    /// Keeps only the amount.
    pub(crate) fn brief(self) -> Extent {
        Extent { cities: None, lines: None, ..self }
    }
}

impl Serialize for Extent {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        Extent::serialize(self, to)
    }
}

impl<'de> Deserialize<'de> for Extent {
    /// A record without an amount is damaged, and must not be read as one of an empty input.
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Extent, D::Error> {
        match Extent::deserialize(from)? {
            Extent { roads: None, bytes: None, .. } => {
                Err(Error::custom("missing field `roads` or `bytes`"))
            }
            extent => Ok(extent),
        }
    }
}
