//! What all the tests need: running a command, finding data files, comparing snapshots.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;

pub const RNR: &str = env!("CARGO_BIN_EXE_rnr");

const SPIM_FLAGS: &str =
    "-stext 8388608 -sdata 4194304 -ldata 268435456 -sstack 8388608 -lstack 8388608 -file";

/// How a command ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finished {
    /// Negative for a signal.
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    /// The output of a command that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, 0, "{self:#?}");
        self.stdout
    }

    #[track_caller]
    pub fn fails(&self, status: i32, message: &str) {
        assert!(
            self.status == status && self.stderr.contains(message),
            "expected {status}, {message:?}: {self:#?}"
        );
    }
}

pub fn finish(command: &mut Command, stdin: &[u8]) -> Finished {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let mut input = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program may end before it has read everything.
        scope.spawn(move || _ = input.write_all(stdin));
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Finished {
        status: output.status.code().unwrap_or(-1),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

/// Runs rnr in the project's root.
pub fn rnr(arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Finished {
    finish(Command::new(RNR).args(arguments).current_dir(project("")), b"")
}

/// A temporary folder in which rnr runs.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn empty() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Folder {
        Folder::empty().and(name, contents)
    }

    pub fn and(self, name: &str, contents: impl AsRef<[u8]>) -> Folder {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        read(self.path(name))
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path());
        command
    }

    /// The words of `arguments` are split at spaces.
    pub fn rnr(&self, arguments: &str) -> Finished {
        self.rnr_with_input(arguments, "")
    }

    pub fn rnr_with_input(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Finished {
        finish(self.command(RNR).args(arguments.split_whitespace()), stdin.as_ref())
    }

    /// Runs `program.s`, and leaves out SPIM's banner.
    pub fn spim(&self, stdin: &str) -> Finished {
        let run = finish(self.command("spim").args(SPIM_FLAGS.split(' ')).arg("program.s"), stdin.as_bytes());
        let after_banner = run.stdout.split_once("\nLoaded: ").and_then(|(_, rest)| rest.split_once('\n'));
        Finished { stdout: after_banner.expect("SPIM starts with a banner").1.to_owned(), ..run }
    }

    /// Runs the executable `program`.
    pub fn qemu(&self, stdin: &str) -> Finished {
        finish(self.command("qemu-mipsel").arg("./program"), stdin.as_bytes())
    }
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// With `\n` line ends, however the project was checked out.
pub fn read(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    let text = fs::read_to_string(path);
    text.unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display())).replace("\r\n", "\n")
}

/// The files with an extension in a folder of the project, at any depth and in order. There must be some.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let (mut found, mut folders) = (Vec::new(), vec![project(folder)]);
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|own| own == extension) {
                found.push(path);
            }
        }
    }
    assert!(!found.is_empty(), "{folder} has no .{extension} files");
    found.sort();
    found
}

/// The title and the text of each case in a data file. A line `=== title` starts one.
pub fn cases(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.trim_start_matches("=== ").split("\n=== ").filter_map(|case| case.split_once('\n'))
}

/// Checks every item, on all cores, and reports all the failures together.
pub fn check_each<T: Send>(
    items: impl IntoIterator<Item = T>,
    check: impl Fn(T) -> Result<(), String> + Sync,
) {
    let items: Vec<T> = items.into_iter().collect();
    assert!(!items.is_empty(), "there is nothing to check");
    let (pending, failures) = (Mutex::new(items.into_iter()), Mutex::new(Vec::new()));
    let next = || pending.lock().unwrap().next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                for failure in std::iter::from_fn(next).filter_map(|item| check(item).err()) {
                    failures.lock().unwrap().push(failure);
                }
            });
        }
    });
    let failures = failures.into_inner().unwrap();
    assert!(failures.is_empty(), "{} failed:\n\n{}", failures.len(), failures.join("\n\n"));
}

/// Compares with `snapshots/TOPIC/NAME.snap`.
pub fn snapshot(topic: &str, name: &str, text: &str) {
    let folder = project("snapshots").join(topic);
    insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}
