//! What no source file can show yet: IR for a target with 64-bit addresses, and the places of phis.

use super::survey::Survey;
use super::{induction, vm};
use crate::base::host::{Limits, MemoryHost, Outcome};
use crate::base::source::SourceMap;
use crate::base::target::Target;
use crate::ir::{self, Constant, Operand, Program, Type, interpret};
use crate::opt;

/// It adds up 3, 4 and 5, which it reaches by way of a pointer in a global and another in a slot. Then it
/// adds 100 if an address is another one 2³² bytes further on, and exits with the sum.
const SUM: &str = r#"
global numbers: 24 align 8 = hex "0300000000000000 0400000000000000 05"
global mut table: 16 align 8 = hex "0000000000000000 03" [0: &numbers]

fn main() {
    slot holder: 8 align 8
entry:
    loaded: ptr = load &table
    length: u32 = load &table + 8
    store &holder, loaded
    sum: u8 = copy 0
    i: u32 = copy 0
    jump test
test:
    more: bool = lt i, length
    branch more, body, done
body:
    check_bounds i, length
    start: ptr = load &holder
    address: ptr = element start, i * 8
    number: u8 = load address
    sum: u8 = add sum, number
    i: u32 = add i, 1
    jump test
done:
    distance: u32 = shl 65536, 16
    far: ptr = element &holder, distance * 1
    differs: bool = ne far, &holder
    bonus: u8 = select differs, 100, 0
    sum: u8 = add sum, bonus
    status: i32 = cast sum
    system.exit status
    unreachable
}
"#;

const WIDE: Target = Target { pointer_bits: 64 };

fn parse(text: &str) -> Program {
    ir::parse(SourceMap::default().add("test.ir".into(), text.to_owned().into())).unwrap()
}

/// The same program for another target, with each `u32` taken for a `usize`.
fn retargeted(mut program: Program, target: Target) -> Program {
    let convert = |ty: Type| match ty {
        Type::Ptr32 => Type::pointer(target),
        Type::U32 => Type::usize(target),
        other => other,
    };
    program.target = target;
    for function in &mut program.functions {
        function.target = target;
        function.variables.iter_mut().for_each(|variable| variable.ty = convert(variable.ty));
        function.for_each_operand_mut(|operand| {
            if let Operand::Constant(constant) = operand {
                *constant = Constant::new(convert(constant.ty), constant.bits);
            }
        });
    }
    program
}

struct Unwatched;

impl interpret::Observer for Unwatched {
    fn before_step(&mut self, _: &interpret::State) {}
}

fn interpreted(program: &Program) -> Outcome {
    ir::verify(program).unwrap();
    interpret::run(program, &mut MemoryHost::new(b"", Vec::new()), Limits::default(), &mut Unwatched)
}

#[test]
fn the_passes_and_the_interpreter_follow_the_target() {
    for (target, status) in [(Target::MIPS, 12), (WIDE, 112)] {
        let mut program = retargeted(parse(SUM), target);
        assert_eq!(interpreted(&program), Outcome::Exited(status));
        opt::optimize(&mut program);
        assert_eq!(interpreted(&program), Outcome::Exited(status));
        let main = program.main().unwrap();
        let reduced = induction::reduce(&program, main, &Survey::new(&program, &program.functions[main]));
        program.functions[main] = reduced.expect("the loop has a counter");
        assert_eq!(interpreted(&program), Outcome::Exited(status));
    }
}

#[test]
fn the_verifier_refuses_the_types_of_another_target() {
    let mut program = parse(SUM);
    program.target = WIDE;
    assert!(ir::verify(&program).unwrap_err().message.contains("another target"));
    program.functions.iter_mut().for_each(|function| function.target = WIDE);
    assert!(ir::verify(&program).unwrap_err().message.contains("another width"));
}

#[test]
fn the_vm_refuses_addresses_that_it_cannot_hold() {
    let outcome =
        vm::run(&retargeted(parse(SUM), WIDE), &mut MemoryHost::new(b"", Vec::new()), Limits::default());
    assert_eq!(outcome, Outcome::Fault("the VM has no addresses of 64 bits".into()));
}

#[test]
fn a_phi_has_the_place_where_its_paths_join() {
    let line_of = |text: &str| SUM.lines().position(|line| line.contains(text)).unwrap() as u32 + 1;
    let mut program = parse(SUM);
    opt::run_passes(&mut program, &opt::PASSES[..1], None);
    let phis = program.functions.iter().flat_map(|function| &function.blocks).flat_map(|block| &block.phis);
    assert_eq!(phis.map(|phi| phi.location.line).collect::<Vec<_>>(), [line_of("more: bool"); 2]);
}
