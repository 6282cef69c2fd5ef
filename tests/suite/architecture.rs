//! The source is laid out as `docs/architecture.md` says.

use crate::common::{files, project, read};

/// Each module with its layer, in the order of the manual's table.
fn modules(manual: &str) -> Vec<(&str, &str)> {
    let section = manual.split("\n## ").find(|section| section.starts_with("Imports")).unwrap();
    let rows = section.lines().filter_map(|line| line.strip_prefix("| ")?.split_once(" | "));
    rows.flat_map(|(layer, names)| names.split('`').skip(1).step_by(2).map(move |name| (name, layer)))
        .collect()
}

/// The first name of each path that starts at `crate`, outside comments.
fn imports(source: &str) -> Vec<String> {
    let code: String = source.lines().map(str::trim).filter(|line| !line.starts_with("//")).collect();
    let mut names = Vec::new();
    for path in code.split("crate::").skip(1) {
        let (mut depth, mut starts_path) = (0, true);
        for piece in path.split_inclusive(|next: char| !next.is_alphanumeric() && next != '_') {
            let (word, after) = piece.split_at(piece.len() - piece.chars().last().unwrap().len_utf8());
            if !word.is_empty() && std::mem::take(&mut starts_path) {
                names.push(word.to_owned());
            }
            depth += i32::from(after == "{") - i32::from(after == "}");
            starts_path |= depth == 1 && after == ",";
            if depth <= 0 {
                break;
            }
        }
    }
    names
}

#[test]
fn every_form_of_import_is_seen() {
    let source = "use crate::a::{b, c};\n// crate::x\nuse crate::{\n    d::{e, f},\n    g,\n};\nfn h() { crate::i::j(k, l) }";
    assert_eq!(imports(source), ["a", "d", "g", "i"]);
}

#[test]
fn imports_run_one_way() {
    let manual = read(project("docs/architecture.md"));
    let (modules, mut faults) = (modules(&manual), Vec::new());
    let position = |name: &str| modules.iter().position(|module| module.0 == name);
    for file in files("src", "rs") {
        let path = file.strip_prefix(project("src")).unwrap().with_extension("");
        let parts: Vec<&str> = path.iter().map(|part| part.to_str().unwrap()).collect();
        if matches!(parts[0], "lib" | "main") || parts.iter().any(|part| part.ends_with("tests")) {
            continue;
        }
        let own = position(parts[0]).unwrap_or_else(|| panic!("the manual lacks `{}`", parts[0]));
        for other in imports(&read(&file)).iter().filter_map(|name| position(name)) {
            if other > own || (modules[own].1, modules[other].1) == ("Back ends", "Front end") {
                faults.push(format!("{} imports `{}`", file.display(), modules[other].0));
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}
