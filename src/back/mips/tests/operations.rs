//! Every operation of the IR on every type, at the edges of its range, against `ir::arithmetic`.
//!
//! Selection treats constants and extended values apart, so each case also comes in those shapes. A program
//! has one function for each operation, and reads from its input which to call on what.

use std::fmt::Write;

use super::{Built, Engine};
use crate::ir::runtime::Failure;
use crate::ir::{BinaryOp, Comparison, Constant, Opcode, Type, UnaryOp, arithmetic};

const DRIVER: &str = "
global mut request: 24 align 8
global mut answer: 8 align 8
fn main() {
entry:
    jump next
next:
    count: i32 = system.read 0, &request, 24
    done: bool = ne count, 24
    branch done, end, serve
serve:
    number: u32 = load &request
    shape: u32 = load &request + 4
    entry: ptr = element &functions, number * 4
    function: ptr = load entry
    result: u64 = call *function(shape)
    store &answer, result
    count: i32 = system.write 1, &answer, 8
    jump next
end:
    return
}
";

/// How an operand reaches the operation.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Variable,
    Constant(u64),
    ExtendedFrom(Type),
}

struct Operation {
    /// Lines that give `r#` from `A` and `B`. Each `#` becomes a number.
    text: String,
    result: Type,
    is_unary: bool,
    meaning: Box<dyn Fn(u64, u64) -> Result<u64, Option<Failure>>>,
}

struct Case {
    request: Vec<u8>,
    description: String,
    result: Type,
    expected: Result<u64, Failure>,
}

fn edge_values(ty: Type) -> Vec<u64> {
    let floats = [0.0, -0.0, 1.5, -200.75, 65535.5, 2147483647.0, 3e9, -3e9, 1.3e19, f64::INFINITY, f64::NAN];
    if ty.is_float() {
        return floats.map(|value| arithmetic::from_float(ty, value)).into();
    }
    let (least, greatest) = ty.range();
    let numbers =
        [0, 1, -1, 2, 7, 10, 16, 33, -100, 0x8000, 0xb505, 0x7fff_ffff, 0xffff_ffff, -1 << 31, 0x1_2345_6789];
    let numbers = numbers
        .into_iter()
        .chain([least, greatest, greatest / 2 + 1])
        .filter(|number| (least..=greatest).contains(number));
    let mut values: Vec<u64> = numbers.map(|number| number as u64).collect();
    values.sort_unstable();
    values.dedup();
    values
}

fn operations(ty: Type) -> Vec<Operation> {
    let mut all = Vec::new();
    let mut add = |text: String, result, meaning| {
        all.push(Operation { is_unary: !text.contains('B'), text, result, meaning })
    };
    for op in BinaryOp::ALL {
        let is_allowed = match op {
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div => ty != Type::Bool,
            BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => !ty.is_float(),
            _ => ty.is_integer(),
        };
        if is_allowed {
            let result = if op.is_overflow_test() { Type::Bool } else { ty };
            let meaning = move |a, b| {
                arithmetic::binary(op, ty, a, b).map_err(|failure| op.is_checked().then_some(failure))
            };
            add(format!("r#: {result} = {} A, B", Opcode::Binary(op).mnemonic()), result, Box::new(meaning));
        }
    }
    for comparison in Comparison::ALL {
        let compare = format!("c#: bool = {} A, B\n", Opcode::Compare(comparison).mnemonic());
        let holds = move |a, b| arithmetic::compare(comparison, ty, a, b);
        add(
            format!("{compare} r#: bool = copy c#"),
            Type::Bool,
            Box::new(move |a, b| Ok(holds(a, b).into())),
        );
        let branch = format!("{compare} branch c#, yes#, no#\n yes#:\n return 9\n no#:\n r#: u64 = copy 3");
        add(branch, Type::U64, Box::new(move |a, b| Ok(if holds(a, b) { 9 } else { 3 })));
    }
    let less = move |a, b| Ok(if arithmetic::compare(Comparison::Lt, ty, a, b) { a } else { b });
    add(format!("c#: bool = lt A, B\n r#: {ty} = select c#, A, B"), ty, Box::new(less));
    let applies = [ty != Type::Bool, ty.is_signed(), !ty.is_float(), ty.is_float(), ty == Type::U32];
    for (op, _) in UnaryOp::ALL.into_iter().zip(applies).filter(|entry| entry.1) {
        let meaning = move |a, _| arithmetic::unary(op, ty, a).map_err(Some);
        add(format!("r#: {ty} = {} A", Opcode::Unary(op).mnemonic()), ty, Box::new(meaning));
    }
    for to in Type::ALL.into_iter().filter(|to| to.is_integer() || to.is_float()) {
        add(format!("r#: {to} = cast A"), to, Box::new(move |a, _| Ok(arithmetic::cast(ty, to, a))));
        if to.size() == ty.size() {
            add(format!("r#: {to} = bitcast A"), to, Box::new(move |a, _| Ok(arithmetic::wrap(to, a))));
        }
    }
    all
}

fn shapes(ty: Type, is_unary: bool) -> Vec<[Shape; 2]> {
    let (values, mut shapes) = (edge_values(ty), vec![[Shape::Variable; 2]]);
    for (&value, &other) in values.iter().zip(values.iter().cycle().skip(3)) {
        shapes.push([Shape::Constant(value), Shape::Variable]);
        if !is_unary {
            shapes.extend([[Shape::Variable, Shape::Constant(value)], [value, other].map(Shape::Constant)]);
        }
    }
    if ty.is_integer() && ty.size() == 8 {
        let kinds = [Shape::Variable, Shape::ExtendedFrom(Type::I32), Shape::ExtendedFrom(Type::U32)];
        shapes.extend(kinds.iter().flat_map(|&left| kinds.map(|right| [left, right])).skip(1));
    }
    shapes
}

impl Shape {
    fn values(self, ty: Type) -> Vec<u64> {
        match self {
            Shape::Variable => edge_values(ty),
            Shape::Constant(value) => vec![value],
            Shape::ExtendedFrom(narrow) => edge_values(narrow),
        }
    }

    /// Adds the lines that load the operand, and gives its name.
    fn load(self, ty: Type, name: &str, offset: u32, text: &mut String) -> String {
        match self {
            Shape::Constant(value) => return format!("{:#x}_{ty}", Constant::new(ty.unsigned(), value).bits),
            Shape::Variable => writeln!(text, "{name}: {ty} = load &request + {offset}"),
            Shape::ExtendedFrom(narrow) => {
                writeln!(text, "n{name}: {narrow} = load &request + {offset}\n{name}: {ty} = cast n{name}")
            }
        }
        .unwrap();
        name.to_string()
    }
}

fn function(number: usize, ty: Type, operation: &Operation, text: &mut String, cases: &mut Vec<Case>) {
    let shapes = shapes(ty, operation.is_unary);
    let arms: Vec<String> = (0..shapes.len()).map(|shape| format!("{shape}: shape{shape}")).collect();
    writeln!(
        text,
        "fn f{number}(shape: u32) -> u64 {{\nentry:\nswitch shape [{}] else shape0",
        arms.join(", ")
    )
    .unwrap();
    for (shape, [left, right]) in shapes.into_iter().enumerate() {
        writeln!(text, "shape{shape}:").unwrap();
        let [a, b] =
            [left.load(ty, &format!("a{shape}"), 8, text), right.load(ty, &format!("b{shape}"), 16, text)];
        let (lines, result) = (operation.text.replace('A', &a).replace('B', &b), operation.result);
        let bits = if result.is_float() { result.unsigned() } else { result };
        let ending = format!("{lines}\n w#: {bits} = bitcast r#\n v#: u64 = cast w#\n return v#\n");
        text.push_str(&ending.replace('#', &shape.to_string()));
        for a in left.values(ty) {
            for b in if operation.is_unary { vec![0] } else { right.values(ty) } {
                let expected = match (operation.meaning)(a, b) {
                    Err(None) => continue,
                    outcome => outcome.map_err(Option::unwrap),
                };
                let request = [(shape as u64) << 32 | number as u64, a, b].map(u64::to_le_bytes).concat();
                cases.push(Case {
                    request,
                    description: format!("{ty}: `{lines}` on {a:#x}, {b:#x}"),
                    result,
                    expected,
                });
            }
        }
    }
    text.push_str("}\n");
}

/// A failing case takes a run of its own, so only one in `failure_stride` is tried.
fn check(engine: Engine, failure_stride: usize) {
    for ty in Type::ALL.into_iter().filter(|ty| !ty.is_pointer()) {
        let (operations, mut text, mut cases) = (operations(ty), DRIVER.to_string(), Vec::new());
        operations
            .iter()
            .enumerate()
            .for_each(|(number, operation)| function(number, ty, operation, &mut text, &mut cases));
        let pointers: Vec<String> =
            (0..operations.len()).map(|number| format!("{}: &f{number}", 4 * number)).collect();
        writeln!(text, "global functions: {} align 4 [{}]", 4 * pointers.len(), pointers.join(", ")).unwrap();
        let built = Built::new(&text, false);

        let (passing, failing): (Vec<Case>, Vec<Case>) =
            cases.into_iter().partition(|case| case.expected.is_ok());
        let run =
            built.run(engine, &passing.iter().flat_map(|case| case.request.clone()).collect::<Vec<u8>>());
        let mut answers = run.stdout.as_chunks().0.iter().map(|&answer| u64::from_le_bytes(answer));
        for Case { description, result, expected, .. } in passing {
            let answer =
                answers.next().unwrap_or_else(|| panic!("{description} ended the run: {}", run.stderr));
            let is_nan = |bits| result.is_float() && arithmetic::to_float(result, bits).is_nan();
            assert!(
                Ok(answer) == expected || is_nan(answer) && expected.is_ok_and(is_nan),
                "{description} gave {answer:#x}, not {expected:x?}"
            );
        }
        for Case { description, request, expected, .. } in failing.into_iter().step_by(failure_stride) {
            let run = built.run(engine, &request);
            assert!(
                run.status == 101 && run.stderr.contains(expected.unwrap_err().message()),
                "{description}: {run:?}"
            );
        }
    }
}

#[test]
fn on_the_simulator() {
    check(Engine::Simulator, 17);
}

#[test]
#[ignore = "needs spim"]
fn on_spim() {
    check(Engine::Spim, 211);
}

#[test]
#[ignore = "needs qemu-mipsel"]
fn on_qemu() {
    check(Engine::Qemu, 199);
}
