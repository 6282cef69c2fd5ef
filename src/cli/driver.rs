//! A compiler that reads from the disk and reports to the terminal. Every command starts with one.

use std::cell::RefCell;
use std::io::Write;
use std::path::Path;
use std::rc::Rc;
use std::time::Instant;

use super::files::{self, Disk};
use super::options::{Confinement, Reporting};
use super::project::Manifest;
use super::say;
use crate::base::diagnostic::{self, Diagnostic, Format};
use crate::base::source::SourceFile;
use crate::ir;
use crate::pipeline::{Checked, Compiler};

pub(super) struct Driver {
    pub compiler: Compiler,
    pub disk: Rc<Disk>,
    format: Format,
    /// With `--timings`: the start, then the end of each stage.
    laps: Rc<RefCell<Vec<(&'static str, Instant)>>>,
}

impl Driver {
    pub fn new(reporting: &Reporting, confinement: &Confinement) -> Driver {
        let disk = Rc::new(Disk::new(confinement.no_files));
        let mut compiler = Compiler::new(disk.clone(), reporting.strict);
        let laps: Rc<RefCell<Vec<_>>> = Rc::default();
        if reporting.timings {
            let laps = laps.clone();
            compiler.after_stage = Box::new(move |stage| laps.borrow_mut().push((stage, Instant::now())));
            compiler.finished("start");
        }
        Driver { compiler, disk, format: reporting.format(), laps }
    }

    /// Reads a file, standard input for `-`, or the main file of the Cargo project in a folder.
    pub fn open(&self, path: &Path) -> Option<&SourceFile> {
        if !path.is_dir() {
            return self.read(path);
        }
        let manifest = match path.join("Cargo.toml") {
            file if file.is_file() => Manifest::parse(self.read(&file)?, &self.compiler.diagnostics)?,
            _ => Manifest::default(),
        };
        let main = self.or_report(manifest.main_file(path))?;
        self.compiler.own_library.set(manifest.library_beside(&main));
        self.read(&main)
    }

    fn read(&self, path: &Path) -> Option<&SourceFile> {
        let (name, bytes) = if path == "-" {
            ("<stdin>".into(), files::read_all(std::io::stdin()))
        } else {
            (path.display().to_string(), self.disk.read_input(path))
        };
        match bytes {
            Ok(bytes) => self.compiler.add_file(name, &bytes),
            Err(error) => self.fail(Diagnostic::uncoded(format!("cannot read `{name}`: {error}"))),
        }
    }

    /// The IR of a Rust or IR file, and what its runtime is to be made from.
    pub fn lower(&self, file: &SourceFile, keep_unused: bool) -> Option<(ir::Program, Checked)> {
        let compiler = &self.compiler;
        if let Some(read) = files::ir_reader(file) {
            return Some((self.or_report(read(file))?, compiler.library()));
        }
        let checked = compiler.check(compiler.parse(file)?)?;
        Some((compiler.lower(&checked, keep_unused)?, checked))
    }

    pub fn fail<T>(&self, diagnostic: Diagnostic) -> Option<T> {
        self.compiler.diagnostics.report(diagnostic);
        None
    }

    pub fn or_report<T>(&self, result: Result<T, Box<Diagnostic>>) -> Option<T> {
        result.map_or_else(|diagnostic| self.fail(*diagnostic), Some)
    }

    /// Writes the errors and warnings found since the last call.
    pub fn show_diagnostics(&self) {
        let Compiler { diagnostics, sources, .. } = &self.compiler;
        let text = diagnostic::render(&diagnostics.take(), sources, self.format);
        _ = std::io::stderr().write_all(text.as_bytes());
    }

    /// A stage that ran several times is shown once, with the sum of its times.
    pub fn show_timings(&self) {
        let laps = self.laps.take();
        let (Some((_, start)), Some((_, end))) = (laps.first(), laps.last()) else { return };
        let mut times = indexmap::IndexMap::<_, std::time::Duration>::new();
        for [(_, before), (stage, after)] in laps.array_windows() {
            *times.entry(*stage).or_default() += *after - *before;
        }
        for (stage, time) in times.into_iter().chain([("total", *end - *start)]) {
            say(&format!("{stage:<10}{:>10.3} ms", time.as_secs_f64() * 1e3));
        }
    }
}
