//! The terminal as the host of a run: the progress bar, Ctrl-C, and the directory of results.

use super::output;
use crate::engine::Host;
use crate::problem::Case;
use crate::record::{Judged, Run, store};
use crate::report::text::plain;
use crate::report::{json, terminal};
use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::flag;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

/// Without a progress bar, news of a lone candidate is printed if its report takes longer than this.
const PATIENCE: Duration = Duration::from_secs(10);

static INTERRUPTED: OnceLock<Arc<AtomicBool>> = OnceLock::new();

pub(super) fn is_interrupted() -> bool {
    INTERRUPTED.get().is_some_and(|flag| flag.load(Relaxed))
}

/// After this call, Ctrl-C or a terminal that closes asks the run to stop and save what it has.
pub(super) fn catch_signals() -> Result<()> {
    let interrupted = Arc::new(AtomicBool::new(false));
    if INTERRUPTED.set(interrupted.clone()).is_ok() {
        flag::register(SIGINT, interrupted.clone())?;
        if !crate::runner::is_ignored(SIGHUP) {
            flag::register(SIGHUP, interrupted.clone())?;
        }
        flag::register(SIGTERM, interrupted)?;
        // A file past the size limit is then an error like a full disk, not a death.
        flag::register(SIGXFSZ, Arc::new(AtomicBool::new(false)))?;
    }
    Ok(())
}

pub(super) struct Console {
    bar: ProgressBar,
    with_total: ProgressStyle,
    without_total: ProgressStyle,
    out: PathBuf,
    /// The first failure to save a file. The run goes on, so that its findings are still shown.
    save_error: OnceLock<anyhow::Error>,
    /// Whether there is one candidate, whose report will repeat any news.
    is_lone: AtomicBool,
    held_news: Mutex<Vec<(Instant, String)>>,
    /// Setting this ends the run as Ctrl-C would.
    pub(super) is_outdated: AtomicBool,
}

impl Console {
    pub(super) fn new(out: &Path) -> Result<Console> {
        catch_signals()?;
        let template = "{elapsed:>3} [{bar:24}] {human_pos}/{human_len} {prefix}{wide_msg}";
        let with_total = ProgressStyle::with_template(template)?.progress_chars("=> ");
        let without_total = ProgressStyle::with_template("{elapsed:>3} {prefix}{wide_msg}")?;
        let bar = ProgressBar::no_length().with_finish(ProgressFinish::AndClear);
        bar.set_style(without_total.clone());
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(100));
        }
        let (out, save_error, is_outdated) = (out.to_owned(), OnceLock::new(), false.into());
        let (is_lone, held_news) = Default::default();
        Ok(Console {
            bar,
            with_total,
            without_total,
            out,
            save_error,
            is_lone,
            held_news,
            is_outdated,
        })
    }

    fn held_news(&self) -> MutexGuard<'_, Vec<(Instant, String)>> {
        self.held_news.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Clears the progress bar, runs `deliver`, and then fails if a file could not be saved.
    pub(super) fn close<T>(&self, deliver: impl FnOnce() -> Result<T>) -> Result<T> {
        self.bar.finish_and_clear();
        let delivered = deliver()?;
        self.save_error.get().map_or(Ok(delivered), |error| Err(anyhow::anyhow!("{error:#}")))
    }
}

impl Host for Console {
    fn keep(&self, owner: &str, case: &Case) -> String {
        let (folder, answer) = (self.out.join(store::FAILURES), case.answer.as_deref());
        let save = || {
            let path = store::save_case(&folder, owner, &case.name, case.input.bytes(), answer)?;
            if let Some(group) = case.input.group_name() {
                store::write(&path.with_extension(store::GROUP), format!("{group}\n"))?;
            }
            Ok(path)
        };
        match save() {
            Ok(path) => path.display().to_string(),
            Err(error) => {
                let _ = self.save_error.set(error);
                "(not saved)".to_owned()
            }
        }
    }

    fn is_interrupted(&self) -> bool {
        is_interrupted() || self.is_outdated.load(Relaxed)
    }

    fn progress(&self, doing: &str, done: u64, total: Option<u64>) {
        if self.bar.is_hidden() {
            let mut held = self.held_news();
            let due = held.extract_if(.., |(since, _)| since.elapsed() > PATIENCE);
            return due.for_each(|(_, news)| output::remark(&news));
        }
        if self.bar.length() != total {
            let style = if total.is_some() { &self.with_total } else { &self.without_total };
            self.bar.set_style(style.clone());
            total.map_or_else(|| self.bar.unset_length(), |total| self.bar.set_length(total));
        }
        self.bar.set_position(done);
        let count = if total.is_none() && done > 0 { format!(" ({done})") } else { String::new() };
        self.bar.set_message(plain(doing) + &count);
    }

    fn begin(&self, candidates: usize) {
        self.is_lone.store(candidates == 1, Relaxed);
    }

    fn announce(&self, news: &str) {
        let news = format!("found {}", plain(news));
        if !self.is_lone.load(Relaxed) {
            self.bar.suspend(|| output::remark(&news));
        } else if self.bar.is_hidden() {
            self.held_news().push((Instant::now(), news));
        } else {
            self.bar.set_prefix(news + "; ");
        }
    }

    fn show_verdict(&self, judged: &Judged, done: usize, total: usize) {
        let count = if total > 1 { format!("[{done}/{total}] ") } else { String::new() };
        self.bar.suspend(|| output::remark(&(count + &terminal::verdict_line(judged))));
    }

    fn explain_wait(&self, reason: &str) {
        self.bar.suspend(|| output::remark(&plain(reason)));
    }

    fn save(&self, run: &Run) {
        let save = || store::write(&self.out.join(store::RUN), json::record(run)?);
        save().unwrap_or_else(|error| drop(self.save_error.set(error)));
    }
}
