//! Embeds `library/` in the binary, and tells the VM what this build does with tail calls.

use std::collections::BTreeSet;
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

/// Writes a table of each file's path and text, sorted by path, and one of the names of traits.
fn embed_library() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=library");
    let mut files = Vec::new();
    collect(&Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("library"), "", &mut files)?;
    files.sort();
    let (mut table, mut traits) = (String::from("&[\n"), BTreeSet::new());
    for (name, path) in files {
        traits.extend(trait_names(&fs::read_to_string(&path)?));
        writeln!(table, "    ({name:?}, include_str!({path:?})),")?;
    }
    table.push(']');
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(folder.join("library_traits.rs"), format!("&{:?}", Vec::from_iter(traits)))?;
    Ok(fs::write(folder.join("library_files.rs"), table)?)
}

/// The traits that a file may declare. A macro that declares one is given its name first.
fn trait_names(text: &str) -> Vec<String> {
    let from_macros = text.split("!(").skip(1).filter(|_| text.contains("trait $"));
    let word = |rest: &str| rest.chars().take_while(char::is_ascii_alphanumeric).collect();
    text.split("trait ").skip(1).chain(from_macros).map(word).collect()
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
