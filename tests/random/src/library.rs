//! Runs the exercises in `library/` against the real std. Each makes its own random input from a seed.

use std::ops::Range;

use crate::engines::{Engine, Machine, difference};
use crate::rustc;
use crate::workshop::{Folder, Workshop, project, sources};

const DICE: &str = include_str!("../library/common/dice.rs");

pub fn check(workshop: &Workshop, seeds: Range<u64>) {
    let mut exercises = sources(&project("tests/random/library"));
    exercises.retain(|(_, source)| source != DICE);
    workshop.in_batches(0..exercises.len() as u64, 1, |index| {
        let (path, exercise) = &exercises[index.start as usize];
        let (name, source) = (path.file_stem().unwrap().display().to_string(), format!("{exercise}\n{DICE}"));
        let folder = Folder::new();
        folder.write("main.rs", &source);
        folder.write("exercise.rs", &source);
        let rejected = rustc::build(&folder, &["exercise".into()]);
        assert!(rejected.is_empty(), "{name}: {rejected:?}");
        for seed in seeds.clone() {
            let expected = rustc::run(&folder, "exercise", &seed.to_string());
            assert_eq!(expected.status, Some(0), "{name}: {}", expected.stderr);
            let engine = Engine::new(Machine::VmAndSimulator, if seed.is_multiple_of(2) { "-o" } else { "" });
            workshop.count("lines of library results", expected.stdout.lines().count());
            if let Some(complaint) = difference(&engine.run(workshop, &folder, &seed.to_string()), &expected)
            {
                return workshop.report(&name, &format!("with {engine} -- {seed}: {complaint}"), &source);
            }
        }
    });
}
