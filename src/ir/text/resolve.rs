//! Turns a listing into a program: looks up its names, gives its literals types, and verifies the result.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::listing::{self, Argument, Binding, Context, Line, Listing, Name, Value};
use super::{TARGET, error_at, literal};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceFile, Span};
use crate::base::symbol::Symbol;
use crate::ir::verify::Place;
use crate::ir::{
    Address, Block, BlockId, Effect, File, FileId, Function, FunctionId, Global, Instruction, Location,
    Opcode, Operand, Operation, Origin, Phi, Pointer, PointerTarget, Program, Slot, Terminator, Transfer,
    Type, Var, Variable, runtime, verify,
};

/// What a step gives, or the first mistake.
type Resolved<T> = Result<T, Box<Diagnostic>>;

const SOURCE: FileId = FileId::from_raw_unchecked(0);
const LIBRARY: FileId = FileId::from_raw_unchecked(1);

pub(super) fn resolve(listing: &Listing, file: &SourceFile) -> Resolved<Program> {
    let mut items = Items::declare(listing, file)?;
    for (id, global) in listing.globals.iter().enumerate() {
        let pointers =
            global.pointers.iter().map(|pointer| items.pointer(pointer)).collect::<Resolved<_>>()?;
        items.program.globals[id].pointers = pointers;
    }
    for (id, function) in listing.functions.iter().enumerate() {
        Body::resolve(&mut items, FunctionId::new(id), function)?;
    }
    verify(&items.program).map_err(|error| {
        let span = match error.place {
            Place::Global(id) => {
                listing.globals.get(id.index()).map_or(Span::default(), |global| global.name.span)
            }
            Place::Function(id, None) => listing.functions[id.index()].name.span,
            Place::Function(id, Some((block, line))) => {
                listing.functions[id.index()].blocks[block.index()].lines[line].span
            }
        };
        error_at(span, error.message)
    })?;
    Ok(items.program)
}

fn define<'a, T>(names: &mut FxHashMap<&'a str, T>, name: &'a Name, meaning: T) -> Resolved<()> {
    match names.insert(&name.text, meaning) {
        None => Ok(()),
        Some(_) => Err(error_at(name.span, format!("`{}` is defined twice", name.text))),
    }
}

/// The program so far, and the names that all its functions share.
struct Items<'a> {
    program: Program,
    addresses: FxHashMap<&'a str, Operand>,
    texts: FxHashMap<&'a [u8], Operand>,
    /// The text being read, if panics are to name its lines.
    own_source: Option<&'a SourceFile>,
}

impl<'a> Items<'a> {
    fn declare(listing: &'a Listing, file: &'a SourceFile) -> Resolved<Self> {
        let mut program = Program { target: TARGET, ..Program::default() };
        program
            .files
            .push(File { name: listing.source.as_ref().unwrap_or(&file.name).clone(), is_library: false });
        program.files.push(File { name: "library".to_owned(), is_library: true });
        let mut addresses = FxHashMap::default();
        for listed in &listing.globals {
            let &listing::Global { mutable, size, align, .. } = listed;
            let (name, bytes) = (Some(listed.name.text.clone()), listed.bytes.clone());
            let global =
                Global { name, origin: Origin::User, mutable, size, align, bytes, pointers: Vec::new() };
            define(&mut addresses, &listed.name, Operand::Global(program.globals.push(global)))?;
        }
        for listed in &listing.functions {
            let origin = if listed.is_library { Origin::Library } else { Origin::User };
            let mut function = Function::empty(listed.name.text.clone(), origin, TARGET);
            function.inline = listed.inline;
            function.results.clone_from(&listed.results);
            function.parameters =
                listed.parameters.iter().map(|p| function.variables.push(variable(p))).collect();
            define(&mut addresses, &listed.name, Operand::Function(program.functions.push(function)))?;
        }
        let own_source = listing.source.is_none().then_some(file);
        Ok(Items { program, addresses, texts: FxHashMap::default(), own_source })
    }

    fn address(&mut self, argument: &'a Argument) -> Resolved<Operand> {
        match &argument.value {
            Value::Text(bytes) => Ok(*self.texts.entry(bytes).or_insert_with(|| {
                Operand::Global(
                    self.program.globals.push(Global::string_literal(bytes.clone(), Origin::User)),
                )
            })),
            Value::Address(name) => {
                if let (false, Some(function)) =
                    (self.addresses.contains_key(name.as_str()), runtime::find(name))
                {
                    let id = self.program.functions.push(function.declaration(TARGET));
                    self.addresses.insert(name, Operand::Function(id));
                }
                let unknown =
                    || error_at(argument.span, format!("there is no function, global or slot `{name}`"));
                self.addresses.get(name.as_str()).copied().ok_or_else(unknown)
            }
            _ => Err(error_at(argument.span, "expected an address or a text")),
        }
    }

    fn pointer(&mut self, pointer: &'a listing::Pointer) -> Resolved<Pointer> {
        let target = match self.address(&pointer.target)? {
            Operand::Global(global) => PointerTarget::Global(global, pointer.addend),
            Operand::Function(function) if pointer.addend == 0 => PointerTarget::Function(function),
            _ => {
                return Err(error_at(
                    pointer.target.span,
                    "nothing can be added to the address of a function",
                ));
            }
        };
        Ok(Pointer { offset: pointer.offset, target })
    }

    fn location(&mut self, line: &Line) -> Location {
        match (&line.place, self.own_source) {
            (Some(place), _) => {
                let file = place.file.as_ref().map_or(SOURCE, |name| {
                    let file = File { name: name.clone(), is_library: false };
                    let files = &mut self.program.files;
                    files.position(|known| *known == file).unwrap_or_else(|| files.push(file))
                });
                Location { file, line: place.line, column: place.column, length: 0 }
            }
            (None, Some(file)) => {
                let (line, column) = file.line_and_column(line.span.start);
                Location { file: SOURCE, line, column, length: 0 }
            }
            (None, None) => Location { file: LIBRARY, line: 0, column: 0, length: 0 },
        }
    }
}

fn variable(binding: &Binding) -> Variable {
    Variable { name: Some(Symbol::new(&binding.name.text)), ty: binding.ty }
}

/// The names inside one function.
struct Body<'a, 'items> {
    items: &'items mut Items<'a>,
    id: FunctionId,
    variables: FxHashMap<&'a str, Var>,
    slots: FxHashMap<&'a str, Operand>,
    labels: FxHashMap<&'a str, BlockId>,
}

impl<'a> Body<'a, '_> {
    fn resolve(items: &mut Items<'a>, id: FunctionId, listed: &'a listing::Function) -> Resolved<()> {
        if listed.blocks.is_empty() {
            return Err(error_at(listed.name.span, "a function needs a block"));
        }
        let (variables, slots, labels) = Default::default();
        let mut body = Body { items, id, variables, slots, labels };
        body.declare_locals(listed)?;
        for block in &listed.blocks {
            let block = body.block(block)?;
            body.items.program.functions[id].blocks.push(block);
        }
        Ok(())
    }

    fn function(&self) -> &Function {
        &self.items.program.functions[self.id]
    }

    fn declare_locals(&mut self, listed: &'a listing::Function) -> Resolved<()> {
        let function = &mut self.items.program.functions[self.id];
        for (binding, &var) in listed.parameters.iter().zip(&function.parameters) {
            define(&mut self.variables, &binding.name, var)?;
        }
        let assigned = listed.blocks.iter().flat_map(|block| &block.lines).flat_map(|line| &line.results);
        for binding in listed.unassigned.iter().chain(assigned) {
            let Name { text, span } = &binding.name;
            let var =
                *self.variables.entry(text).or_insert_with(|| function.variables.push(variable(binding)));
            let ty = function.variables[var].ty;
            if ty != binding.ty {
                return Err(error_at(*span, format!("`{text}` already has the type {ty}")));
            }
        }
        for slot in &listed.slots {
            let name = Some(Symbol::new(&slot.name.text));
            let id = function.slots.push(Slot { name, size: slot.size, align: slot.align });
            define(&mut self.slots, &slot.name, Operand::Slot(id))?;
        }
        let mut blocks = listed.blocks.iter().enumerate();
        blocks.try_for_each(|(index, block)| define(&mut self.labels, &block.label, BlockId::new(index)))
    }

    fn block(&mut self, listed: &'a listing::Block) -> Resolved<Block> {
        let Some((last, lines)) = listed.lines.split_last().filter(|(last, _)| ends_block(last)) else {
            let message = "a block must end in `jump`, `branch`, `switch`, `return` or `unreachable`";
            return Err(error_at(listed.lines.last().map_or(listed.label.span, |line| line.span), message));
        };
        let (mut phis, mut instructions) = (Vec::new(), Vec::new());
        for line in lines {
            let (operands, labels) = (self.operands(line)?, self.labels(line)?);
            let results: SmallVec<_> =
                line.results.iter().map(|result| self.variables[&*result.name.text]).collect();
            match (line.opcode, &results[..]) {
                _ if ends_block(line) => {
                    return Err(error_at(line.span, "this ends the block, so a label must follow"));
                }
                (Opcode::Phi, _) if !instructions.is_empty() => {
                    return Err(error_at(line.span, "phis come first in a block"));
                }
                (Opcode::Phi, &[result]) if labels.len() == operands.len() => {
                    phis.push(Phi {
                        result,
                        incoming: labels.into_iter().zip(operands).collect(),
                        location: self.items.location(line),
                    });
                }
                _ => {
                    let operation = operation(line, operands).filter(|_| labels.is_empty());
                    let operation = operation.ok_or_else(|| misshapen(line))?;
                    instructions.push(Instruction {
                        results,
                        operation,
                        location: self.items.location(line),
                        field: line.field.as_deref().map(Symbol::new),
                    });
                }
            }
        }
        let (operands, labels) = (self.operands(last)?, self.labels(last)?);
        let kind = self.transfer(last.opcode, operands, &labels).filter(|_| last.results.is_empty());
        let terminator =
            Terminator { kind: kind.ok_or_else(|| misshapen(last))?, location: self.items.location(last) };
        Ok(Block { name: Symbol::new(&listed.label.text), phis, instructions, terminator })
    }

    fn labels(&self, line: &Line) -> Resolved<Vec<BlockId>> {
        let block = |Name { text, span }: &Name| {
            self.labels
                .get(text.as_str())
                .copied()
                .ok_or_else(|| error_at(*span, format!("there is no block `{text}`")))
        };
        line.labels.iter().map(block).collect()
    }

    /// Literals come second, as the other operands may imply their types.
    fn operands(&mut self, line: &'a Line) -> Resolved<Vec<Operand>> {
        let named =
            line.arguments.iter().map(|argument| self.named(argument)).collect::<Resolved<Vec<_>>>()?;
        let signature: Vec<Type> = match (line.opcode, named.first()) {
            (Opcode::Call, Some(&Some(Operand::Function(callee)))) => {
                self.items.program.functions[callee].parameter_types().collect()
            }
            (Opcode::Return, _) => self.function().results.clone(),
            _ => Vec::new(),
        };
        let mut context = Context {
            opcode: line.opcode,
            result: line.results.first().map(|result| result.ty),
            peer: named.iter().flatten().next().map(|&operand| self.function().type_of(operand)),
            signature: &signature,
        };
        let mut operands = Vec::new();
        for (position, (argument, named)) in line.arguments.iter().zip(named).enumerate() {
            if let Value::Literal(text, stated) = &argument.value {
                let ty = stated.or(context.implied_type(position)).unwrap_or(literal::default_type(text));
                context.peer.get_or_insert(ty);
                let unfit = || error_at(argument.span, format!("`{text}` is not a value of the type {ty}"));
                operands.push(Operand::Constant(literal::read(text, ty).ok_or_else(unfit)?));
            }
            operands.extend(named);
        }
        Ok(operands)
    }

    fn named(&mut self, argument: &'a Argument) -> Resolved<Option<Operand>> {
        Ok(Some(match &argument.value {
            Value::Literal(..) => return Ok(None),
            Value::Variable(name) => {
                let unknown = || error_at(argument.span, format!("the variable `{name}` is never assigned"));
                Operand::Var(*self.variables.get(name.as_str()).ok_or_else(unknown)?)
            }
            Value::Address(name) if self.slots.contains_key(name.as_str()) => self.slots[name.as_str()],
            Value::Address(_) | Value::Text(_) => self.items.address(argument)?,
        }))
    }

    fn transfer(&self, opcode: Opcode, operands: Vec<Operand>, labels: &[BlockId]) -> Option<Transfer> {
        Some(match (opcode, &operands[..], labels) {
            (Opcode::Jump, [], &[target]) => Transfer::Jump(target),
            (Opcode::Branch, &[condition], &[if_true, if_false]) => {
                Transfer::Branch { condition, if_true, if_false }
            }
            (Opcode::Switch, &[value, ref cases @ ..], &[ref targets @ .., default])
                if cases.len() == targets.len() =>
            {
                let ty = self.function().type_of(value);
                let case = |(case, &target): (&Operand, _)| {
                    Some((case.as_constant().filter(|c| c.ty == ty)?.bits, target))
                };
                Transfer::Switch {
                    value,
                    cases: cases.iter().zip(targets).map(case).collect::<Option<_>>()?,
                    default,
                }
            }
            (Opcode::Return, _, []) => Transfer::Return(operands),
            (Opcode::Unreachable, [], []) => Transfer::Unreachable,
            _ => return None,
        })
    }
}

fn ends_block(line: &Line) -> bool {
    line.opcode.effect() == Effect::Transfers
}

fn misshapen(line: &Line) -> Box<Diagnostic> {
    error_at(line.span, format!("`{}` does not take these operands or results", line.opcode.mnemonic()))
}

fn operation(line: &Line, operands: Vec<Operand>) -> Option<Operation> {
    let address = |base| Some(Address { base, offset: line.attribute.try_into().ok()? });
    let attribute = u32::try_from(line.attribute).ok();
    Some(match (line.opcode, &operands[..]) {
        (Opcode::Copy, &[value]) => Operation::Copy(value),
        (Opcode::Unary(op), &[value]) => Operation::Unary(op, value),
        (Opcode::Binary(op), &[left, right]) => Operation::Binary(op, left, right),
        (Opcode::Compare(comparison), &[left, right]) => Operation::Compare(comparison, left, right),
        (Opcode::Cast, &[value]) => Operation::Cast(value),
        (Opcode::Bitcast, &[value]) => Operation::Bitcast(value),
        (Opcode::Select, &[condition, if_true, if_false]) => {
            Operation::Select { condition, if_true, if_false }
        }
        (Opcode::Element, &[base, index]) => Operation::Element { base, index, stride: attribute? },
        (Opcode::Load, &[base]) => Operation::Load(address(base)?),
        (Opcode::Store, &[base, value]) => Operation::Store(address(base)?, value),
        (Opcode::CopyMemory, &[to, from, size]) => {
            Operation::CopyMemory { to, from, size, align: attribute? }
        }
        (Opcode::FillMemory, &[to, byte, size]) => {
            Operation::FillMemory { to, byte, size, align: attribute? }
        }
        (Opcode::CheckBounds, &[index, length]) => Operation::CheckBounds { index, length },
        (Opcode::Call, &[callee, ref arguments @ ..]) => {
            Operation::Call { callee, arguments: arguments.to_vec() }
        }
        (Opcode::System(call), _) => Operation::System(call, operands),
        _ => return None,
    })
}
