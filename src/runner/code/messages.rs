//! The name of the source in the messages of compilers and programs.

use crate::runner::files::name_of;
use std::path::Path;

/// Puts `name` in place of the paths of the original source and of its copy in the cache. The copy
/// is matched in any build's directory, since that had another name while the compiler ran.
pub(crate) fn rename_source(message: &str, copy: &Path, original: &Path, name: &str) -> String {
    // A NUL stands for `name` until the end, since `name` may itself contain the copy's file name.
    let mut message = message.replace('\0', "").replace(&*original.to_string_lossy(), "\0");
    if copy != original {
        let file = name_of(copy);
        let cache = format!("{}/", copy.ancestors().nth(3).unwrap_or(copy).display());
        let shorten = |(at, part): (usize, &str)| match part.splitn(3, '/').nth(2) {
            Some(rest) if at > 0 && rest.starts_with(&*file) => rest.to_owned(),
            _ => format!("{}{part}", if at > 0 { &cache } else { "" }),
        };
        message = message.split(&cache).enumerate().map(shorten).collect();
        message = message.replace(&format!("./{file}"), "\0").replace(&*file, "\0");
    }
    message.replace('\0', name)
}
