//! What `init` knows of a problem before it looks into the folder.

use super::posted::Posted;
use crate::cli::output;
use crate::cli::statement::Stated;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub(super) struct Known {
    /// Each input, with its answer.
    pub(super) samples: Vec<(String, Option<String>)>,
    /// Lines for `giftbench.toml`.
    pub(super) keys: String,
    pub(super) spec: Option<String>,
    pub(super) is_interactive: bool,
    pub(super) statement: Option<PathBuf>,
}

impl Known {
    pub(super) fn posted(posted: &Posted) -> Known {
        let (keys, warning) = posted.keys();
        warning.inspect(|warning| output::remark(&format!("warning: {warning}")));
        let samples = posted.tests.iter().map(|it| (it.input.clone(), Some(it.output.clone())));
        Known {
            samples: samples.collect(),
            keys,
            is_interactive: posted.interactive,
            ..Known::default()
        }
    }

    pub(super) fn stated(stated: &Stated, directory: &Path) -> Known {
        let (statement, judging) = (&stated.statement, &stated.statement.judging);
        output::remark(&stated.summary());
        let warnings = stated.warnings().into_iter().chain(stated.misfit());
        warnings.for_each(|warning| output::remark(&format!("warning: {warning}")));
        let whole = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let file = whole(&stated.file);
        let file = file.strip_prefix(whole(directory)).unwrap_or(&file).to_string_lossy();
        let keys = [
            ("statement", serde_json::to_string(&file).ok()),
            ("time-limit", judging.time_limit.map(|it| format!("\"{}s\"", it.as_secs_f64()))),
            ("memory-limit", judging.memory_limit.map(|it| format!("\"{}M\"", it >> 20))),
        ];
        let line = |(key, value): (&str, Option<String>)| Some(format!("{key} = {}\n", value?));
        Known {
            samples: statement
                .samples
                .iter()
                .map(|it| (it.input.clone(), it.answer.clone()))
                .collect(),
            keys: keys.into_iter().filter_map(line).collect(),
            spec: (!statement.described.text.is_empty()).then(|| stated.spec()),
            is_interactive: judging.is_interactive,
            statement: Some(whole(&stated.file)),
        }
    }
}
