//! Shell completions and the manual page, both made from the definition of the flags.

use clap::CommandFactory;
use clap_complete::Shell;

use super::commands::CommandLine;

pub(super) fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "rnr", &mut script);
    script
}

pub(super) fn page() -> Vec<u8> {
    let mut page = Vec::new();
    clap_mangen::Man::new(CommandLine::command()).render(&mut page).expect("a vector takes any write");
    page
}
