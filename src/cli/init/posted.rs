//! A problem as Competitive Companion sends it.

use crate::custom::config::file_names;
use crate::units;
use serde::Deserialize;

const LONGEST_FOLDER_NAME: usize = 40;

#[derive(Deserialize)]
pub(super) struct Posted {
    #[serde(default)]
    name: String,
    #[serde(default)]
    pub(super) interactive: bool,
    #[serde(rename = "timeLimit")]
    milliseconds: Option<f64>,
    #[serde(rename = "memoryLimit")]
    megabytes: Option<f64>,
    pub(super) tests: Vec<Sample>,
    input: Option<Stream>,
    output: Option<Stream>,
    pub(super) batch: Option<Batch>,
}

#[derive(Deserialize)]
pub(super) struct Sample {
    pub(super) input: String,
    pub(super) output: String,
}

/// Where a solution reads its input, or writes its output.
#[derive(Deserialize)]
struct Stream {
    #[serde(default, rename = "type")]
    kind: String,
    #[serde(rename = "fileName")]
    file_name: Option<String>,
}

/// The problems of a contest come one after another, with the same batch.
#[derive(Clone, Default, Deserialize, PartialEq)]
#[serde(default)]
pub(super) struct Batch {
    id: String,
    pub(super) size: usize,
}

impl Posted {
    pub(super) fn title(&self) -> String {
        format!("{:?}", self.name.chars().take(100).collect::<String>())
    }

    /// It has only letters, digits and hyphens, so that nothing in a request can choose a path.
    pub(super) fn folder_name(&self) -> String {
        let name: String = self.name.to_lowercase().chars().take(LONGEST_FOLDER_NAME).collect();
        let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        Some(Vec::from_iter(words).join("-"))
            .filter(|it| !it.is_empty())
            .unwrap_or("problem".into())
    }

    /// The lines of `giftbench.toml` for its limits and its files, and what cannot be put there.
    pub(super) fn keys(&self) -> (String, Option<&'static str>) {
        let time = self.milliseconds.map(|limit| format!("{}s", limit / 1e3));
        let memory = self.megabytes.map(|limit| format!("{limit}M"));
        let files = self.file_io();
        let keys = [
            ("time-limit", time.filter(|text| units::time_limit(text).is_ok())),
            ("memory-limit", memory.filter(|text| units::bytes(text).is_ok())),
            ("file-io", files.clone().unwrap_or_default()),
        ];
        let line = |(key, value): (&str, Option<String>)| Some(format!("{key} = \"{}\"\n", value?));
        (keys.into_iter().filter_map(line).collect(), files.err())
    }

    /// A program may always use the standard streams, so a usual name stands in for one of those.
    fn file_io(&self) -> Result<Option<String>, &'static str> {
        const UNNAMED: &str = "the problem uses files, but their names came as a pattern or are no \
            plain names; if your solution opens files, add --file-io or the key file-io = true";
        let is_plain =
            |name: &String| name.chars().all(|c| c.is_alphanumeric() || "._-+ ".contains(c));
        let name = |stream: &Option<Stream>| match stream {
            Some(Stream { kind, file_name }) if !matches!(&**kind, "stdin" | "stdout" | "") => {
                file_name.clone().filter(is_plain).map(Some).ok_or(UNNAMED)
            }
            _ => Ok(None),
        };
        let (input, output) = (name(&self.input)?, name(&self.output)?);
        if input.is_none() && output.is_none() {
            return Ok(None);
        }
        let (input, output) = (input.as_deref(), output.as_deref());
        let names = [input.unwrap_or("input.txt"), output.unwrap_or("output.txt")].join(",");
        file_names(&names).map(|_| Some(names)).or(Err(UNNAMED))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::{Value, json};

    fn posted(name: &str, input: Value, output: Value) -> Posted {
        let body = json!({"name": name, "tests": [], "input": input, "output": output});
        serde_json::from_value(body).unwrap()
    }

    #[test]
    fn only_plain_file_names_become_a_key() {
        let file = |name: &str| json!({"type": "file", "fileName": name});
        let keys = |input, output| posted("", input, output).keys();
        assert_eq!(keys(json!({"type": "stdin"}), Value::Null), (String::new(), None));
        assert_eq!(keys(file("a.in"), file("a.out")).0, "file-io = \"a.in,a.out\"\n");
        assert_eq!(
            keys(file("a.in"), json!({"type": "stdout"})).0,
            "file-io = \"a.in,output.txt\"\n"
        );
        for input in
            [file("../a"), file("a\"\nchecker = \"x"), file(".."), json!({"type": "regex"})]
        {
            let (keys, warning) = keys(input, file("a.out"));
            assert!(keys.is_empty() && warning.is_some());
        }
    }

    #[test]
    fn a_folder_is_named_by_the_words_of_the_title() {
        let names = ["B2. Two Paths (hard)", "../..", "Ёж"];
        let folders = names.map(|name| posted(name, Value::Null, Value::Null).folder_name());
        assert_eq!(folders, ["b2-two-paths-hard", "problem", "ёж"]);
    }
}
