//! The ways in which rnr can run `main.rs`, and whether a run did what rustc's build did.

use std::fmt;

use crate::workshop::{Finished, Folder, Workshop};

const SPIM_SIZES: &str = "-stext 8388608 -sdata 4194304 -ldata 268435456 -sstack 8388608 -lstack 8388608";

#[derive(Clone, Copy, PartialEq)]
pub enum Machine {
    Interpreter,
    /// Without the back end, rnr compiles functions as they are first called.
    Vm,
    /// rnr itself compares these two runs, and fails if they differ.
    VmAndSimulator,
    Qemu,
    Spim,
}

pub struct Engine {
    pub machine: Machine,
    /// `-o`, `--passes` or nothing.
    pub passes: String,
}

impl Engine {
    pub fn new(machine: Machine, passes: &str) -> Engine {
        Engine { machine, passes: passes.into() }
    }

    pub fn run(&self, workshop: &Workshop, folder: &Folder, arguments: &str) -> Finished {
        let run =
            workshop.rnr(folder, &format!("main.rs --strict --max-steps 2000000000 {self} -- {arguments}"));
        match self.machine {
            Machine::Qemu if run.status == Some(0) => {
                folder.run("qemu-mipsel", &format!("./main {arguments}"))
            }
            Machine::Spim if run.status == Some(0) => {
                let run = folder.run("spim", &format!("{SPIM_SIZES} -file main.s {arguments}"));
                let after_banner =
                    run.stdout.split_once("\nLoaded: ").and_then(|(_, rest)| rest.split_once('\n'));
                Finished { stdout: after_banner.expect("SPIM starts with a banner").1.into(), ..run }
            }
            _ => run,
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flags = match self.machine {
            Machine::Interpreter => "--interpret",
            Machine::Vm => "-v",
            Machine::VmAndSimulator => "-vr",
            Machine::Qemu => "--elf main",
            Machine::Spim => "--asm main.s",
        };
        write!(f, "{}", format!("{flags} {}", self.passes).trim_end())
    }
}

pub fn difference(run: &Finished, expected: &Finished) -> Option<String> {
    // Where std panics in its own code, rnr names the user's call.
    let mut panic_lines = expected.stderr.lines().filter(|line| !line.contains("/library/"));
    if run.status != expected.status {
        Some(format!("status {:?}, not {:?}: {:.400}", run.status, expected.status, run.stderr.trim()))
    } else if run.stdout != expected.stdout {
        let same =
            run.stdout.lines().zip(expected.stdout.lines()).take_while(|(own, right)| own == right).count();
        let [own, right] = [run, expected].map(|run| run.stdout.lines().nth(same));
        Some(format!("line {} is {own:?}, not {right:?}", same + 1))
    } else {
        let missing = panic_lines.find(|line| !run.stderr.contains(line))?;
        Some(format!("stderr lacks {missing:?}: {:?}", run.stderr))
    }
}
