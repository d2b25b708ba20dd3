//! What only a generator needs: its data files, and a clock that the supervisor sets.

use super::embedded::CLOCK;
use super::source::is_code;
use super::{Builder, tool, words};
use crate::fingerprint::fingerprint;
use crate::runner::code::executable;
use crate::runner::{BUILD_TIME, Cancel, Candidate, Program, os};
use std::fs;
use std::path::PathBuf;

/// Data files are copied for each case, so larger ones are left out.
const LARGEST_DATA_FILE: u64 = 16 << 20;

impl Builder {
    pub(super) fn equip_generator(&self, program: &mut Program, of: &Candidate, cancel: Cancel) {
        let calls_time = |bytes: Vec<u8>| executable::contains(&bytes, "time\0");
        let is_data = |file: &PathBuf| {
            let size = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
            size.is_some_and(|size| size <= LARGEST_DATA_FILE) && !is_code(file)
        };
        if let Some(build) = &program.build_info {
            let texts = build.code.split(['"', '\'']);
            let names = texts.filter(|text| text.contains('.') && !text.contains('/'));
            let files = names.map(|name| build.original.with_file_name(name));
            program.job.data_files = files.filter(is_data).map(Into::into).collect();
        } else if os::HAS_GNU_LINKING
            && !program.job.is_sanitized
            && of.files().iter().flat_map(fs::read).any(calls_time)
            && let Some(library) = self.clock_library(cancel)
        {
            program.job.environment.push(("LD_PRELOAD".into(), library.into()));
        }
    }

    /// The clock for generators that come already built. There is none without a C compiler.
    fn clock_library(&self, cancel: Cancel) -> Option<PathBuf> {
        let key = format!("clock-{}", fingerprint(&CLOCK));
        let library = self.cache.find_or_make(&key, "clock.so", |directory| {
            fs::write(directory.join("clock.c"), CLOCK)?;
            let cc = which::which("cc").or(which::which("gcc")).or(which::which("clang"))?;
            let command =
                [vec![cc.into()], words("-O2 -shared -fPIC clock.c -o clock.so")].concat();
            tool::run(tool::job(command, directory, BUILD_TIME), cancel).map(drop)
        });
        library.ok()
    }
}
