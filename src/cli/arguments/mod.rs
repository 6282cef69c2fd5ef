//! The flags, and which stages they ask for.

mod teaching;
mod words;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

pub(super) use self::teaching::{PassCommand, Passes, Teaching};
use super::files::is_assembly;
use super::options::{Confinement, Reporting};

#[derive(Args)]
pub(super) struct Arguments {
    /// The input: Rust, a Cargo project, IR (.ir, .json) or MIPS assembly (.s); `-` is stdin [default: main.rs]
    file: Option<PathBuf>,
    /// After `run`, arguments for the program need no `--` before them.
    #[arg(hide = true)]
    pub stray_words: Vec<String>,
    /// The input, as a flag
    #[arg(short, long, value_name = "PATH", conflicts_with = "file")]
    input: Option<PathBuf>,
    /// Write the AST; with -o, with constants folded and dead code removed
    #[arg(short, long, value_name = "PATH")]
    ast: Option<PathBuf>,
    /// Check names, types and ownership
    #[arg(short, long = "type_check", alias = "type-check")]
    pub type_check: bool,
    /// Optimise
    #[arg(short, long, alias = "optimise")]
    pub optimize: bool,
    /// Run on the VM
    #[arg(short, long, aliases = ["virtual_machine", "virtual-machine"])]
    pub vm: bool,
    /// Generate MIPS code
    #[arg(short, long = "code_gen", alias = "code-gen")]
    pub code_gen: bool,
    /// Run on the MIPS simulator
    #[arg(short, long)]
    pub run: bool,
    /// Write MIPS assembly for SPIM or MARS
    #[arg(long, value_name = "PATH")]
    asm: Option<PathBuf>,
    /// Write a Linux executable for little-endian MIPS
    #[arg(long, value_name = "PATH")]
    elf: Option<PathBuf>,
    /// Write tokens, ast, ir, ir-json, cfg, asm, liveness, reaching, available, dominators, loops or registers
    #[arg(long, value_name = "KIND[=PATH]", value_parser = parse_emit, value_delimiter = ',')]
    emit: Vec<(Dump, PathBuf)>,
    /// Report instructions executed and code size on stderr
    #[arg(long)]
    pub stats: bool,
    /// Arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    program_arguments: Vec<String>,
    #[command(flatten)]
    pub teaching: Teaching,
    #[command(flatten)]
    pub reporting: Reporting,
    #[command(flatten)]
    pub confinement: Confinement,
}

/// Something that rnr can write out, in the order of the stages.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(super) enum Dump {
    Tokens,
    Ast,
    #[value(skip)]
    Changes,
    Ir,
    IrJson,
    Cfg,
    Liveness,
    Reaching,
    Available,
    Dominators,
    Loops,
    Asm,
    Registers,
    #[value(skip)]
    Elf,
}

fn parse_emit(text: &str) -> Result<(Dump, PathBuf), String> {
    let (kind, path) = text.split_once('=').unwrap_or((text, "-"));
    let kind = Dump::from_str(&kind.replace('_', "-"), true).map_err(|_| {
        let kinds = Dump::value_variants().iter().filter_map(Dump::to_possible_value);
        format!(
            "the kinds are {}",
            kinds.map(|kind| kind.get_name().to_owned()).collect::<Vec<_>>().join(", ")
        )
    })?;
    if path.is_empty() { Err("a path must follow the `=`".into()) } else { Ok((kind, path.into())) }
}

impl Arguments {
    /// What `rnr run` makes of its flags: the VM runs the program, unless `-r` or `.s` input names the simulator.
    pub fn for_running(self) -> Arguments {
        let run = self.run || is_assembly(self.input());
        Arguments { optimize: true, vm: self.vm || !run, run, ..self }
    }

    /// The program's name, then its arguments.
    pub fn command_line(&self) -> Vec<String> {
        let words = self.stray_words.iter().chain(&self.program_arguments).cloned();
        [self.input().display().to_string()].into_iter().chain(words).collect()
    }

    pub fn input(&self) -> &Path {
        self.file.as_deref().or(self.input.as_deref()).unwrap_or(Path::new("main.rs"))
    }

    pub fn dumps(&self) -> impl Iterator<Item = (Dump, &Path)> {
        let by_flag = [(Dump::Ast, &self.ast), (Dump::Asm, &self.asm), (Dump::Elf, &self.elf)];
        let by_flag = by_flag.into_iter().filter_map(|(dump, path)| Some((dump, path.as_deref()?)));
        let changes = self.teaching.print_changes.then_some((Dump::Changes, Path::new("-")));
        by_flag.chain(changes).chain(self.emit.iter().map(|(dump, path)| (*dump, path.as_path())))
    }

    pub fn needs_mips(&self) -> bool {
        self.code_gen || self.run || self.dumps().any(|(dump, _)| dump >= Dump::Asm)
    }

    pub fn dumps_ir(&self) -> bool {
        self.dumps().any(|(dump, _)| (Dump::Changes..Dump::Asm).contains(&dump))
    }

    pub fn optimizes(&self) -> bool {
        self.optimize || self.teaching.print_changes && !self.teaching.passes.are_given()
    }

    /// On the VM or on the reference interpreter.
    pub fn runs_ir(&self) -> bool {
        self.vm || self.teaching.interprets()
    }

    pub fn needs_ir(&self) -> bool {
        self.runs_ir() || self.teaching.passes.are_given() || self.dumps_ir() || self.needs_mips()
    }

    /// Whether nothing but the VM will see the IR, so that it need not be made all at once.
    pub fn needs_vm_alone(&self) -> bool {
        let teaching = &self.teaching;
        let is_watched = self.stats
            || teaching.interprets()
            || teaching.passes.are_given()
            || !teaching.functions.is_empty();
        self.vm && !is_watched && !self.dumps_ir() && !self.needs_mips()
    }

    pub fn needs_types(&self) -> bool {
        self.type_check || self.optimize || self.needs_ir()
    }
}
