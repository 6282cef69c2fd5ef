//! Random programs that strain the allocator and the frames: more live values than registers, blocks that
//! jump anywhere, and calls with many arguments and results. Each must do on MIPS what it does on the VM.

use std::fmt::Write;

use super::{Built, Engine};
use crate::ir::Type::{self, F32, F64, I8, I32, I64, U16, U32, U64};

const TYPES: [Type; 10] = [I32, I32, U32, U32, I8, U16, I64, U64, F32, F64];
const FUNCTIONS: usize = 6;

struct Signature {
    parameters: Vec<Type>,
    results: Vec<Type>,
}

struct Generator {
    state: u64,
    text: String,
    signatures: Vec<Signature>,
    /// Of the function being written.
    variables: Vec<Type>,
}

impl Generator {
    fn below(&mut self, limit: usize) -> usize {
        self.state =
            self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Few as a rule, and now and then many.
    fn types(&mut self, most: usize) -> Vec<Type> {
        let limit = self.pick(&[3, 5, most]);
        (0..self.below(limit)).map(|_| self.pick(&TYPES)).collect()
    }

    fn constant(&mut self, ty: Type) -> String {
        let number =
            self.pick(&[0, 1, 5, 100, 40_000, 3_000_000]).min(if ty.is_float() { 100 } else { ty.range().1 });
        format!("{number}_{ty}")
    }

    fn operand(&mut self, ty: Type) -> String {
        let choices: Vec<usize> =
            (0..self.variables.len()).filter(|&index| self.variables[index] == ty).collect();
        if choices.is_empty() || self.below(8) == 0 {
            self.constant(ty)
        } else {
            format!("v{}", self.pick(&choices))
        }
    }

    fn operands(&mut self, types: &[Type]) -> String {
        types.iter().map(|&ty| self.operand(ty)).collect::<Vec<_>>().join(", ")
    }

    fn line(&mut self, line: String) {
        writeln!(self.text, "{line}").unwrap();
    }

    fn mix(&mut self, name: &str) {
        self.line(format!("bits: u32 = cast {name}\n sum: u32 = load &hash"));
        self.line(String::from("sum: u32 = mul sum, 31\n sum: u32 = add sum, bits\n store &hash, sum"));
    }

    fn statement(&mut self) {
        let target = self.below(self.variables.len());
        let (ty, other) = (self.variables[target], self.pick(&TYPES));
        let operation = match self.below(12) {
            0 => return self.call(),
            1 => return self.mix(&format!("v{target}")),
            2 | 3 => format!("copy {}", self.operand(ty)),
            4 => format!("cast {}", self.operand(other)),
            5 => {
                let compared = self.operands(&[other; 2]);
                self.line(format!("test: bool = lt {compared}"));
                format!("select test, {}", self.operands(&[ty; 2]))
            }
            6 => {
                let stored = self.operand(ty);
                self.line(format!("store &memory + 8, {stored}"));
                "load &memory + 8".to_string()
            }
            _ if ty.is_float() => format!("{} {}", self.pick(&["add", "sub"]), self.operands(&[ty; 2])),
            _ => format!("{} {}", self.pick(&["add", "sub", "mul", "xor", "shr"]), self.operands(&[ty; 2])),
        };
        self.line(format!("v{target}: {ty} = {operation}"));
    }

    fn call(&mut self) {
        let callee = self.below(FUNCTIONS);
        let (parameters, results) =
            (self.signatures[callee].parameters.clone(), self.signatures[callee].results.clone());
        let names: Vec<String> =
            results.iter().enumerate().map(|(index, ty)| format!("r{callee}_{index}: {ty}")).collect();
        let (assigned, arguments) = (
            if names.is_empty() { String::new() } else { names.join(", ") + " =" },
            self.operands(&parameters),
        );
        let way = self.pick(&["f", "f", "*&f"]);
        self.line(format!("{assigned} call {way}{callee}({arguments})"));
        for (index, ty) in results.into_iter().enumerate() {
            match self.operand(ty) {
                variable if variable.starts_with('v') => {
                    self.line(format!("{variable}: {ty} = copy r{callee}_{index}"))
                }
                _ => self.mix(&format!("r{callee}_{index}")),
            }
        }
    }

    /// Each block spends fuel, and returns when there is none, so that every run ends.
    fn function(&mut self, number: usize) {
        let (parameters, results) =
            (self.signatures[number].parameters.clone(), self.signatures[number].results.clone());
        let declared: Vec<String> =
            parameters.iter().enumerate().map(|(index, ty)| format!("v{index}: {ty}")).collect();
        let gives = results.iter().map(|ty| ty.name()).collect::<Vec<_>>().join(", ");
        let gives = if results.is_empty() { gives } else { format!("-> ({gives})") };
        self.line(format!(
            "fn f{number}({}) {gives} {{\n slot memory: 16 align 8\n entry:",
            declared.join(", ")
        ));
        self.variables = parameters;
        for ty in [vec![U32], self.types(90), self.types(30)].concat() {
            let value = self.operand(ty);
            self.line(format!("v{}: {ty} = copy {value}", self.variables.len()));
            self.variables.push(ty);
        }
        self.line("jump b0".into());
        let count = 1 + self.below(8);
        for block in 0..count {
            self.line(format!(
                "b{block}:\n left: i32 = load &fuel\n left: i32 = sub left, 1\n store &fuel, left"
            ));
            self.line(format!("test: bool = lt left, 0\n branch test, end, work{block}\n work{block}:"));
            (0..self.below(14)).for_each(|_| self.statement());
            let [first, second, third] = [0; 3].map(|_| {
                Some(self.below(count + 1))
                    .filter(|&next| next < count)
                    .map_or("end".into(), |next| format!("b{next}"))
            });
            let (value, mask) = (self.operand(U32), self.pick(&[1, 7]));
            self.line(format!(
                "bits: u32 = cast left\n bits: u32 = add bits, {value}\n bits: u32 = and bits, {mask}"
            ));
            let ending = match self.below(5) {
                0 => format!("return {}", self.operands(&results)),
                1 => format!(
                    "switch bits [0: {first}, 1: {second}, 2: {third}, 4: {first}, 5: end] else {second}"
                ),
                _ => format!("test: bool = eq bits, 0\n branch test, {first}, {second}"),
            };
            self.line(ending);
        }
        self.line("end:".into());
        let observed = self.pick(&[0, self.variables.len()]);
        (0..observed).for_each(|index| self.mix(&format!("v{index}")));
        let returned = self.operands(&results);
        self.line(format!("return {returned}\n}}"));
    }
}

fn program(seed: u64) -> String {
    let text = "global mut fuel: 4 align 4\nglobal mut hash: 4 align 4\n".to_string();
    let mut generator = Generator { state: seed, text, signatures: Vec::new(), variables: Vec::new() };
    generator.signatures = (0..FUNCTIONS)
        .map(|_| Signature { parameters: generator.types(30), results: generator.types(24) })
        .collect();
    (0..FUNCTIONS).for_each(|number| generator.function(number));
    generator.variables.clear();
    generator.line("fn main() {\nentry:".into());
    for _ in 0..10 {
        generator.line("store &fuel, 100".into());
        generator.call();
        generator.line("sum: u32 = load &hash\n call print_u32(sum)\n call print_str(\" \", 1)".into());
    }
    generator.text + "return\n}\n"
}

fn check(engine: Engine, seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let built = Built::new(&program(seed), seed % 2 == 1);
        let expected = built.run(Engine::Vm, b"");
        assert_eq!(expected.stdout.split(|&byte| byte == b' ').count(), 11, "seed {seed}");
        assert_eq!(built.run(engine, b""), expected, "seed {seed}");
    }
}

#[test]
fn on_the_simulator() {
    check(Engine::Simulator, 0..8);
}

#[test]
#[ignore = "needs spim"]
fn on_spim() {
    check(Engine::Spim, 12..24);
}

#[test]
#[ignore = "needs qemu-mipsel"]
fn on_qemu() {
    check(Engine::Qemu, 24..64);
}
