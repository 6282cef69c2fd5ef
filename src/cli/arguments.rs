//! The flags, and which stages they ask for.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::{ColorChoice, Parser, ValueEnum};

use crate::diagnostic::Format;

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
#[command(name = "rnr", version, after_help = EXAMPLES, override_usage = "rnr [run] [OPTIONS] [FILE] [-- ARGS]")]
pub(super) struct Arguments {
    /// The input: Rust, IR (.ir, .json) or MIPS assembly (.s); `-` is stdin [default: main.rs]
    file: Option<PathBuf>,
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
    /// Write tokens, ast, ir, ir-json, cfg or asm, to stdout unless a path is given
    #[arg(long, value_name = "KIND[=PATH]", value_parser = parse_emit, value_delimiter = ',')]
    emit: Vec<(Dump, PathBuf)>,
    /// How errors and warnings are written
    #[arg(long, alias = "error_format", value_name = "FORMAT", default_value = "human")]
    error_format: ErrorFormat,
    /// When to colour them
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    /// Refuse the two extensions for the course language, as rustc does
    #[arg(long)]
    pub strict: bool,
    /// Report instructions executed and code size on stderr
    #[arg(long)]
    pub stats: bool,
    /// Arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    pub program_arguments: Vec<String>,
}

/// Something that rnr can write out, in the order of the stages.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(super) enum Dump {
    Tokens,
    Ast,
    Ir,
    IrJson,
    Cfg,
    Asm,
    #[value(skip)]
    Elf,
}

#[derive(Clone, Copy, ValueEnum)]
enum ErrorFormat {
    Human,
    Short,
    Json,
}

fn parse_emit(text: &str) -> Result<(Dump, PathBuf), String> {
    let (kind, path) = text.split_once('=').unwrap_or((text, "-"));
    let kind = Dump::from_str(&kind.replace('_', "-"), true)
        .map_err(|_| "the kinds are tokens, ast, ir, ir-json, cfg and asm")?;
    if path.is_empty() { Err("a path must follow the `=`".into()) } else { Ok((kind, path.into())) }
}

impl Arguments {
    /// On wrong usage, prints why and exits.
    pub fn from_command_line() -> Arguments {
        let mut words: Vec<std::ffi::OsString> = std::env::args_os().collect();
        if words.get(1).is_some_and(|word| word == "run") {
            words[1] = "-tov".into();
        }
        Arguments::parse_from(words)
    }

    pub fn input(&self) -> &Path {
        self.file.as_deref().or(self.input.as_deref()).unwrap_or(Path::new("main.rs"))
    }

    pub fn dumps(&self) -> impl Iterator<Item = (Dump, &Path)> {
        let by_flag = [(Dump::Ast, &self.ast), (Dump::Asm, &self.asm), (Dump::Elf, &self.elf)];
        let by_flag = by_flag.into_iter().filter_map(|(dump, path)| Some((dump, path.as_deref()?)));
        by_flag.chain(self.emit.iter().map(|(dump, path)| (*dump, path.as_path())))
    }

    pub fn needs_mips(&self) -> bool {
        self.code_gen || self.run || self.dumps().any(|(dump, _)| dump >= Dump::Asm)
    }

    pub fn dumps_ir(&self) -> bool {
        self.dumps().any(|(dump, _)| (Dump::Ir..=Dump::Cfg).contains(&dump))
    }

    pub fn needs_ir(&self) -> bool {
        self.vm || self.dumps_ir() || self.needs_mips()
    }

    pub fn needs_types(&self) -> bool {
        self.type_check || self.optimize || self.needs_ir()
    }

    pub fn diagnostic_format(&self) -> Format {
        let is_wanted = || {
            std::io::stderr().is_terminal()
                && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        };
        match self.error_format {
            ErrorFormat::Human => Format::Human {
                color: self.color == ColorChoice::Always || self.color == ColorChoice::Auto && is_wanted(),
            },
            ErrorFormat::Short => Format::Short,
            ErrorFormat::Json => Format::Json,
        }
    }
}
