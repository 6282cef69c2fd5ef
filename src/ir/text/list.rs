//! Makes the listing of a program.

use index_vec::IndexVec;
use indexmap::IndexSet;

use super::listing::{self, Argument, Binding, Line, Listing, Name, Place, Value};
use super::names::{LocalNames, Namespace};
use super::{TARGET, literal};
use crate::base::source::Span;
use crate::ir::{
    Block, BlockId, Constant, Effect, FileId, Function, Global, GlobalId, Instruction, Opcode, Operand,
    Operation, Origin, PointerTarget, Program, Transfer, Var, runtime,
};

/// See `Excerpt` for `is_brief`.
pub(super) fn list(program: &Program, only: super::Only, is_brief: bool) -> Listing {
    let lister = Lister { has_places: !is_brief, ..Lister::new(program) };
    let mut functions: Vec<_> = program.functions.iter().filter(|f| f.origin != Origin::Runtime).collect();
    functions.retain(|function| only.is_none_or(|is_shown| is_shown(function)));
    functions.sort_by_key(|function| function.origin);
    let globals: Vec<GlobalId> = match only {
        None => {
            program.globals.indices().filter(|&id| program.globals[id].origin != Origin::Runtime).collect()
        }
        Some(_) if is_brief => users_globals_in(program, &functions).into_iter().collect(),
        Some(_) => Vec::new(),
    };
    let global = |id: GlobalId| Some(lister.global(&program.globals[id], lister.globals[id].as_ref()?));
    Listing {
        source: lister.source.filter(|_| !is_brief).map(|file| program.files[file].name.clone()),
        globals: globals.into_iter().filter_map(global).collect(),
        functions: functions.into_iter().map(|function| lister.function(function).0).collect(),
    }
}

/// In the order in which the functions name them, and then those that these point to.
fn users_globals_in(program: &Program, functions: &[&Function]) -> IndexSet<GlobalId> {
    let (mut found, mut next) = (IndexSet::new(), 0);
    let is_users = |id: GlobalId| program.globals[id].origin == Origin::User;
    for function in functions {
        function.for_each_operand(|operand| match operand {
            Operand::Global(id) if is_users(id) => _ = found.insert(id),
            _ => {}
        });
    }
    while let Some(&id) = found.get_index(next) {
        found.extend(program.globals[id].pointers.iter().filter_map(|pointer| match pointer.target {
            PointerTarget::Global(id, _) if is_users(id) => Some(id),
            _ => None,
        }));
        next += 1;
    }
    found
}

fn name(text: &str) -> Name {
    Name { text: text.to_owned(), span: Span::default() }
}

fn argument(value: Value) -> Argument {
    Argument { value, span: Span::default() }
}

fn constant(constant: Constant) -> Argument {
    argument(Value::Literal(literal::spell(constant), Some(constant.ty)))
}

fn is_string_literal(global: &Global) -> bool {
    let is_plain = !global.mutable && global.align == 1 && global.pointers.is_empty();
    global.name.is_none() && is_plain && global.bytes.len() == global.size as usize
}

/// The names that all functions of a program share.
pub(super) struct Lister<'a> {
    program: &'a Program,
    source: Option<FileId>,
    has_places: bool,
    /// `None` for a string literal.
    globals: IndexVec<GlobalId, Option<String>>,
}

impl<'a> Lister<'a> {
    pub fn new(program: &'a Program) -> Self {
        assert_eq!(program.target, TARGET, "the IR's formats cannot name another target");
        let mut addresses = Namespace::default();
        program.functions.iter().for_each(|function| _ = addresses.claim(&function.name));
        let globals = program.globals.iter().map(|global| match &global.name {
            Some(name) => Some(addresses.claim(name)),
            None => (!is_string_literal(global)).then(|| addresses.claim_numbered("data", 0)),
        });
        let globals = globals.collect();
        Lister { program, source: program.files.position(|file| !file.is_library), has_places: true, globals }
    }

    fn global(&self, global: &Global, global_name: &str) -> listing::Global {
        let pointers = global.pointers.iter().map(|pointer| {
            let (target, addend) = match pointer.target {
                PointerTarget::Global(id, addend) => (self.global_address(id), addend),
                PointerTarget::Function(id) => (Value::Address(self.program.functions[id].name.clone()), 0),
            };
            listing::Pointer { offset: pointer.offset, target: argument(target), addend }
        });
        let used = global.bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        let used = used.next_multiple_of(global.align as usize).min(global.bytes.len());
        let &Global { mutable, size, align, .. } = global;
        let bytes = global.bytes[..used].to_vec();
        listing::Global { name: name(global_name), mutable, size, align, bytes, pointers: pointers.collect() }
    }

    fn global_address(&self, id: GlobalId) -> Value {
        self.globals[id]
            .clone()
            .map_or_else(|| Value::Text(self.program.globals[id].bytes.clone()), Value::Address)
    }

    pub fn function(&self, function: &Function) -> (listing::Function, LocalNames) {
        let mut addresses = Namespace::default();
        function.for_each_operand(|operand| match operand {
            Operand::Function(id) => _ = addresses.try_claim(&self.program.functions[id].name),
            Operand::Global(id) if let Some(name) = &self.globals[id] => _ = addresses.try_claim(name),
            _ => {}
        });
        let body = BodyLister { outer: self, function, names: LocalNames::new(function, addresses) };
        let slots = function.slots.iter().zip(&body.names.slots);
        let listed = listing::Function {
            name: name(&function.name),
            is_library: function.origin == Origin::Library,
            inline: function.inline,
            parameters: body.bindings(&function.parameters),
            results: function.results.clone(),
            slots: slots
                .map(|(slot, text)| listing::Slot { name: name(text), size: slot.size, align: slot.align })
                .collect(),
            unassigned: body.bindings(&body.names.unassigned),
            blocks: function.blocks.iter_enumerated().map(|(id, block)| body.block(id, block)).collect(),
        };
        (listed, body.names)
    }

    /// Only a place that a panic message could name is written down.
    fn place(&self, instruction: &Instruction) -> Option<Place> {
        let can_be_named = match instruction.operation {
            Operation::Call { callee: Operand::Function(id), .. } => {
                let callee = &self.program.functions[id];
                callee.origin != Origin::Runtime || runtime::reports_location(&callee.name)
            }
            ref operation => matches!(operation.effect(), Effect::Panics | Effect::Anything),
        };
        let at = instruction.location;
        (self.has_places && can_be_named && !self.program.is_in_library(at)).then(|| {
            let file = (Some(at.file) != self.source).then(|| self.program.files[at.file].name.clone());
            Place { file, line: at.line, column: at.column }
        })
    }
}

/// The names inside one function.
struct BodyLister<'a> {
    outer: &'a Lister<'a>,
    function: &'a Function,
    names: LocalNames,
}

impl BodyLister<'_> {
    fn bindings(&self, variables: &[Var]) -> Vec<Binding> {
        let binding = |&var: &Var| Binding {
            name: name(&self.names.variables[var]),
            ty: self.function.variables[var].ty,
        };
        variables.iter().map(binding).collect()
    }

    fn argument(&self, operand: Operand) -> Argument {
        argument(match operand {
            Operand::Var(var) => Value::Variable(self.names.variables[var].clone()),
            Operand::Constant(value) => return constant(value),
            Operand::Slot(slot) => Value::Address(self.names.slots[slot].clone()),
            Operand::Global(global) => self.outer.global_address(global),
            Operand::Function(id) => Value::Address(self.outer.program.functions[id].name.clone()),
        })
    }

    fn line(&self, opcode: Opcode, results: &[Var], labels: impl IntoIterator<Item = BlockId>) -> Line {
        let labels = labels.into_iter().map(|block| name(&self.names.blocks[block])).collect();
        let results = self.bindings(results);
        Line {
            results,
            opcode,
            arguments: Vec::new(),
            labels,
            attribute: 0,
            place: None,
            field: None,
            span: Span::default(),
        }
    }

    fn block(&self, id: BlockId, block: &Block) -> listing::Block {
        let phis = block.phis.iter().map(|phi| Line {
            arguments: phi.incoming.iter().map(|entry| self.argument(entry.1)).collect(),
            ..self.line(Opcode::Phi, &[phi.result], phi.incoming.iter().map(|entry| entry.0))
        });
        let instructions = block.instructions.iter().map(|instruction| self.instruction(instruction));
        let lines = phis.chain(instructions).chain([self.transfer(&block.terminator.kind)]).collect();
        listing::Block { label: name(&self.names.blocks[id]), lines }
    }

    fn instruction(&self, instruction: &Instruction) -> Line {
        let mut line = self.line(instruction.operation.opcode(), &instruction.results, []);
        instruction.operation.for_each_operand(|operand| line.arguments.push(self.argument(operand)));
        line.attribute = match instruction.operation {
            Operation::Load(address) | Operation::Store(address, _) => address.offset.into(),
            Operation::Element { stride, .. } => stride.into(),
            Operation::CopyMemory { align, .. } | Operation::FillMemory { align, .. } => align.into(),
            _ => 0,
        };
        let field = instruction.field.filter(|_| listing::can_name_field(line.opcode));
        Line { place: self.outer.place(instruction), field: field.map(|field| field.to_string()), ..line }
    }

    fn transfer(&self, transfer: &Transfer) -> Line {
        let mut line = self.line(transfer.opcode(), &[], transfer.successors());
        line.arguments.extend(transfer.operands().iter().map(|&operand| self.argument(operand)));
        if let Transfer::Switch { value, cases, .. } = transfer {
            let ty = self.function.type_of(*value);
            line.arguments.extend(cases.iter().map(|case| constant(Constant::new(ty, case.0))));
        }
        line
    }
}
