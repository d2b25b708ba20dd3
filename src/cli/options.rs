//! The flags that `stress`, `hunt` and `bench` share.

use super::values::{self, flag};
use crate::engine::Settings;
use crate::gift;
use crate::package::Package;
use crate::record::Selection;
use crate::report::text::listed;
use crate::runner::{
    BUILD_TIME, BuildOptions, Builder, Candidate, Checks, FileIo, Limits, Override, Role, Rules,
};
use anyhow::{Result, bail};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The few flags that a newcomer needs have no heading of their own, which puts them first.
pub(super) const FIRST: Option<&str> = None;

#[derive(clap::Args, Default)]
pub(super) struct Candidates {
    /// A solution to test: a source file, an executable, or a directory of source files
    #[arg(value_name = "CANDIDATE")]
    paths: Vec<PathBuf>,
    /// A candidate given as a command line (repeatable)
    #[arg(long = "cmd", value_name = "COMMAND", help_heading = "Building and running")]
    commands: Vec<String>,
}

impl Candidates {
    pub(super) fn is_empty(&self) -> bool {
        self.paths.is_empty() && self.commands.is_empty()
    }

    /// Names what the directories hold that may be a solution but is not judged.
    pub(super) fn warnings(&self) -> Vec<String> {
        let warning = |path: &PathBuf| {
            let names = Some(Candidate::passed_over(path)).filter(|names| !names.is_empty())?;
            let (path, names) = (path.display(), listed(names.iter(), 10));
            Some(format!("not judged in {path}, as no source file that giftbench knows: {names}"))
        };
        self.paths.iter().filter_map(warning).collect()
    }

    /// Lists each candidate once, in the order given. The `helpers` in a directory are left out.
    /// One of a package's own submissions is taken as the package says.
    pub(super) fn gather(
        &self,
        helpers: &[PathBuf],
        package: Option<&Package>,
    ) -> Result<Vec<Candidate>> {
        let is_file_io =
            |path: &&PathBuf| path.to_str().is_some_and(|it| values::file_io(it).is_ok());
        if let Some(pair) = self.paths.iter().filter(is_file_io).find(|path| !path.exists()) {
            let pair = pair.display();
            bail!("cannot read {pair}; to name files for input and output, write --file-io={pair}");
        }
        let own = |path: &Path| package?.submission_at(path);
        let at = |path: &PathBuf| own(path).map_or_else(|| Candidate::at(path), |it| Ok(vec![it]));
        let mut all = self.paths.iter().map(at).collect::<Result<Vec<_>>>()?.concat();
        let helpers: Vec<PathBuf> = helpers.iter().flat_map(|file| file.canonicalize()).collect();
        all.retain(|candidate| {
            let path = PathBuf::from(&candidate.name);
            self.paths.contains(&path)
                || !path.canonicalize().is_ok_and(|real| helpers.contains(&real))
        });
        all = all.into_iter().map(|it| own(Path::new(&it.name)).unwrap_or(it)).collect();
        all.extend(self.commands.iter().map(|line| Candidate::command(line)));
        let mut seen = BTreeSet::new();
        all.retain(|candidate| seen.insert(candidate.arguments()));
        Ok(all)
    }
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Building and running")]
pub(super) struct Running {
    /// Another set of cases; "random" picks one and reports it
    #[arg(long, value_name = "N|random", default_value = "0", value_parser = values::seed)]
    seed: u64,
    /// How many cases run at once [default: the number of cores]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    jobs: Option<u16>,
    /// The time limit of the problem: CPU time for one case [default: 2s]
    #[arg(long, value_name = "TIME", value_parser = crate::units::time_limit, help_heading = FIRST, display_order = 4)]
    pub(super) time_limit: Option<Duration>,
    /// Peak resident memory for one case [default: 256M]
    #[arg(long, value_name = "SIZE", value_parser = crate::units::bytes)]
    memory_limit: Option<u64>,
    /// Also offer the input as a file, and take the output from one [default: each candidate's own names]
    #[arg(long, value_name = "IN,OUT", num_args = 0..=1, require_equals = true, value_parser = values::file_io)]
    file_io: Option<Option<(String, String)>>,
    /// Build C and C++ with ASan, UBSan and library assertions, and relax the limits
    #[arg(long)]
    sanitize: bool,
    /// Build C and C++ as a Windows judge would: %I64d, __int64, scanf_s, 32-bit long, small rand()
    #[arg(long)]
    windows: bool,
    /// Another compiler or interpreter, as in cpp=clang++ (repeatable)
    #[arg(long, value_name = "[LANG=]COMMAND")]
    compiler: Vec<Override>,
    /// Flags to add after the defaults, as in 'cpp=-O0 -std=c++17' (repeatable)
    #[arg(long, value_name = "[LANG=]FLAGS", allow_hyphen_values = true)]
    flags: Vec<Override>,
    /// Run Python with PyPy
    #[arg(long)]
    pypy: bool,
    /// CPU time for each command of a build [default: 60s]
    #[arg(long, value_name = "TIME", value_parser = crate::units::duration)]
    build_time_limit: Option<Duration>,
    /// Let candidates write anywhere and open TCP connections
    #[arg(long)]
    no_sandbox: bool,
    /// Start the program anew for every case, which is slower
    #[arg(long)]
    no_fork_server: bool,
}

impl Running {
    /// A compiler or a flag that names no language applies to `language`, that of the candidates.
    fn build_options(&self, language: Option<&'static str>) -> BuildOptions {
        let scoped = |all: &[Override]| all.iter().map(|given| given.scoped(language)).collect();
        BuildOptions {
            compilers: scoped(&self.compiler),
            flags: scoped(&self.flags),
            pypy: self.pypy,
            checks: if self.sanitize { Checks::Halting } else { Checks::Off },
            windows: self.windows,
            role: Role::Candidate,
            fork_server: !self.no_fork_server,
            time: self.build_time_limit.unwrap_or(BUILD_TIME),
        }
    }

    pub(super) fn builder(&self, candidates: &[Candidate], usual: Rules) -> Result<Builder> {
        // One language's flag would be another's compile error, and charged to its author.
        let languages: BTreeSet<&str> = candidates.iter().filter_map(Candidate::language).collect();
        if let Some(given) =
            self.compiler.iter().chain(&self.flags).find(|given| given.is_for_all())
            && let (2.., Some(first)) = (languages.len(), languages.first())
        {
            bail!(
                "the candidates are in several languages; say which one {:?} is for, as in '{first}={given}'",
                given.to_string()
            );
        }
        let time = self.time_limit.unwrap_or(usual.limits.time);
        let limits = Limits { time, memory: self.memory_limit.unwrap_or(usual.limits.memory) };
        let files = self.file_io.clone().map(|names| match names {
            Some((input, output)) => FileIo::Named { input, output },
            None => FileIo::Own { inputs: vec![gift::INPUT_FILE.to_owned()] },
        });
        let rules =
            Rules { limits, files: files.or(usual.files), sandbox: !self.no_sandbox, ..usual };
        Builder::new(self.build_options(languages.first().copied()), rules)
    }

    pub(super) fn settings(&self) -> Settings {
        let defaults = Settings::default();
        Settings {
            selection: Selection { seed: self.seed, ..Selection::default() },
            jobs: self.jobs.map_or(defaults.jobs, usize::from),
            replay_flags: self.replay_flags(),
            ..defaults
        }
    }

    /// The flags that bear on a verdict.
    fn replay_flags(&self) -> Vec<String> {
        let mebibytes = self.memory_limit.map(|bytes| bytes as f64 / f64::from(1 << 20));
        let mut flags =
            flag("--time-limit", self.time_limit.map(|it| format!("{}s", it.as_secs_f64())));
        flags.extend(flag("--memory-limit", mebibytes.map(|limit| format!("{limit}M"))));
        flags.extend(flag("--compiler", &self.compiler));
        flags.extend(flag("--flags", &self.flags));
        flags.extend(self.file_io.iter().map(|files| match files {
            Some((input, output)) => format!("--file-io={input},{output}"),
            None => "--file-io".to_owned(),
        }));
        let switches = [
            (self.sanitize, "--sanitize"),
            (self.windows, "--windows"),
            (self.pypy, "--pypy"),
            (self.no_sandbox, "--no-sandbox"),
            (self.no_fork_server, "--no-fork-server"),
        ];
        flags.extend(switches.iter().filter(|(is_on, _)| *is_on).map(|(_, flag)| flag.to_string()));
        flags
    }
}
