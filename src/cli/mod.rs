//! The command line: one thin file per subcommand.

mod bench;
mod console;
mod export;
mod generate;
mod hunt;
mod infer;
mod init;
mod input;
mod list;
mod merge;
mod options;
mod output;
mod problem;
mod resume;
mod set_up;
mod short_help;
mod solve;
mod statement;
mod status;
mod stress;
mod tips;
mod validate;
mod values;
mod watch;

pub use bench::publish_speeds;

use anyhow::Result;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};
use status::Status;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  giftbench stress sol.cpp --reference brute.py --spec 'n; a[n]; where; 1 <= n, a <= 1e5'
  giftbench stress sol.cpp --reference brute.py --generator gen.py
                                    find and shrink a failing input, for any problem
  giftbench stress sol.cpp          the same for Gift, which needs no flags
  giftbench stress --problem DIR    check an ICPC or Polygon package
  giftbench stress solutions/       judge every source file in a directory
  giftbench hunt sol.cpp            find the input of Gift on which it is slowest
  giftbench gen needle | giftbench solve --explain

Exit status: 0 all agree; 1 a candidate failed or a file is invalid; 2 wrong usage, unreadable
input, a missing toolchain or a failing generator, reference or checker; 3 the built-in references
disagree; 130 interrupted.";

/// Stress tests and benchmarks for contest solutions, with Codeforces 76A, "Gift", built in
#[derive(Parser)]
#[command(name = "giftbench", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

// Only the chosen subcommand builds its flags, which `solve` would otherwise wait for.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Find an input on which a solution fails; given none, compare the built-in solvers
    Stress(stress::Arguments),
    /// Print the answer to an input of Gift
    Solve(solve::Arguments),
    /// Print a generated input
    Gen(generate::Arguments),
    /// Check files against the contest's exact format, or against a description
    Validate(validate::Arguments),
    /// Draft a description from sample inputs
    Infer(infer::Arguments),
    /// Start a problem's folder from its samples, or from the browser
    Init(init::Arguments),
    /// Show the families, the solvers, the languages and which toolchains are present
    List,
    /// Search for the valid input on which a candidate is slowest
    Hunt(hunt::Arguments),
    /// Check candidates, then time them beside the built-in solvers
    Bench(bench::Arguments),
    /// Write the fixed test suite as files, ready for a judge
    Export(export::Arguments),
    /// Join the runs of several shards into one report
    Merge(merge::Arguments),
    /// Print a completion script
    #[command(after_help = "Example:\n  source <(giftbench completions bash)")]
    Completions {
        /// The shell that is to read it
        shell: clap_complete::Shell,
    },
}

/// The whole of the `giftbench` binary.
pub fn main() -> ExitCode {
    let command = solve::Arguments::if_plain().map_or_else(
        || Cli::try_parse().unwrap_or_else(|error| exit_with(error)).command,
        Command::Solve,
    );
    let status = dispatch(command).unwrap_or_else(|error| {
        output::complain(&error);
        if console::is_interrupted() { Status::Interrupted } else { Status::Unable }
    });
    ExitCode::from(status as u8)
}

/// Prints the help that was asked for, or what is wrong with the command line.
fn exit_with(error: clap::Error) -> ! {
    let words: Vec<_> = std::env::args_os().collect();
    let is_short = words.iter().find(|word| *word == "-h" || *word == "--help");
    let is_short = is_short.is_some_and(|flag| flag == "-h");
    if (is_short && error.kind() == ErrorKind::DisplayHelp) || words.len() == 1 {
        short_help::shortened(Cli::command()).get_matches_from(words);
    }
    tips::with_tip(error).exit()
}

fn dispatch(mut command: Command) -> Result<Status> {
    if let Command::Stress(stress::Arguments { destination, problem, .. })
    | Command::Hunt(hunt::Arguments { destination, problem, .. })
    | Command::Bench(bench::Arguments { destination, problem, .. }) = &mut command
    {
        destination.keep_out_of(problem.package_folder());
    }
    match command {
        Command::Stress(arguments) if arguments.watch => watch::run(&arguments),
        Command::Stress(arguments) => stress::run(&arguments),
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Gen(arguments) => generate::run(&arguments),
        Command::Validate(arguments) => validate::run(&arguments),
        Command::Infer(arguments) => infer::run(&arguments),
        Command::Init(arguments) => init::run(&arguments),
        Command::List => list::run(),
        Command::Hunt(arguments) => hunt::run(&arguments),
        Command::Bench(arguments) => bench::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Merge(arguments) => merge::run(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "giftbench", &mut script);
            output::print(String::from_utf8_lossy(&script)).map(|()| Status::Agreed)
        }
    }
}
