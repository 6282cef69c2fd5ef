//! Functions, trait methods and closures, and calls of them. A function calls only earlier ones, and itself
//! with less fuel.

use std::mem;

use super::scope::Access;
use super::types::Type;
use super::{Generator, Jumps};

/// About how many statements a call may run, counting the loops around it.
const MOST_WORK: u64 = 3_000;

#[derive(Clone)]
pub struct Function {
    /// What to call, as a template.
    callee: String,
    /// A parameter is a reference, unless its access is `Move`.
    parameters: Vec<(Type, Access)>,
    result: Type,
    is_generic: bool,
    is_closure: bool,
    work: u64,
}

impl Generator {
    pub(super) fn declare_function(&mut self) {
        let (name, kind) = (self.fresh("f"), self.random.u32(..10));
        let is_generic = kind < 2;
        let types = self.types.clone();
        if is_generic {
            self.types.insert(1, Type::Parameter);
            self.types.insert(2, Type::Option(Type::Parameter.into()));
        }
        let most = if self.chance(20) { 11 } else { 5 };
        let parameters = self.several(0..most, Self::parameter);
        let (callee, result) = (format!("{name}("), self.some_type());
        let mut function = Function { callee, parameters, result, is_generic, is_closure: false, work: 0 };
        let attribute = self.one_of(&["", "", "#[inline(never)] "]);
        self.work = 0;
        let item = match kind {
            0 | 1 => {
                function.callee = format!("{name}::<$t>(");
                let bounds = "Clone + std::fmt::Debug + Default + PartialOrd";
                format!("{attribute}fn {name}<T: {bounds}>({}", self.definition(&function, None))
            }
            2 | 3 => {
                function.callee = format!("{name}($i as u8 % 4, ");
                let definition = self.definition(&function, Some(&name));
                self.work *= 15;
                format!("fn {name}(fuel: u8, {definition}")
            }
            4 => {
                function.callee = format!("(if $b {{ {name} }} else {{ {name}b }})(");
                format!(
                    "fn {name}({}fn {name}b({}",
                    self.definition(&function, None),
                    self.definition(&function, None)
                )
            }
            5 => self.trait_with_two_impls(&name, &mut function),
            _ => format!("{attribute}fn {name}({}", self.definition(&function, None)),
        };
        self.items += &item;
        self.functions.push(Function { work: self.work, ..function });
        self.types = types;
    }

    fn trait_with_two_impls(&mut self, name: &str, function: &mut Function) -> String {
        function.callee = format!("pick::<&dyn T{name}>($b, &7u8, &()).{name}(");
        let parameters: String =
            function.parameters.iter().map(|parameter| format!("_: {}, ", spell(parameter))).collect();
        let mut item =
            format!("trait T{name} {{ fn {name}(&self, {parameters}) -> {}; }}\n", function.result);
        for ty in ["u8", "()"] {
            item += &format!(
                "impl T{name} for {ty} {{\nfn {name}(&self, {}}}\n",
                self.definition(function, None)
            );
        }
        item
    }

    fn parameter(&mut self) -> (Type, Access) {
        let (ty, access) =
            (self.some_type(), self.one_of(&[Access::Read, Access::Write, Access::Move, Access::Move]));
        match ty.element() {
            Some(element) if ty.is_sequence() && access != Access::Move && self.chance(60) => {
                (Type::Slice(element.clone().into()), access)
            }
            _ => (ty, access),
        }
    }

    fn bind_parameters(&mut self, function: &Function) -> String {
        let declare = |parameter @ (ty, access): &(Type, Access)| match access {
            Access::Move => format!("mut {}: {ty}", self.bind(ty)),
            _ => format!("{}: {}", self.bind_reference(ty, *access), spell(parameter)),
        };
        function.parameters.iter().map(declare).collect::<Vec<_>>().join(", ")
    }

    /// The text from the first parameter on.
    fn definition(&mut self, function: &Function, recursive_name: Option<&str>) -> String {
        let result = &function.result;
        self.size = 0;
        self.jumps = Jumps { result: Some(result.clone()), ..Jumps::default() };
        let text = self.scoped(|this| {
            let parameters = this.bind_parameters(function);
            let mut body = this.statements(0..5);
            let last = match recursive_name {
                Some(name) => {
                    let base = this.scoped(|this| this.value(result));
                    body += &format!("if fuel == 0 {{ return {base}; }}\n");
                    let itself = Function { callee: format!("{name}(fuel - 1, "), ..function.clone() };
                    let around = match result {
                        Type::Integer(_) => {
                            this.one_of(&["@", "@ ^ $x", "$x.wrapping_add(@)", "@.wrapping_mul(@)"])
                        }
                        _ => this.one_of(&["@", "pick($b, @, $x)"]),
                    };
                    let pieces = around.split('@').enumerate().map(|(index, piece)| {
                        let call = if index > 0 { this.call_of(&itself, result) } else { String::new() };
                        call + &this.fill(piece, result)
                    });
                    pieces.collect()
                }
                None => this.value(result),
            };
            format!("{parameters}) -> {result} {{\n{body}{last}\n}}\n")
        });
        self.work += u64::from(self.size);
        text
    }

    /// Calls a function that gives `wanted`, if there is one.
    pub(super) fn call(&mut self, wanted: Option<&Type>) -> Option<String> {
        let index = self.random.choice(0..self.functions.len())?;
        let function = self.functions[index].clone();
        let argument = wanted
            .filter(|_| function.result == Type::Parameter)
            .cloned()
            .unwrap_or_else(|| self.some_type());
        let result = if function.is_generic {
            function.result.with_parameter(&argument)
        } else {
            function.result.clone()
        };
        let is_castable = [Some(&result), wanted].iter().all(|ty| matches!(ty, Some(Type::Integer(_))));
        if self.rounds * function.work > MOST_WORK
            || wanted.is_some_and(|wanted| *wanted != result) && !is_castable
        {
            return None;
        }
        // A closure is borrowed while its arguments are evaluated.
        self.functions.remove(index);
        let call = self.call_of(&function, &argument);
        self.functions.insert(index, function);
        Some(
            wanted
                .filter(|wanted| **wanted != result)
                .map_or(call.clone(), |wanted| format!("({call} as {wanted})")),
        )
    }

    pub(super) fn call_of(&mut self, function: &Function, argument: &Type) -> String {
        self.work += self.rounds * function.work;
        self.scoped(|this| {
            let callee = this.fill(&function.callee, argument);
            let arguments = function.parameters.iter().map(|(ty, access)| {
                this.argument(
                    &if function.is_generic { ty.with_parameter(argument) } else { ty.clone() },
                    *access,
                )
            });
            format!("{callee}{})", arguments.collect::<Vec<_>>().join(", "))
        })
    }

    fn argument(&mut self, ty: &Type, access: Access) -> String {
        let reference = if access == Access::Read { "&" } else { "&mut " };
        match ty {
            _ if access == Access::Move => self.value(ty),
            Type::Slice(element) => {
                match self.place(access, |own| own.is_sequence() && own.element() == Some(element)) {
                    Some(sequence) => {
                        let slice = self.slice_of(&sequence);
                        self.borrow(&slice, access)
                    }
                    None => format!("{reference}[{}, {}]", self.value(element), self.value(element)),
                }
            }
            _ => match self.place(access, |own| own == ty) {
                Some(place) => self.borrow(&place, access),
                None => format!("{reference}({{ {} }})", self.value(ty)),
            },
        }
    }

    /// A closure that runs `rounds` times can neither move what is outside it nor jump there.
    pub(super) fn in_closure<T>(&mut self, rounds: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let (jumps, functions) = (mem::take(&mut self.jumps), self.functions.clone());
        self.functions.retain(|function| !function.is_closure);
        self.rounds *= rounds;
        let result = self.scoped(|this| {
            this.restrict_all(Access::Write);
            work(this)
        });
        self.rounds /= rounds;
        (self.jumps, self.functions) = (jumps, functions);
        result
    }

    /// A block that declares a closure and calls it.
    pub(super) fn closure_block(&mut self) -> String {
        let (name, is_move) = (self.fresh("c"), self.chance(30));
        let (parameters, result) = (self.several(0..3, Self::parameter), self.some_type());
        let callee = format!("{name}(");
        let closure = Function { callee, parameters, result, is_generic: false, is_closure: true, work: 100 };
        let captures: Vec<Access> =
            (0..self.variables.len()).map(|root| self.capture(root, is_move)).collect();
        let definition = self.in_closure(4, |this| {
            captures.iter().enumerate().for_each(|(root, access)| this.restrict(root, *access));
            let parameters = this.bind_parameters(&closure);
            this.jumps.result = Some(closure.result.clone());
            format!("|{parameters}| -> {} {}", closure.result, this.block_with_value(0..3, &closure.result))
        });
        self.scoped(|this| {
            for (root, access) in captures.into_iter().enumerate() {
                match access {
                    Access::Nothing => {}
                    _ if is_move => this.variables[root].is_moved |= !this.variables[root].ty.is_copy(),
                    Access::Read => this.restrict(root, Access::Read),
                    _ => this.restrict(root, Access::Nothing),
                }
            }
            let first_call = this.call_of(&closure, &Type::Bool);
            this.functions.push(closure);
            let rest = this.statements(1..4);
            this.functions.pop();
            format!(
                "{{\nlet mut {name} = {}{definition};\n{first_call};\n{rest}}}",
                if is_move { "move " } else { "" }
            )
        })
    }

    fn capture(&mut self, root: usize, is_move: bool) -> Access {
        let own = self.variables[root].access;
        let wanted = self.one_of(&[Access::Nothing, Access::Read, Access::Write]);
        if is_move && own != Access::Move { Access::Nothing } else { wanted.min(own) }
    }
}

fn spell((ty, access): &(Type, Access)) -> String {
    match access {
        Access::Move => ty.to_string(),
        Access::Write => format!("&mut {ty}"),
        _ => format!("&{ty}"),
    }
}
