//! Tests of the back end on IR that is made for the purpose, and of the encodings. Those that drive the
//! command line are in `tests/suite/mips.rs`.

mod delay_slots;
mod encodings;
mod mangled;
mod operations;
mod tangles;

use std::fs::{self, File};
use std::process::Command;
use std::rc::Rc;

use super::{Compiled, Executable};
use crate::back::vm;
use crate::base::diagnostic::{self, Format};
use crate::base::host::{Limits, MemoryHost, Outcome};
use crate::front::expand::NoFiles;
use crate::pipeline::Compiler;
use crate::{ir, opt};

const SPIM_FLAGS: &str =
    "-stext 8388608 -sdata 4194304 -ldata 268435456 -sstack 8388608 -lstack 8388608 -file";

#[derive(Clone, Copy, Debug)]
enum Engine {
    Vm,
    Simulator,
    Spim,
    Qemu,
}

#[derive(Debug, PartialEq)]
struct Transcript {
    status: i32,
    stdout: Vec<u8>,
    stderr: String,
}

struct Built {
    compiler: Compiler,
    program: ir::Program,
    compiled: Compiled,
    executable: Executable,
}

impl Built {
    fn new(text: &str, optimize: bool) -> Built {
        let compiler = Compiler::new(Rc::new(NoFiles), false);
        let file = compiler.add_file("test.ir".into(), text.as_bytes()).unwrap();
        let mut program = ir::parse(file).unwrap_or_else(|error| {
            panic!("{}", diagnostic::render(&[*error], &compiler.sources, Format::Human { color: false }))
        });
        if optimize {
            opt::optimize(&mut program);
        }
        compiler.link(&compiler.library(), &mut program, super::needed, optimize).unwrap();
        let compiled = super::compile(&program, super::Style::new(optimize));
        Built { executable: compiled.executable().unwrap(), compiler, program, compiled }
    }

    fn run(&self, engine: Engine, input: &[u8]) -> Transcript {
        let mut host = MemoryHost::new(input, vec!["test".into()]);
        let outcome = match engine {
            Engine::Vm => vm::run(&self.program, &mut host, Limits::default()),
            Engine::Simulator => self.executable.run(&mut host, Limits::default()).outcome,
            Engine::Spim => return self.on_spim(input),
            Engine::Qemu => {
                return outside(Command::new("qemu-mipsel"), &self.compiled.elf().unwrap(), input);
            }
        };
        let Outcome::Exited(status) = outcome else { panic!("on {engine:?}: {outcome:?}") };
        Transcript { status, stdout: host.stdout, stderr: String::from_utf8(host.stderr).unwrap() }
    }

    fn on_spim(&self, input: &[u8]) -> Transcript {
        let mut spim = Command::new("spim");
        spim.args(SPIM_FLAGS.split(' '));
        let mut transcript = outside(spim, self.compiled.text(&self.compiler.sources).as_bytes(), input);
        let banner: usize =
            transcript.stdout.split_inclusive(|&byte| byte == b'\n').take(5).map(<[u8]>::len).sum();
        transcript.stdout.drain(..banner);
        transcript
    }
}

/// Runs `command` on a file that holds `program`.
fn outside(mut command: Command, program: &[u8], input: &[u8]) -> Transcript {
    let folder = tempfile::tempdir().unwrap();
    let [program_path, input_path] = ["program", "input"].map(|name| folder.path().join(name));
    fs::write(&program_path, program).and_then(|()| fs::write(&input_path, input)).unwrap();
    #[cfg(unix)]
    fs::set_permissions(&program_path, std::os::unix::fs::PermissionsExt::from_mode(0o755)).unwrap();
    let output = command.arg(program_path).stdin(File::open(input_path).unwrap()).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
    Transcript { status: output.status.code().unwrap_or(-1), stdout: output.stdout, stderr }
}
