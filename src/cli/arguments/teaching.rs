//! The flags that show and steer the passes.

use std::time::Duration;

use clap::Args;

use super::words;
use crate::opt::Pass;

#[derive(Args)]
#[command(next_help_heading = "Teaching")]
pub(in crate::cli) struct Teaching {
    /// Show only this function in dumps and traces, even if it is inlined or never called
    #[arg(long = "function", value_name = "NAME")]
    pub functions: Vec<String>,
    /// Show a diff after each pass that changes something
    #[arg(long, alias = "print_changes")]
    pub print_changes: bool,
    /// Describe the passes
    #[arg(long, alias = "list_passes", conflicts_with_all = ["file", "input", "emit"])]
    pub list_passes: bool,
    #[command(flatten)]
    pub passes: Passes,
    /// Show each round of a dataflow table, up to the fixed point
    #[arg(long)]
    pub rounds: bool,
    /// Run on the IR's reference interpreter, which checks every variable and address
    #[arg(long)]
    pub interpret: bool,
    /// Run, and print each instruction of the IR, or of assembly input, with its value on stderr
    #[arg(long)]
    pub trace: bool,
}

impl Teaching {
    pub fn interprets(&self) -> bool {
        self.interpret || self.trace
    }
}

#[derive(Args)]
pub(in crate::cli) struct Passes {
    /// Run exactly these passes, in place of -o
    #[arg(long = "passes", value_name = "A,B", value_delimiter = ',', value_parser = Pass::named)]
    #[arg(conflicts_with = "optimize")]
    pub built_in: Vec<Pass>,
    /// Pipe the IR as JSON through a pass of your own, such as 'python3 my_pass.py'
    #[arg(long = "pass-command", alias = "pass_command", value_name = "COMMAND", value_parser = parse_command)]
    pub commands: Vec<PassCommand>,
    /// How long such a pass may take
    #[arg(long = "pass-timeout", alias = "pass_timeout", value_name = "SECONDS", default_value = "10")]
    #[arg(value_parser = parse_seconds)]
    pub timeout: Duration,
}

#[derive(Clone)]
pub(in crate::cli) struct PassCommand {
    pub text: String,
    /// The program and its arguments.
    pub words: Vec<String>,
}

pub(in crate::cli) fn parse_command(text: &str) -> Result<PassCommand, &'static str> {
    match words::split(text) {
        None => Err("a quote is not closed"),
        Some(words) if words.is_empty() => Err("the command is empty"),
        Some(words) => Ok(PassCommand { text: text.to_owned(), words }),
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.001..=1e6).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("expected a number of seconds, such as 2.5")
}
