//! What every job shares: the settings, running commands and batches, and the record of a run.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant};

use crate::Arguments;

const DISAGREEMENTS: &str = "disagreements";
const TIME_LIMIT: Duration = Duration::from_secs(300);

pub struct Workshop {
    rnr: PathBuf,
    findings: PathBuf,
    jobs: usize,
    pub has_emulators: bool,
    pub shrink_time: Duration,
    counts: Mutex<BTreeMap<String, usize>>,
}

pub struct Finished {
    /// `None` for a signal, or a command that was stopped for taking too long.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// A temporary folder in which commands run.
pub struct Folder(tempfile::TempDir);

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().join(path)
}

/// The path and the text of each Rust file under a folder, in order.
pub fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let read = |path: PathBuf| match path.extension() {
        None if path.is_dir() => sources(&path),
        Some(extension) if extension == "rs" => vec![(path.clone(), fs::read_to_string(path).unwrap())],
        _ => Vec::new(),
    };
    paths.into_iter().flat_map(read).collect()
}

impl Workshop {
    pub fn new(arguments: &Arguments) -> Workshop {
        let rnr = arguments.rnr.clone().unwrap_or_else(|| project("target/release/rnr"));
        Workshop {
            rnr: std::path::absolute(rnr).unwrap(),
            findings: arguments.findings.clone().unwrap_or_else(|| project("target/findings")),
            jobs: arguments.jobs.unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from)),
            has_emulators: arguments.emulators,
            shrink_time: Duration::from_secs(arguments.shrink_seconds),
            counts: Mutex::default(),
        }
    }

    pub fn rnr(&self, folder: &Folder, arguments: &str) -> Finished {
        folder.run(&self.rnr, arguments)
    }

    pub fn in_batches(&self, seeds: Range<u64>, size: u64, check: impl Fn(Range<u64>) + Sync) {
        let starts = Mutex::new(seeds.clone().step_by(size as usize));
        let next = || starts.lock().unwrap().next().map(|start| start..seeds.end.min(start + size));
        thread::scope(|scope| {
            for _ in 0..self.jobs {
                scope.spawn(|| {
                    for batch in std::iter::from_fn(next) {
                        check(batch.clone());
                        eprintln!("seeds {batch:?} are done");
                    }
                });
            }
        });
    }

    pub fn count(&self, what: &str, number: usize) {
        *self.counts.lock().unwrap().entry(what.into()).or_default() += number;
    }

    /// Records a disagreement, with the program that shows it.
    pub fn report(&self, name: &str, complaint: &str, source: &str) {
        self.count(DISAGREEMENTS, 1);
        let path = self.findings.join(format!("{name}.rs"));
        fs::create_dir_all(&self.findings).unwrap();
        fs::write(&path, source).unwrap();
        println!("{}: {complaint}", path.display());
    }

    pub fn finish(self) -> ExitCode {
        let counts = self.counts.into_inner().unwrap();
        counts.iter().for_each(|(what, number)| println!("{number:>7} {what}"));
        ExitCode::from(u8::from(counts.contains_key(DISAGREEMENTS)))
    }
}

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    /// The words of `arguments` are split at spaces.
    pub fn run(&self, program: impl AsRef<Path>, arguments: &str) -> Finished {
        self.run_within(TIME_LIMIT, program.as_ref(), arguments)
    }

    pub fn run_within(&self, limit: Duration, program: &Path, arguments: &str) -> Finished {
        // Files and not pipes, so that a command never waits for a reader.
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| File::create(self.path(name)).unwrap());
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(self.0.path()).env_remove("RUST_BACKTRACE");
        let spawned = command.stdin(Stdio::null()).stdout(stdout).stderr(stderr).spawn();
        let mut child = spawned.unwrap_or_else(|error| panic!("cannot start {}: {error}", program.display()));
        let start = Instant::now();
        let status = loop {
            match child.try_wait().unwrap() {
                Some(status) => break status.code(),
                None if start.elapsed() > limit => child.kill().unwrap(),
                None => thread::sleep(Duration::from_millis(1).max(start.elapsed().min(limit / 100) / 16)),
            }
        };
        let read = |name| String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into_owned();
        Finished { status, stdout: read("stdout"), stderr: read("stderr") }
    }
}
