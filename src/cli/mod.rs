//! The `rnr` command. Nothing outside this folder touches the terminal, files or the clock.

mod arguments;
mod build;
mod commands;
mod driver;
mod explain;
mod files;
mod grade;
mod host;
mod manual;
mod mips;
mod options;
mod output;
mod process;
mod project;
mod repl;
mod replay;
mod run;
mod stats;
mod stdout;
mod teaching;
mod test;

use std::io::Write;
use std::process::ExitCode;

use crate::base::stack::on_deep_stack;
use commands::{Command, CommandLine};

/// How rnr ends, where the program's own status is not the answer.
#[derive(Clone, Copy)]
enum Status {
    BadInput = 1,
    Usage = 2,
    Fault = 70,
    StepLimit = 124,
}

/// Runs the command line of this process. It is no part of the library's API.
#[doc(hidden)]
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|fault| {
        say(&format!("error: internal fault in rnr {}: {fault}", env!("CARGO_PKG_VERSION")));
        say(
            "This is a bug in rnr and not in your program. Please report it with the input and the command line.",
        );
        // A release build does not unwind, and would otherwise end by a signal.
        std::process::exit(Status::Fault as i32);
    }));
    let command_line = CommandLine::read();
    ExitCode::from(on_deep_stack(|| execute(command_line)).unwrap_or_else(|status| status as u8))
}

fn execute(CommandLine { command, stages }: CommandLine) -> Result<u8, Status> {
    match command {
        None if let Some(word) = stages.stray_words.first() => {
            say(&format!("error: rnr takes one input, and `{word}` is a second"));
            say("Arguments for the program go after `--`. `rnr --help` lists the commands.");
            Err(Status::Usage)
        }
        None if stages.teaching.list_passes => print(teaching::list_passes(stages.json)),
        None => build::execute(&stages),
        Some(Command::Run(stages)) => build::execute(&stages.for_running()),
        Some(Command::Test(arguments)) => test::execute(&arguments),
        Some(Command::Eval(arguments)) => repl::evaluate(&arguments),
        Some(Command::Repl(arguments)) => repl::converse(&arguments),
        Some(Command::Explain { code }) => explain::execute(code.as_deref()),
        Some(Command::Explore(exploring)) => exploring.execute(),
        Some(Command::Grade(grading)) => grading.execute(),
        Some(Command::Completions { shell }) => print(manual::completions(shell)),
        Some(Command::Man) => print(manual::page()),
    }
}

/// Writes the answer to a command.
fn print(text: impl AsRef<[u8]>) -> Result<u8, Status> {
    output::write("-".as_ref(), text.as_ref(), false).map(|()| 0).map_err(|error| {
        say(&format!("error: {}", error.message));
        Status::BadInput
    })
}

/// Writes a line to stderr. If that is closed, there is nobody left to tell.
fn say(line: &str) {
    stdout::catch_up();
    _ = writeln!(std::io::stderr(), "{line}");
}
