//! Runs the commands in the lessons and in the manuals of the IR, and compares the output that they show.
//!
//! In a `console` block, `$ ` starts a command, which `sh` runs in the project's root, and its stdout and
//! stderr follow. With `INSTA_UPDATE=always`, the pages are rewritten to match.

use std::env;
use std::path::Path;
use std::process::Command;

use crate::common::{RNR, check_each, files, finish, project, read};

fn output_of(command: &str, folder: &Path) -> String {
    let folders = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect::<Vec<_>>();
    let path =
        env::join_paths([Path::new(RNR).parent().unwrap().to_owned()].into_iter().chain(folders)).unwrap();
    let mut shell = Command::new("sh");
    finish(shell.args(["-c", &format!("exec 2>&1; {command}")]).env("PATH", path).current_dir(folder), b"")
        .stdout
}

/// The page with what its commands really print, and the number of commands.
fn refreshed(page: &str, folder: &Path) -> (String, usize) {
    let (mut text, mut count, mut is_in_console) = (String::new(), 0, false);
    for line in page.split_inclusive('\n') {
        if line.starts_with("```") {
            is_in_console = line == "```console\n";
            text += line;
        } else if !is_in_console {
            text += line;
        } else if let Some(command) = line.strip_prefix("$ ") {
            text += &format!("{line}{}", output_of(command, folder));
            count += 1;
        }
    }
    (text, count)
}

fn check_page(path: &Path, folder: &Path) -> Result<(), String> {
    let shown = read(path);
    let (real, count) = refreshed(&shown, folder);
    assert!(count > 0, "{} has no commands", path.display());
    if env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        std::fs::write(path, &real).unwrap();
    } else if shown != real {
        let same = shown.lines().zip(real.lines()).take_while(|(shown, real)| shown == real).count();
        let (shown, real) = (shown.lines().nth(same), real.lines().nth(same));
        return Err(format!("{}:{} shows {shown:?}, and rnr prints {real:?}", path.display(), same + 1));
    }
    Ok(())
}

#[test]
fn the_commands_print_what_is_shown() {
    let lessons = files("docs/lessons", "md").into_iter().filter(|page| !page.ends_with("README.md"));
    let manuals = ["docs/ir.md", "docs/passes.md", "docs/tree.md", "docs/views.md"].map(project);
    check_each(lessons.chain(manuals), |path| check_page(&path, &project("")));
}

/// Its commands write files, so they run in a folder that only looks like the project's root.
#[cfg(unix)]
#[test]
#[ignore = "needs Python"]
fn the_lecturers_page_leads_to_a_graded_homework() {
    let root = crate::common::Folder::empty();
    std::os::unix::fs::symlink(project("docs"), root.path("docs")).unwrap();
    check_page(&project("docs/lecturers.md"), &root.path("")).unwrap();
    assert!(root.read("marks.csv").contains("\nthorough,10.00,"));
}
