//! `rnr explore`: writes the page for class.

use std::path::{Path, PathBuf};

use clap::Args;
use rustc_hash::FxHashSet;

use crate::back::mips;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::SourceFile;
use crate::cli::driver::Driver;
use crate::cli::options::{Confinement, Reporting};
use crate::cli::{Status, files, output, say};
use crate::front::syntax::{self, ast};
use crate::ir::{self, Program};
use crate::opt;
use crate::pipeline::{Compiler, Form};
use crate::tools::explore::{self, Subject};
use crate::tools::teach::{History, Selection};

#[derive(Args)]
pub(in crate::cli) struct Exploring {
    /// A program in Rust or IR
    file: PathBuf,
    /// Where to write the page; `-` is stdout [default: the program's name with .html, in this folder]
    #[arg(long, value_name = "PATH")]
    html: Option<PathBuf>,
    /// The input of the recorded run [default: NAME.stdin beside the program, if there is one]
    #[arg(long, value_name = "PATH")]
    stdin: Option<PathBuf>,
    /// How many steps of the run to record
    #[arg(long, value_name = "N", default_value = "5000", value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    steps: u32,
    /// Arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<String>,
    #[command(flatten)]
    reporting: Reporting,
}

impl Exploring {
    pub fn execute(&self) -> Result<u8, Status> {
        let driver = &Driver::new(&self.reporting, &Confinement::default());
        let written = driver.open(&self.file).and_then(|file| {
            let path = self.destination(driver, file)?;
            let page = self.page(driver, file)?;
            driver.compiler.finished("page");
            if driver.disk.has_read(&path)
                || self.stdin.as_ref().is_some_and(|input| files::is_same(input, &path))
            {
                return driver.fail(output::refusal(&path, "is an input"));
            }
            driver.or_report(output::write(&path, page.as_bytes(), false)).map(|()| path)
        });
        driver.show_diagnostics();
        driver.show_timings(false);
        let path = written.ok_or(Status::BadInput)?;
        if path != Path::new("-") {
            say(&format!("Wrote {}. Open it in a browser.", path.display()));
        }
        Ok(0)
    }

    /// A name that rnr chose itself must not cost the user a page of their own.
    fn destination(&self, driver: &Driver, file: &SourceFile) -> Option<PathBuf> {
        if let Some(path) = &self.html {
            return Some(path.clone());
        }
        let name = Path::new(&file.name).file_name().filter(|_| self.file != Path::new("-"));
        let path = Path::new(name.unwrap_or("stdin".as_ref())).with_extension("html");
        match std::fs::read(&path) {
            Ok(old) if !explore::is_page(&old) => driver.fail(
                output::refusal(&path, "is not a page of rnr's").help("name the page with `--html PATH`"),
            ),
            _ => Some(path),
        }
    }

    fn page(&self, driver: &Driver, file: &SourceFile) -> Option<String> {
        let compiler = &driver.compiler;
        if files::is_assembly(&file.name) {
            let refusal =
                Diagnostic::uncoded(format!("`{}` is assembly, and the page needs Rust or IR", file.name));
            return driver.fail(refusal.help(format!("run it with `rnr run {}`", file.name)));
        }
        let (lowered, checked) = driver.lower(file, true)?;
        let input = match &self.stdin {
            Some(path) => std::fs::File::open(path).and_then(files::read_all),
            None => files::input_beside(&self.file),
        };
        let unreadable =
            |error| Diagnostic::uncoded(format!("cannot read the program's input: {error}")).into();
        let input = driver.or_report(input.map_err(unreadable))?;

        let (mut optimised, everything) = (keeping_all_functions(&lowered), Selection::default());
        let mut history = History::new(&optimised, &everything);
        opt::optimize_observed(&mut optimised, Some(&mut history));
        compiler.finished("optimise");
        let link = |mut program: Program, optimize| {
            compiler.link(&checked, &mut program, mips::needed, optimize).map(|()| program)
        };
        let (files, trees) = sources_of(compiler, file);
        Some(explore::page(Subject {
            files,
            trees,
            lowered: link(lowered, false)?,
            optimised: link(optimised, true)?,
            changes: &history.changes,
            input: &input,
            arguments: [&file.name].into_iter().chain(&self.arguments).cloned().collect(),
            steps: self.steps as usize,
        }))
    }
}

/// The input and the other files of Rust that it made the compiler read, and the trees of those that are modules.
fn sources_of<'a>(compiler: &'a Compiler, input: &'a SourceFile) -> (Vec<&'a SourceFile>, Vec<ast::File>) {
    if Form::of_file(&input.name) != Form::Rust {
        return (vec![input], Vec::new());
    }
    let (sources, mut names) = (&compiler.sources, FxHashSet::default());
    let others = sources.user_files().filter(|file| file.name.ends_with(".rs"));
    let files: Vec<_> = [input].into_iter().chain(others).filter(|file| names.insert(&file.name)).collect();
    let tree = |file: &&SourceFile| {
        let errors = Diagnostics::default();
        let tree = syntax::parse_file(file, sources.crates.get(file.krate).edition, &errors);
        (errors.error_count() == 0).then_some(tree)
    };
    let trees = files.iter().filter_map(tree).collect();
    (files, trees)
}

/// A copy in which those of the user's functions that `-o` would remove are marked to stay.
fn keeping_all_functions(program: &Program) -> Program {
    let (mut trial, mut marked) = (program.clone(), program.clone());
    opt::optimize(&mut trial);
    let survivors: FxHashSet<&String> = trial.functions.iter().map(|function| &function.name).collect();
    for function in &mut marked.functions {
        function.is_kept = function.origin == ir::Origin::User && !survivors.contains(&function.name);
    }
    marked
}
