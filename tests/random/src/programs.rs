//! Runs generated programs on every engine, and shrinks those that go wrong.

use std::ops::Range;

use fastrand::Rng;

use crate::engines::{Engine, Machine, difference};
use crate::shrink::shrink;
use crate::workshop::{Finished, Folder, Workshop};
use crate::{generate, rustc};

const BATCH: u64 = 100;
/// rnr too runs several programs at once, up to the first that panics.
const GROUP: usize = 10;
/// One group in so many goes to the emulators.
const EMULATED: u64 = 8;

struct Program {
    seed: u64,
    expected: Finished,
}

pub fn check(workshop: &Workshop, seeds: Range<u64>) {
    let listing = workshop.rnr(&Folder::new(), "--list-passes").stdout;
    let passes: Vec<&str> = listing.lines().skip(1).filter_map(|line| line.split(' ').next()).collect();
    workshop.in_batches(seeds, BATCH, |seeds| {
        let folder = Folder::new();
        let programs = build(workshop, &folder, seeds);
        let runs = programs.split_inclusive(|program| program.expected.status != Some(0));
        runs.flat_map(|run| run.chunks(GROUP))
            .for_each(|group| check_group(workshop, &folder, group, &passes));
    });
}

fn name(seed: u64) -> String {
    format!("program_{seed}")
}

fn build(workshop: &Workshop, folder: &Folder, seeds: Range<u64>) -> Vec<Program> {
    seeds.clone().for_each(|seed| folder.write(&format!("{}.rs", name(seed)), &generate::program(seed)));
    let rejected = rustc::build(folder, &seeds.clone().map(name).collect::<Vec<_>>());
    let run = |seed| {
        if let Some(error) = rejected.get(&name(seed)) {
            workshop.report(
                &name(seed),
                &format!("the generator is at fault: {error}"),
                &generate::program(seed),
            );
            return None;
        }
        let expected = rustc::run(folder, &name(seed), "");
        workshop.count("programs", 1);
        workshop.count("programs that panic", usize::from(expected.status == Some(101)));
        Some(Program { seed, expected })
    };
    seeds.filter_map(run).collect()
}

fn engines(workshop: &Workshop, seed: u64, passes: &[&str]) -> Vec<Engine> {
    let mut random = Rng::with_seed(seed);
    let order: Vec<&str> = (0..random.usize(3..30)).map(|_| passes[random.usize(..passes.len())]).collect();
    let mut engines = vec![
        Engine::new(Machine::Interpreter, ""),
        Engine::new(Machine::VmAndSimulator, ""),
        Engine::new(Machine::Interpreter, "-o"),
        Engine::new(Machine::VmAndSimulator, "-o"),
        Engine::new(Machine::VmAndSimulator, &format!("--passes {}", order.join(","))),
    ];
    if seed.is_multiple_of(4) {
        engines.push(Engine::new(Machine::Vm, "-o"));
    }
    if workshop.has_emulators && seed % EMULATED == 1 {
        engines.extend(
            [Machine::Qemu, Machine::Spim]
                .map(|machine| Engine::new(machine, ["", "-o", "-o"][random.usize(..3)])),
        );
    }
    engines
}

fn check_group(workshop: &Workshop, folder: &Folder, group: &[Program], passes: &[&str]) {
    for engine in engines(workshop, group[0].seed, passes) {
        if engine.machine == Machine::Spim {
            workshop.count("programs also on QEMU and SPIM", group.len());
        }
        let Some(complaint) = run_together(workshop, folder, group, &engine) else { continue };
        let is_wrong = |one: &&[Program]| run_together(workshop, folder, one, &engine).is_some();
        let source = match group.chunks(1).find(is_wrong) {
            Some(one) => {
                let source = generate::program(one[0].seed);
                return shrink_and_report(workshop, &name(one[0].seed), source, &engine);
            }
            None => group
                .iter()
                .map(|own| format!("mod {} {{\n{}}}\n", name(own.seed), generate::program(own.seed))),
        };
        let source = source.collect::<String>() + &caller(group);
        println!("with {engine}, only together: {complaint}");
        return shrink_and_report(workshop, &format!("group_{}", group[0].seed), source, &engine);
    }
}

/// The calls go through pointers, so that the programs are not inlined into one.
fn caller(group: &[Program]) -> String {
    let table: String = group.iter().map(|program| format!("{}::main, ", name(program.seed))).collect();
    format!(
        "pub fn main() {{\nlet all: &[fn()] = &[{table}];\nfor main in std::hint::black_box(all) {{ main() }}\n}}\n"
    )
}

fn run_together(workshop: &Workshop, folder: &Folder, group: &[Program], engine: &Engine) -> Option<String> {
    let names: Vec<String> = group.iter().map(|program| name(program.seed)).collect();
    folder.write("main.rs", &(rustc::modules(&names) + &caller(group)));
    let last = &group[group.len() - 1].expected;
    let stdout = group.iter().map(|program| program.expected.stdout.as_str()).collect();
    difference(
        &engine.run(workshop, folder, ""),
        &Finished { status: last.status, stdout, stderr: last.stderr.clone() },
    )
}

fn shrink_and_report(workshop: &Workshop, name: &str, source: String, engine: &Engine) {
    let folder = &Folder::new();
    folder.write("main.rs", "mod small;\nfn main() { std::hint::black_box(small::main as fn())() }\n");
    let against_rustc = |source: &str, run: &Finished| {
        folder.write("small.rs", source);
        rustc::build(folder, &["small".into()]).is_empty().then_some(())?;
        let expected = rustc::run(folder, "small", "");
        expected.status.and_then(|_| difference(run, &expected))
    };
    let run = |source: &str| {
        folder.write("small.rs", source);
        engine.run(workshop, folder, "")
    };
    // Where the reference interpreter is right, it stands in for rustc, which is far slower.
    let reference = || workshop.rnr(folder, "main.rs --strict --interpret --max-steps 5000000");
    let first = run(&source);
    let is_reference_right = against_rustc(&source, &reference()).is_none();
    let small = shrink(source.clone(), workshop.shrink_time, |candidate| {
        folder.write("small.rs", candidate);
        let expected = reference();
        match expected.status {
            Some(0 | 101) if is_reference_right => difference(&run(candidate), &expected).is_some(),
            _ => {
                !is_reference_right
                    && expected.status == first.status
                    && against_rustc(candidate, &expected).is_some()
            }
        }
    });
    let confirmed =
        [&small, &source].into_iter().find_map(|text| Some((text, against_rustc(text, &run(text))?)));
    let (text, complaint) = confirmed.unwrap_or((&source, "it fails only in its batch".into()));
    workshop.report(name, &format!("with {engine}: {complaint}"), text);
}
