//! The `rnr` command. Nothing outside this folder touches the terminal, files or the clock.

mod arguments;
mod build;
mod files;
mod host;
mod output;
mod replay;
mod run;

use std::io::Write;
use std::process::ExitCode;

use arguments::Arguments;

/// Room for the deepest nesting that the parser lets through. Only what is touched takes memory.
const STACK_BYTES: usize = 256 << 20;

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
    }));
    let arguments = Arguments::from_command_line();
    let work = move || build::execute(&arguments).unwrap_or_else(|status| status as u8);
    let status = match std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work) {
        Ok(compiler) => compiler.join().unwrap_or(Status::Fault as u8),
        Err(error) => {
            say(&format!("error: there is too little memory to start: {error}"));
            Status::Fault as u8
        }
    };
    ExitCode::from(status)
}

/// Writes a line to stderr. If that is closed, there is nobody left to tell.
fn say(line: &str) {
    _ = writeln!(std::io::stderr(), "{line}");
}
