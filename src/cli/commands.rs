//! The commands, and how the words of the command line are shared between rnr and the program.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use clap::{Parser, Subcommand};

use super::arguments::Arguments;
use super::{grade, repl, teaching, test};

const EXAMPLES: &str = "\
Examples:
  rnr run hello.rs               check, optimise and run on the VM (the same as -tov)
  rnr hello.rs -t                only check it
  rnr hello.rs -tovcr            run on the VM, and see that the MIPS code agrees
  rnr hello.rs --emit ir         print the three-address code
  rnr hello.rs -oc --asm out.s   write assembly for SPIM or MARS
  rnr run tool.rs -- a b         pass arguments to the program

A stage turns on those that it needs. With no stage, rnr only parses.";

/// Rust in Rust: compiles a Rust file to a three-address IR, and runs it on a VM or as MIPS code.
#[derive(Parser)]
#[command(name = "rnr", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
pub(super) struct CommandLine {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub stages: Arguments,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Check, optimise and run a file or a Cargo project on the VM
    Run(Box<Arguments>),
    /// Run the `#[test]` functions of a file or a Cargo project
    Test(test::TestArguments),
    /// Print the value of an expression
    Eval(repl::EvalArguments),
    /// Try out Rust line by line
    Repl(repl::ReplArguments),
    /// Explain an error code, such as E0502
    Explain { code: Option<String> },
    /// Write a web page that shows a program at every stage, and steps through its run
    Explore(Box<teaching::explore::Exploring>),
    /// Grade students' work on an assignment, or judge a pass of your own
    Grade(Box<grade::Grading>),
    /// Print a script that completes rnr's flags in a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

impl CommandLine {
    /// On wrong usage, prints why and exits.
    pub fn read() -> CommandLine {
        let mut words: Vec<OsString> = std::env::args_os().collect();
        match words.get(1).and_then(|word| word.to_str()) {
            Some("run") => leave_the_rest_to_a_script(&mut words),
            // `cargo test` needs one before flags such as `--ignored`, and habit keeps it.
            Some("test") => words.retain(|word| word != "--"),
            _ => {}
        }
        match CommandLine::parse_from(words) {
            // There is nothing to run, so it means the same with and without the command.
            CommandLine { command: Some(Command::Run(stages)), .. } if stages.teaching.list_passes => {
                CommandLine { command: None, stages: *stages }
            }
            command_line => command_line,
        }
    }
}

/// The system starts a script as `rnr run SCRIPT ARGS`, and its `--help` must not be taken for rnr's.
fn leave_the_rest_to_a_script(words: &mut Vec<OsString>) {
    let mut own_words = words.iter().enumerate().skip(2).take_while(|(_, word)| *word != "--");
    if let Some((script, _)) = own_words.find(|(_, word)| is_script(Path::new(word)))
        && words.get(script + 1).is_some_and(|next| next != "--")
    {
        words.insert(script + 1, "--".into());
    }
}

fn is_script(path: &Path) -> bool {
    let mut start = [0; 3];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && matches!(&start, b"#!/" | b"#! ")
}
