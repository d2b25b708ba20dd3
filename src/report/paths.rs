//! Paths as a reader would type them. A record holds absolute ones, which are right from anywhere.

use std::path::Path;

/// The path from the current directory, if it lies below that.
pub(crate) fn path(path: &str) -> String {
    std::env::current_dir().map_or_else(|_| path.to_owned(), |here| from(&here, path))
}

/// The same for each word of a command.
pub(super) fn command(line: &str) -> String {
    let Ok(words) = shell_words::split(line) else { return line.to_owned() };
    shell_words::join(words.iter().enumerate().map(|(at, word)| {
        // A command of the user's runs in another directory, so its path must stay as it is.
        if at > 0 && words[at - 1] == "--tests" { path(word) } else { word.clone() }
    }))
}

fn from(here: &Path, path: &str) -> String {
    match Path::new(path).strip_prefix(here).ok().and_then(Path::to_str) {
        None | Some("") => path.to_owned(),
        Some(rest) if rest.starts_with('-') => format!("./{rest}"),
        Some(rest) => rest.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_path_below_the_directory_is_shortened() {
        let shown = ["/a/b/c.in", "/a/bc/d.in", "/a/b/-x/c.in", "/a/b", "c.in"];
        let shown = shown.map(|path| from(Path::new("/a/b"), path));
        assert_eq!(shown, ["c.in", "/a/bc/d.in", "./-x/c.in", "/a/b", "c.in"]);
    }
}
