//! Checks that rnr accepts a damaged program exactly if rustc does.

use std::ops::Range;
use std::path::Path;

use fastrand::Rng;

use crate::mutate::mutate;
use crate::workshop::{Finished, Folder, Workshop, project, sources};
use crate::{generate, rustc};

const BATCH: u64 = 100;

struct Mutant {
    name: String,
    source: String,
    origin: String,
    verdict: Finished,
}

pub fn check(workshop: &Workshop, seeds: Range<u64>, originals: Option<&Path>) {
    let mut written = sources(originals.unwrap_or(&project("tests/programs")));
    // rustc gets each as a module, where `crate` would mean something else.
    written.retain(|(_, source)| !source.contains("crate::"));
    workshop.in_batches(seeds, BATCH, |seeds| {
        let folder = Folder::new();
        let make = |seed| {
            let mut random = Rng::with_seed(seed);
            let (origin, source) =
                match random.choice(&written).filter(|_| originals.is_some() || random.bool()) {
                    Some((path, source)) => (path.file_name().unwrap().display().to_string(), source.clone()),
                    None => (format!("program {seed}"), generate::program(seed)),
                };
            let (name, (source, change)) = (format!("mutant_{seed}"), mutate(&source, &mut random));
            folder.write(&format!("{name}.rs"), &source);
            let verdict = workshop.rnr(&folder, &format!("{name}.rs -t --strict --error-format short"));
            Mutant { name, source, origin: format!("{origin}, {change}"), verdict }
        };
        // Those that are likely to pass go to rustc together, since a batch with an error is checked twice.
        let (accepted, refused): (Vec<_>, _) =
            seeds.map(make).partition(|mutant| mutant.verdict.status == Some(0));
        for mutants in [accepted, refused] {
            let names: Vec<String> = mutants.iter().map(|mutant| mutant.name.clone()).collect();
            let rejected = rustc::check(&folder, &names);
            workshop.count("mutants", mutants.len());
            workshop.count("mutants that rustc rejects", rejected.len());
            for mutant in &mutants {
                if mutant.verdict.status != Some(rejected.contains_key(&mutant.name).into()) {
                    look_closer(workshop, &folder, mutant);
                }
            }
        }
    });
}

/// As a crate of its own, the mutant may fare otherwise than as a module.
fn look_closer(workshop: &Workshop, folder: &Folder, Mutant { name, source, origin, verdict }: &Mutant) {
    let own_error = verdict.stderr.lines().find(|line| line.contains("error")).unwrap_or_default();
    let complaint = match (verdict.status, rustc::check_alone(folder, name, 2024)) {
        (Some(0), None) | (Some(1), Some(_)) => return,
        (Some(0), Some(_)) if rustc::check_alone(folder, name, 2021).is_none() => {
            return workshop.count("mutants that only edition 2021 allows", 1);
        }
        (Some(0), Some(error)) => format!("only rustc rejects it: {error}"),
        (Some(1), None) => format!("only rnr rejects it: {own_error}"),
        (status, _) => format!("rnr ends with status {status:?}: {}", verdict.stderr),
    };
    workshop.report(name, &format!("{complaint}\n    from {origin}"), source);
}
