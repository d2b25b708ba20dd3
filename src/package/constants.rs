//! The constants of `problem.yaml`, which stand in programs and settings as `{{name}}`.

/// Each sequence, with its braces, and the text that replaces it.
#[derive(Default)]
pub(super) struct Constants(Vec<(String, String)>);

impl Constants {
    pub(super) fn add(&mut self, name: &str, variant: &str, value: String) {
        if variant == "value" {
            self.0.push((format!("{{{{{name}}}}}"), value.clone()));
        }
        self.0.push((format!("{{{{{name}.{variant}}}}}"), value));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn are_used_in(&self, text: &str) -> bool {
        self.0.iter().any(|(sequence, _)| text.contains(sequence))
    }

    /// What a constant stands for is not searched for other constants.
    pub(super) fn fill(&self, text: &str) -> String {
        let (mut filled, mut rest) = (String::new(), text);
        while let Some(start) = rest.find("{{") {
            filled += &rest[..start];
            let known = self.0.iter().find(|(sequence, _)| rest[start..].starts_with(sequence));
            let (length, value) =
                known.map_or((1, "{"), |(sequence, value)| (sequence.len(), value));
            filled += value;
            rest = &rest[start + length..];
        }
        filled + rest
    }
}
