//! The statements here are our own, in the manner of each judge.

mod copies;
mod formats;
mod fuzzing;
mod pages;
mod prose;

use super::Statement;

fn read(page: &str) -> Statement {
    Statement::read(page.as_bytes(), &[]).unwrap()
}

/// The description on one line, of a page that must leave no doubt.
#[track_caller]
fn sure(page: &str) -> String {
    let (text, doubts) = described(page);
    assert_eq!(doubts, [""; 0], "{text}");
    text
}

#[track_caller]
fn described(page: &str) -> (String, Vec<String>) {
    let described = read(page).described;
    assert_eq!(described.error, None, "{}", described.text);
    let lines: Vec<&str> = described.text.lines().map(str::trim).collect();
    (lines.join("; ").replace("{; ", "{ ").replace("; }", " }"), described.doubts)
}

/// A page with a format block and a list of constraints, in Markdown. `/` ends a line.
fn with_format(format: &str, constraints: &[&str], sample: &str) -> String {
    let list: String = constraints.iter().map(|line| format!("- {line}\n")).collect();
    let (format, sample) = (format.replace(" / ", "\n"), sample.replace(" / ", "\n"));
    format!(
        "## Constraints\n{list}## Input\nThe input has this format:\n```\n{format}\n```\n\
         ## Output\nPrint it.\n## Sample Input 1\n```\n{sample}\n```\n## Sample Output 1\n```\n0\n```\n"
    )
}

/// A page whose Input section is prose.
fn with_prose(input: &str, sample: &str) -> String {
    let sample = sample.replace(" / ", "\n");
    format!("A story.\nInput\n{input}\nOutput\nPrint it.\nExample\nInput\n{sample}\nOutput\n0\n")
}
