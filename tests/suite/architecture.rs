//! The source is laid out as `docs/architecture.md` says.

use crate::common::{files, project, read};

/// Each module with its layer, in the order of the manual's table.
fn modules(manual: &str) -> Vec<(&str, &str)> {
    let section = manual.split("\n## ").find(|section| section.starts_with("Imports")).unwrap();
    let rows = section.lines().filter_map(|line| line.strip_prefix("| ")?.split_once(" | "));
    rows.flat_map(|(layer, names)| names.split('`').skip(1).step_by(2).map(move |name| (name, layer)))
        .collect()
}

/// Each path that starts at `crate`, outside comments, with its braces multiplied out.
fn imports(source: &str) -> Vec<String> {
    let code: String = source.lines().map(str::trim).filter(|line| !line.starts_with("//")).collect();
    let mut paths = Vec::new();
    for tree in code.split("crate::").skip(1) {
        let (mut prefixes, mut path) = (Vec::<String>::new(), String::new());
        for next in tree.chars() {
            match next {
                '{' if path.is_empty() || path.ends_with("::") => prefixes.push(path.clone()),
                _ if next.is_alphanumeric() || "_:*".contains(next) => path.push(next),
                ' ' if !prefixes.is_empty() => {}
                _ => {
                    paths.extend(Some(path).filter(|path| !path.is_empty() && !path.ends_with("::")));
                    if next == '}' {
                        prefixes.pop();
                    }
                    let Some(prefix) = prefixes.last() else { break };
                    path = prefix.clone();
                }
            }
        }
    }
    paths
}

#[test]
fn every_form_of_import_is_seen() {
    let source = "use crate::a::{b, c};\n// crate::x\nuse crate::{\n    d::{e, f},\n    g,\n};\nfn h() { crate::i::j(k, l) }";
    assert_eq!(imports(source), ["a::b", "a::c", "d::e", "d::f", "g", "i::j"]);
}

#[test]
fn imports_run_one_way() {
    let manual = read(project("docs/architecture.md"));
    let (modules, mut faults) = (modules(&manual), Vec::new());
    let position = |path: &str| {
        let is_inside =
            |module| path.strip_prefix(module).is_some_and(|it| it.is_empty() || it.starts_with("::"));
        modules.iter().position(|module| is_inside(module.0))
    };
    for file in files("src", "rs") {
        let path = file.strip_prefix(project("src")).unwrap().with_extension("");
        let parts: Vec<&str> = path.iter().map(|part| part.to_str().unwrap()).collect();
        let only_lists_modules =
            matches!(parts[..], ["lib" | "main"] | ["base" | "front" | "back" | "tools", "mod"]);
        if only_lists_modules || parts.iter().any(|part| part.ends_with("tests")) {
            continue;
        }
        let name = parts.join("::");
        let own = position(&name).unwrap_or_else(|| panic!("the manual lacks `{name}`"));
        for import in imports(&read(&file)) {
            let is_allowed = position(&import).is_some_and(|other| {
                other <= own && (modules[own].1, modules[other].1) != ("Back ends", "Front end")
            });
            if !is_allowed {
                faults.push(format!("{} imports `{import}`", file.display()));
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}
