//! Embeds `library/` in the binary, and tells the VM what this build does with tail calls.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn collect(folder: &Path, prefix: &str, files: &mut Vec<(String, PathBuf)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = format!("{prefix}{}", path.file_name().unwrap_or_default().to_string_lossy());
        if path.is_dir() {
            collect(&path, &format!("{name}/"), files)?;
        } else if name.ends_with(".rs") {
            files.push((name, path));
        }
    }
    Ok(())
}

/// Writes a table of each file's path and text, sorted by path.
fn embed_library() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=library");
    let mut files = Vec::new();
    collect(&Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("library"), "", &mut files)?;
    files.sort();
    let mut table = String::from("&[\n");
    for (name, path) in files {
        writeln!(table, "    ({name:?}, include_str!({path:?})),")?;
    }
    table.push(']');
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("library_files.rs"), table)?)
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
    embed_library()
}
