//! The flags, and which stages they ask for.

mod teaching;
mod words;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

pub(super) use self::teaching::{PassCommand, Passes, Teaching, parse_command};
use super::files::is_assembly;
use super::options::{Confinement, Reporting};
use crate::back::mips::Dialect;
use crate::pipeline::Form;
use crate::tools::dumps::{Dump, Settings, Stage};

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
    /// What the input is written in [default: as its extension says, or else rust]
    #[arg(long, alias = "input_format", value_name = "FORMAT")]
    input_format: Option<InputFormat>,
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
    /// For assembly as input: do as this tool does, where MARS and SPIM differ
    #[arg(long, value_name = "TOOL", ignore_case = true)]
    dialect: Option<Tool>,
    /// Write a Linux executable for little-endian MIPS
    #[arg(long, value_name = "PATH")]
    elf: Option<PathBuf>,
    #[arg(long, value_name = "KIND[=PATH]", value_parser = parse_emit, value_delimiter = ',')]
    #[arg(help = format!("Write one of {}", kinds()))]
    emit: Vec<(Dump, PathBuf)>,
    /// Keep dumps to what you wrote, with no file name, line or column
    #[arg(long)]
    brief: bool,
    /// Give the values of your functions only N registers, so that a small one spills
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(2..=25))]
    registers: Option<u8>,
    /// Write tables and reports as JSON
    #[arg(long)]
    pub json: bool,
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum InputFormat {
    Rust,
    Ir,
    #[value(alias = "ir_json")]
    IrJson,
    Asm,
}

#[derive(Clone, Copy, ValueEnum)]
enum Tool {
    Mars,
    Spim,
}

/// Something that rnr can write out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Output {
    Dump(Dump),
    Elf,
}

fn kinds() -> String {
    Dump::ALL.iter().map(|dump| dump.name()).collect::<Vec<_>>().join(", ")
}

fn parse_emit(text: &str) -> Result<(Dump, PathBuf), String> {
    let (kind, path) = text.split_once('=').unwrap_or((text, "-"));
    let kind = Dump::named(&kind.replace('_', "-").to_ascii_lowercase());
    let kind = kind.ok_or_else(|| format!("the kinds are {}", kinds()))?;
    if path.is_empty() { Err("a path must follow the `=`".into()) } else { Ok((kind, path.into())) }
}

impl Arguments {
    /// What `rnr run` makes of its flags: the VM runs the program, unless `-r` or `.s` input names the simulator.
    pub fn for_running(self) -> Arguments {
        let run = self.run || self.takes_assembly();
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

    /// That of the input, which has this name. `None` is assembly.
    pub fn form(&self, name: &str) -> Option<Form> {
        match self.input_format {
            None => (!is_assembly(name)).then(|| Form::of_file(name)),
            Some(InputFormat::Rust) => Some(Form::Rust),
            Some(InputFormat::Ir) => Some(Form::Ir),
            Some(InputFormat::IrJson) => Some(Form::IrJson),
            Some(InputFormat::Asm) => None,
        }
    }

    pub fn dumps(&self) -> impl Iterator<Item = (Dump, &Path)> {
        let by_flag = [(Dump::Ast, &self.ast), (Dump::Asm, &self.asm)];
        let by_flag = by_flag.into_iter().filter_map(|(dump, path)| Some((dump, path.as_deref()?)));
        let changes = self.teaching.print_changes.then_some((Dump::Changes, Path::new("-")));
        by_flag.chain(changes).chain(self.emit.iter().map(|(dump, path)| (*dump, path.as_path())))
    }

    pub fn outputs(&self) -> impl Iterator<Item = (Output, &Path)> {
        let dumps = self.dumps().map(|(dump, path)| (Output::Dump(dump), path));
        dumps.chain(self.elf.as_deref().map(|path| (Output::Elf, path)))
    }

    pub fn settings(&self) -> Settings {
        Settings {
            functions: self.teaching.functions.clone(),
            brief: self.brief,
            registers: self.registers.map(usize::from),
            json: self.json,
            rounds: self.teaching.rounds,
            color: self.dumps().any(|(dump, path)| dump == Dump::Changes && path == "-")
                && self.reporting.colors(&std::io::stdout()),
            optimize: self.optimize,
            passes: self.teaching.passes.built_in.clone(),
        }
    }

    /// Whether `--json` was given with nothing that has such a form.
    pub fn has_idle_json(&self) -> bool {
        self.json && !self.stats && !self.reporting.timings && !self.dumps().any(|(dump, _)| dump.has_json())
    }

    pub fn dialect(&self) -> Dialect {
        match self.dialect {
            None => Dialect::Either,
            Some(Tool::Mars) => Dialect::Mars,
            Some(Tool::Spim) => Dialect::Spim,
        }
    }

    pub fn takes_assembly(&self) -> bool {
        self.form(&self.input().to_string_lossy()).is_none()
    }

    /// On the VM or on the reference interpreter.
    pub fn runs_ir(&self) -> bool {
        self.vm || self.teaching.interpret || self.teaching.trace && !self.takes_assembly()
    }

    /// Whether the interpreter also looks for undefined behaviour. That takes a Rust program which no pass has changed,
    /// and would alter what `--trace` and `--stats` show of the allocator.
    pub fn sanitizes(&self) -> bool {
        let passes = &self.teaching.passes;
        let is_as_lowered = !self.optimize && passes.built_in.is_empty() && passes.commands.is_empty();
        let is_rust = matches!(self.form(&self.input().to_string_lossy()), Some(Form::Rust));
        is_rust && is_as_lowered && !self.teaching.trace && !self.stats
    }

    /// On the simulator.
    pub fn runs_mips(&self) -> bool {
        self.run || self.teaching.trace && self.takes_assembly()
    }

    /// How far the input must be taken, whatever the dumps need.
    pub fn goal(&self) -> Stage {
        if self.code_gen || self.run || self.elf.is_some() {
            Stage::Mips
        } else if self.runs_ir() && !self.needs_vm_alone() {
            Stage::Ir
        } else if self.type_check || self.vm {
            Stage::Checked
        } else {
            Stage::Parsed
        }
    }

    /// Whether nothing here but the VM will see the IR, so that it need not be made all at once.
    fn needs_vm_alone(&self) -> bool {
        self.vm && !self.stats && !self.teaching.interprets() && self.teaching.functions.is_empty()
    }
}
