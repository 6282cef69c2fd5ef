//! Compares rnr with rustc on random input. `docs/testing.md` says how to run it.

mod engines;
mod generate;
mod library;
mod mutants;
mod mutate;
mod programs;
mod rustc;
mod shrink;
mod workshop;

use std::ops::Range;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};

use crate::workshop::Workshop;

#[derive(Parser)]
#[command(about)]
struct Arguments {
    /// The binary to test [default: the project's release build]
    #[arg(long, global = true)]
    rnr: Option<PathBuf>,
    /// Where failing programs are written [default: the project's target/findings]
    #[arg(long, global = true)]
    findings: Option<PathBuf>,
    /// How many batches run at once [default: one for each core]
    #[arg(long, global = true)]
    jobs: Option<usize>,
    /// Also run a sample of the programs on QEMU and SPIM
    #[arg(long, global = true)]
    emulators: bool,
    /// How long each failure may be shrunk
    #[arg(long, global = true, default_value_t = 60)]
    shrink_seconds: u64,
    #[command(subcommand)]
    command: Job,
}

#[derive(Subcommand)]
enum Job {
    /// A little of everything
    Quick,
    /// 10,000 programs, 3,000 mutants, and 10 seeds for each library exercise
    Long,
    /// Run generated programs on every engine
    Programs(Seeds),
    /// Damage valid programs, and see that rnr accepts those that rustc does
    Mutants {
        #[command(flatten)]
        seeds: Seeds,
        /// Damage the programs in this folder, in place of generated ones and the project's own
        #[arg(long)]
        originals: Option<PathBuf>,
    },
    /// Run the exercises in `library/`, once for each seed
    Library(Seeds),
    /// Print the program that a seed gives
    Show { seed: u64 },
}

#[derive(Args)]
struct Seeds {
    count: u64,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    from: u64,
}

impl Seeds {
    fn range(&self) -> Range<u64> {
        self.from..self.from + self.count
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let workshop = Workshop::new(&arguments);
    let everything = |programs, mutants, library| {
        programs::check(&workshop, 0..programs);
        mutants::check(&workshop, 0..mutants, None);
        library::check(&workshop, 0..library);
    };
    match &arguments.command {
        Job::Quick => everything(100, 100, 1),
        Job::Long => everything(10_000, 3_000, 10),
        Job::Programs(seeds) => programs::check(&workshop, seeds.range()),
        Job::Mutants { seeds, originals } => mutants::check(&workshop, seeds.range(), originals.as_deref()),
        Job::Library(seeds) => library::check(&workshop, seeds.range()),
        Job::Show { seed } => print!("{}", generate::program(*seed)),
    }
    workshop.finish()
}
