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

/// Writes a table of each file's path and text, sorted by path, and one of the members of traits.
fn embed_library() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=library");
    let mut files = Vec::new();
    collect(&Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("library"), "", &mut files)?;
    files.sort();
    let (mut table, mut traits) = (String::from("&[\n"), BTreeSet::new());
    for (name, path) in files {
        traits.extend(trait_members(&fs::read_to_string(&path)?));
        writeln!(table, "    ({name:?}, include_str!({path:?})),")?;
    }
    table.push(']');
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(folder.join("library_traits.rs"), format!("&{:?}", Vec::from_iter(traits)))?;
    Ok(fs::write(folder.join("library_files.rs"), table)?)
}

/// Each member that a trait in this file may have, with the trait's name. A few too many do no harm.
fn trait_members(text: &str) -> Vec<(String, String)> {
    let words = |text| str::split(text, |it: char| !it.is_ascii_alphanumeric() && it != '_');
    let declared = |text| {
        let after =
            move |keyword| str::split(text, keyword).skip(1).filter_map(move |rest| words(rest).next());
        ["fn ", "const ", "type "].into_iter().flat_map(after)
    };
    let mut pairs = Vec::new();
    for rest in text.split("trait ").skip(1) {
        let body = rest.split_once("\n}").map_or(rest, |parts| parts.0);
        if !rest.lines().next().is_some_and(|line| line.ends_with("{}")) {
            pairs.extend(declared(body).zip(words(rest).take(1).cycle()));
        }
    }
    // A macro that declares a trait is given its name first.
    for call in text.split("!(").skip(1).filter(|_| text.contains("trait $")) {
        let arguments = call.lines().next().unwrap_or_default();
        pairs.extend(words(arguments).chain(declared(text)).zip(words(call).take(1).cycle()));
    }
    pairs.retain(|(member, name)| !member.is_empty() && name.starts_with(char::is_uppercase));
    pairs.into_iter().map(|(member, name)| (member.into(), name.into())).collect()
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
