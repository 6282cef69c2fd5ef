//! Makes a valid program that ends, from a seed.
//!
//! It writes text from left to right, and knows the type of what it writes and the state of each variable.

mod expressions;
mod functions;
mod kernels;
mod lifespans;
mod literals;
mod loops;
mod patterns;
mod scope;
mod statements;
mod templates;
mod types;
mod unsafe_code;

use std::ops::Range;

use fastrand::Rng;

use self::functions::Function;
use self::scope::{Access, Variable};
use self::types::Type;

const PRELUDE: &str = "#![allow(warnings, arithmetic_overflow, unconditional_panic)]
fn pick<T>(is_first: bool, first: T, second: T) -> T { if is_first { first } else { second } }
#[inline(never)] fn put<T>(place: &mut T, value: T) { *place = value }
";

const LOUD: &str = r#"#[derive(Debug, Default, PartialEq, PartialOrd)] struct Loud(u32);
impl Clone for Loud { fn clone(&self) -> Loud { println!("clone {}", self.0); Loud(self.0 % 9000 + 1000) } }
impl Drop for Loud { fn drop(&mut self) { println!("drop {}", self.0); } }
"#;

/// Drawn once for each program. Programs that each lean one way find more than those that all mix everything.
struct Style {
    uses_heap: bool,
    /// The percentage of constants that the optimiser is not allowed to see.
    hidden_constants: u32,
    /// The percentage of operations that may panic.
    risks: u32,
    /// The percentage of operations that show how long their temporaries last.
    lifespans: u32,
    /// The percentage of operations that are unsafe code.
    unsafe_code: u32,
    /// The statements and operations in one function, roughly.
    function_size: u32,
}

/// Where control may go from here.
#[derive(Default)]
struct Jumps {
    loops: Vec<String>,
    blocks: Vec<(String, Type)>,
    result: Option<Type>,
}

struct Generator {
    random: Rng,
    style: Style,
    /// The finished part of the program.
    items: String,
    /// The first is an integer.
    types: Vec<Type>,
    functions: Vec<Function>,
    variables: Vec<Variable>,
    jumps: Jumps,
    names: u32,
    last_number: i128,
    expression_depth: u32,
    block_depth: u32,
    /// How much of this function has been written.
    size: u32,
    /// How often the loops around this point repeat it.
    rounds: u64,
    /// About how many statements the calls in this function run.
    work: u64,
}

pub fn program(seed: u64) -> String {
    let mut generator = Generator::new(seed);
    generator.declare_types();
    generator.several(0..3, Generator::declare_constant);
    generator.several(0..4, Generator::declare_function);
    generator.declare_main();
    generator.items
}

impl Generator {
    fn new(seed: u64) -> Generator {
        let mut random = Rng::with_seed(seed);
        let mut one_of = |choices: &[u32]| choices[random.usize(..choices.len())];
        let style = Style {
            uses_heap: one_of(&[0, 0, 1]) == 1,
            hidden_constants: one_of(&[0, 30, 70, 100]),
            risks: one_of(&[0, 0, 0, 0, 4, 12]),
            lifespans: one_of(&[0, 0, 15, 50]),
            unsafe_code: one_of(&[0, 0, 0, 30]),
            function_size: one_of(&[12, 20, 30, 50]),
        };
        let used = |percent, prelude| if percent > 0 { prelude } else { "" };
        Generator {
            random,
            items: [
                PRELUDE,
                used(style.lifespans, lifespans::PRELUDE),
                used(style.unsafe_code, unsafe_code::PRELUDE),
            ]
            .concat(),
            style,
            types: Vec::new(),
            functions: Vec::new(),
            variables: Vec::new(),
            jumps: Jumps::default(),
            names: 0,
            last_number: 0,
            expression_depth: 0,
            block_depth: 0,
            size: 0,
            rounds: 1,
            work: 0,
        }
    }

    fn declare_types(&mut self) {
        self.types = self.several(1..3, Self::new_integer_type);
        let scalars = self.several(0..3, Self::new_scalar_type);
        self.types.extend(scalars);
        if self.chance(35) {
            self.items += LOUD;
            self.types.insert(1, Type::Loud);
        }
        for _ in 0..self.random.usize(..5) {
            let ty = self.new_compound_type();
            self.types.push(ty);
        }
        if self.chance(40) {
            self.types.push(Type::Array(self.types[0].clone().into(), self.random.usize(3..13)));
        }
        self.random.shuffle(&mut self.types[1..]);
    }

    fn declare_constant(&mut self) {
        let ty = self.some_type();
        if ty.is_copy() {
            let (keyword, name, value) =
                (self.one_of(&["const", "static"]), self.fresh("C"), self.literal(&ty));
            self.items += &format!("{keyword} {name}: {ty} = {value};\n");
            self.variables.push(Variable { text: name, ty, access: Access::Read, is_moved: false });
        }
    }

    fn declare_main(&mut self) {
        self.jumps = Jumps::default();
        let first = self.variables.len();
        // Now and then there are more live values than registers.
        let count = if self.chance(12) { 15..30 } else { 2..6 };
        let mut lines = self.several(count, |this| {
            this.size = this.style.function_size - 1;
            this.declaration() + "\n"
        });
        self.size = 0;
        lines.push(self.statements(3..8));
        for function in self.functions.clone() {
            let argument = self.some_type();
            lines.push(format!("println!(\"{{:?}}\", {});\n", self.call_of(&function, &argument)));
        }
        lines.extend((first..self.variables.len()).filter_map(|root| self.show_variable(root)));
        self.items += &format!("pub fn main() {{\n{}}}\n", lines.concat());
    }

    fn is_spent(&self) -> bool {
        self.size >= self.style.function_size
    }

    fn takes_risk(&mut self) -> bool {
        self.chance(self.style.risks)
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn several<T>(&mut self, count: Range<usize>, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.random.usize(count)).map(|_| make(self)).collect()
    }

    fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }
}
