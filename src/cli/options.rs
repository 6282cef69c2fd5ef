//! Flags that several commands share.

use std::io::IsTerminal;

use clap::builder::BoolishValueParser;
use clap::{ArgAction, Args, ColorChoice, ValueEnum};

use crate::base::crates::Edition;
use crate::base::diagnostic::Format;
use crate::base::host::Limits;

#[derive(Args, Clone)]
#[command(next_help_heading = "Messages")]
pub(super) struct Reporting {
    /// How errors and warnings are written
    #[arg(long, alias = "error_format", value_name = "FORMAT", default_value = "human")]
    error_format: ErrorFormat,
    /// When to colour them
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    /// Refuse the two extensions for the course language, as rustc does
    #[arg(long)]
    pub strict: bool,
    /// The edition of Rust: 2015, 2018, 2021 or 2024 [default: the manifest's; for a file 2024, or else 2021]
    #[arg(long, value_name = "YEAR", value_parser = parse_edition)]
    pub edition: Option<Edition>,
    /// With `off`, integer arithmetic wraps where it would panic, as with rustc's `-C overflow-checks=off`
    #[arg(
        long,
        alias = "overflow_checks",
        value_name = "on|off",
        default_value = "on",
        hide_possible_values = true
    )]
    #[arg(action = ArgAction::Set, value_parser = BoolishValueParser::new())]
    pub overflow_checks: bool,
    /// Report the time of each stage on stderr
    #[arg(long)]
    pub timings: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum ErrorFormat {
    Human,
    Short,
    Json,
}

impl Reporting {
    pub fn format(&self) -> Format {
        match self.error_format {
            ErrorFormat::Human => Format::Human { color: self.colors(&std::io::stderr()) },
            ErrorFormat::Short => Format::Short,
            ErrorFormat::Json => Format::Json,
        }
    }

    pub fn colors(&self, stream: &impl IsTerminal) -> bool {
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
        }
    }
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Limits")]
pub(super) struct Confinement {
    /// End the run after this many instructions, with status 124
    #[arg(long, alias = "max_steps", value_name = "N", value_parser = parse_count)]
    max_steps: Option<u64>,
    /// End the run if it needs more memory (such as 64M), with status 134
    #[arg(long, alias = "max_memory", value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<u32>,
    /// Let the program open no file, also through `mod` and `include_str!`
    #[arg(long, alias = "no_files")]
    pub no_files: bool,
}

impl Confinement {
    pub fn limits(&self) -> Limits {
        Limits { steps: self.max_steps, memory_bytes: self.max_memory }
    }
}

fn parse_edition(year: &str) -> Result<Edition, &'static str> {
    Edition::of_year(year).ok_or("expected 2015, 2018, 2021 or 2024")
}

fn parse_count(text: &str) -> Result<u64, &'static str> {
    text.replace('_', "").parse().map_err(|_| "expected a whole number, such as 1_000_000")
}

/// A size beyond the machine's 4 GiB is no limit at all.
fn parse_size(text: &str) -> Result<u32, &'static str> {
    const EXPECTED: &str = "expected a number of bytes, or a size such as 512K, 64M or 1G";
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit_bytes = match unit.to_ascii_lowercase().as_str() {
        "" | "b" => 1,
        "k" | "kb" | "kib" => 1 << 10,
        "m" | "mb" | "mib" => 1 << 20,
        "g" | "gb" | "gib" => 1 << 30,
        _ => return Err(EXPECTED),
    };
    let count = parse_count(number.trim()).map_err(|_| EXPECTED)?;
    Ok(count.saturating_mul(unit_bytes).try_into().unwrap_or(u32::MAX))
}
