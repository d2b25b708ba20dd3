//! Cuts the help of each command down to one screen, for `-h`.

use clap::{Arg, Command};

/// The flags that `-h` shows of the commands that have many. It shows all flags of the others.
const SHOWN: [(&str, &str); 6] = [
    (
        "stress",
        "reference statement spec generator checker vote tests time-limit memory-limit time watch",
    ),
    ("hunt", "spec statement generator problem time time-limit memory-limit"),
    ("bench", "reference spec statement generator problem repeats family time-limit"),
    ("export", "format reference spec statement generator checker problem cases"),
    ("gen", "seed size spec statement problem"),
    ("validate", "spec statement problem"),
];

/// One line for each argument whose own help does not start with a short clause.
const SUMMARIES: [(&str, &str); 12] = [
    ("CANDIDATE", "A solution to test, or a folder of them"),
    ("reference", "A solution that you trust, such as a brute force"),
    ("spec", "The input, as in 'n; a[n]; where; 1 <= n, a <= 1e5'"),
    ("statement", "The problem's page, as copied from a browser"),
    ("generator", "A program that prints one input"),
    ("checker", "A program that judges an output, if several are right"),
    ("vote", "With no reference, compare the solutions with each other"),
    ("tests", "Your own tests, such as the samples"),
    ("time", "How long to search"),
    ("problem", "A folder with a giftbench.toml, or a package"),
    ("watch", "Run again whenever a file is saved"),
    ("format", "plain, icpc or icpc-legacy"),
];

const EXAMPLE_LINES: usize = 2;

/// The same command, with the short help in place of the whole.
pub(super) fn shortened(mut command: Command) -> Command {
    // A subcommand has no flags until it is built.
    command.build();
    let shorten_each = |sub: Command| match sub.get_name() {
        "help" => sub.hide(true),
        name => {
            let whole = format!("giftbench {name} --help");
            shorten(sub, &whole)
        }
    };
    shorten(command, "giftbench --help").mut_subcommands(shorten_each)
}

/// `whole` is the command line that prints the whole help.
fn shorten(command: Command, whole: &str) -> Command {
    let shown = SHOWN.iter().find(|(name, _)| *name == command.get_name());
    let place = |flag: &str| match shown {
        Some((_, flags)) => flags.split(' ').position(|own| own == flag),
        None => (!["help", "version"].contains(&flag)).then_some(0),
    };
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let examples = examples.lines().take(1 + EXAMPLE_LINES).take_while(|line| !line.is_empty());
    let mut ending: String = examples.map(|line| format!("{line}\n")).collect();
    ending += &format!("\n`{whole}` says more.");
    let command = command.after_help(ending.trim_start().to_owned());
    command.mut_args(|arg| match arg.get_long().map(place) {
        Some(None) => arg.hide(true),
        Some(Some(place)) => summarised(arg).display_order(1 + place),
        None => summarised(arg).display_order(0),
    })
}

/// The argument with a help of one line, which keeps a short default.
fn summarised(arg: Arg) -> Arg {
    let name = arg.get_long().or(arg.get_value_names().and_then(|names| Some(&**names.first()?)));
    let help = arg.get_help().map(ToString::to_string).unwrap_or_default();
    let (text, default) = help.split_at(help.find(" [default").unwrap_or(help.len()));
    let summary = match SUMMARIES.iter().find(|(own, _)| Some(*own) == name) {
        Some((_, summary)) => summary,
        None => text.split(". ").next().unwrap_or(text),
    };
    let default = if default.split_whitespace().count() == 2 { default } else { "" };
    let arg = if name == Some("generator") { arg.value_name("PROGRAM") } else { arg };
    arg.help(format!("{summary}{default}"))
        .hide_possible_values(true)
        .help_heading("Arguments and options")
}
