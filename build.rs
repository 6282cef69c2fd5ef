//! Compiles `library/` as far as its index, and tells the VM what this build does with tail calls.
//!
//! The first stages of rnr are modules of this script as well. A package of their own would have to be
//! published apart, and would make public what is now private.

#[allow(dead_code, unused_imports, reason = "rnr itself uses the rest")]
#[path = "src/base"]
mod base {
    pub(crate) mod crates;
    pub(crate) mod diagnostic;
    pub(crate) mod saved;
    pub(crate) mod source;
    pub(crate) mod stored;
    pub(crate) mod symbol;
    pub(crate) mod target;
}

#[allow(dead_code, unused_imports, reason = "rnr itself uses the rest")]
#[path = "src/front"]
mod front {
    pub(crate) mod expand;
    pub(crate) mod library;
    pub(crate) mod resolve;
    pub(crate) mod syntax;
}

use std::error::Error;
use std::path::Path;
use std::{env, fs, io, process, thread};

use base::target::Target;

/// The stages recurse, and on Windows the main thread has only 1 MiB.
const STACK_BYTES: usize = 64 << 20;

/// Cargo runs this script in the root of the package.
struct Package;

impl front::expand::FileReader for Package {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }
}

fn index_library() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=library");
    let build = || front::library::build(&Package, Target::MIPS);
    let built = thread::Builder::new().stack_size(STACK_BYTES).spawn(build)?.join();
    let index = built.map_err(|_| "rnr failed on its own library")?.unwrap_or_else(|errors| {
        eprint!("{errors}");
        process::exit(1)
    });
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("library.index"), index)?)
}

/// Sets `tail_calls` if this build turns a call in tail position into a jump.
fn detect_tail_calls() {
    let setting = |name| env::var(name).unwrap_or_default();
    let is_optimised =
        matches!(&*setting("OPT_LEVEL"), "2" | "3") && env::var("CARGO_CFG_DEBUG_ASSERTIONS").is_err();
    // On these targets all of a handler's arguments fit in registers.
    let has_registers = matches!(&*setting("CARGO_CFG_TARGET_ARCH"), "x86_64" | "aarch64")
        && env::var("CARGO_CFG_UNIX").is_ok();
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(tail_calls)");
    if is_optimised && has_registers {
        println!("cargo::rustc-cfg=tail_calls");
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    detect_tail_calls();
    index_library()
}
