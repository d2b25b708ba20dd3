//! The part of a record that only its problem understands.

use serde::de::{DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;

/// Any JSON. Unlike `serde_json::Value`, it keeps the keys of an object in their order.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Opaque {
    #[serde(serialize_with = "write_object", deserialize_with = "read_object")]
    Object(Entries),
    Array(Vec<Opaque>),
    Scalar(serde_json::Value),
}

type Entries = Vec<(String, Opaque)>;

impl Opaque {
    pub(crate) fn of(value: &impl Serialize) -> Option<Opaque> {
        serde_json::from_str(&serde_json::to_string(value).ok()?).ok()
    }

    pub(crate) fn read<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        serde_json::to_value(self).and_then(serde_json::from_value)
    }
}

fn write_object<S: Serializer>(entries: &Entries, to: S) -> Result<S::Ok, S::Error> {
    to.collect_map(entries.iter().map(|(key, value)| (key, value)))
}

fn read_object<'a, D: Deserializer<'a>>(from: D) -> Result<Entries, D::Error> {
    struct InOrder;
    impl<'a> Visitor<'a> for InOrder {
        type Value = Entries;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object")
        }

        fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Entries, M::Error> {
            std::iter::from_fn(|| map.next_entry().transpose()).collect()
        }
    }
    from.deserialize_map(InOrder)
}
