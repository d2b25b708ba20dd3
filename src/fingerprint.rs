//! A digest of any value, for telling whether something that was built or judged is still current.

use std::hash::{Hash, Hasher};

/// The digest may differ between two builds of giftbench, which only makes a stored result stale.
pub(crate) fn fingerprint(value: &impl Hash) -> String {
    let mut hasher = Blake3(blake3::Hasher::new());
    value.hash(&mut hasher);
    hasher.0.finalize().to_hex()[..32].to_owned()
}

struct Blake3(blake3::Hasher);

impl Hasher for Blake3 {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        let hash = self.0.finalize();
        u64::from_le_bytes(std::array::from_fn(|at| hash.as_bytes()[at]))
    }
}

#[cfg(test)]
mod tests {
    use super::fingerprint;

    #[test]
    fn the_borders_between_values_count() {
        assert_eq!(fingerprint(&("-O", "2")), fingerprint(&("-O", "2")));
        assert_ne!(fingerprint(&("-O", "2")), fingerprint(&("-", "O2")));
        assert_ne!(fingerprint(&(vec!["a"], vec!["b"])), fingerprint(&(vec!["a", "b"], [""; 0])));
    }
}
