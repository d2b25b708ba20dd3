//! The two ways in which a build can fail.

pub(super) type BuildResult<T> = Result<T, BuildError>;

/// It is no `std::error::Error`, so that `?` cannot hide a compile error in an `anyhow::Error`.
pub(super) enum BuildError {
    Compile(CompileError),
    /// The failure is not the source's fault, as when a tool is missing or the disk is full.
    Other(anyhow::Error),
}

/// A tool ran, and did not accept the source.
#[derive(Debug, thiserror::Error)]
#[error("{messages}")]
pub(crate) struct CompileError {
    pub(crate) messages: String,
    /// Whether the build passed a limit, so that trying it another way is not worth the wait.
    pub(super) is_over_limit: bool,
}

impl<E: Into<anyhow::Error>> From<E> for BuildError {
    fn from(error: E) -> BuildError {
        BuildError::Other(error.into())
    }
}

pub(super) fn catch_compile_error<T>(
    result: BuildResult<T>,
) -> anyhow::Result<Result<T, CompileError>> {
    match result {
        Ok(value) => Ok(Ok(value)),
        Err(BuildError::Compile(error)) => Ok(Err(error)),
        Err(BuildError::Other(error)) => Err(error),
    }
}

/// Tries `second` if `first` is a compile error. If both are, the first has the messages to act on.
pub(super) fn or_else<T>(
    first: BuildResult<T>,
    second: impl FnOnce() -> BuildResult<T>,
) -> BuildResult<T> {
    match &first {
        Err(BuildError::Compile(error)) if !error.is_over_limit => {
            catch_compile_error(second())?.or(first)
        }
        _ => first,
    }
}
