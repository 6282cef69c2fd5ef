//! Tail-recursion elimination. It turns a call of the function itself, whose results it only returns, into a
//! jump to its start.
//!
//! Endless recursion must still end in a stack overflow, so the loop counts the calls that it stands for.
//! A function with slots is left alone, as the callee might be given their addresses.

use super::ssa;
use crate::base::symbol::Symbol;
use crate::ir::{
    BinaryOp, Block, BlockId, Comparison, Function, FunctionId, Instruction, Operand, Operation, Phi,
    Program, Transfer, Type, Var, Variable, runtime,
};
use crate::opt::analysis::CallGraph;
use crate::opt::edit::{self, Builder};
use crate::opt::manager::ProgramChange;

/// rustc's build cannot nest more calls than this in its 8 MiB of stack.
const MAX_DEPTH: u64 = 1 << 19;

pub(super) fn run(program: &mut Program, calls: &CallGraph) -> Option<ProgramChange> {
    let rewritten: Vec<_> = program
        .functions
        .indices()
        .filter(|&id| calls.functions[id].is_reachable && can_rewrite(program, id))
        .collect();
    rewritten.first()?;
    let overflow = match program.functions.position(|function| function.name == "stack_overflow") {
        Some(id) => program.runtime_function("stack_overflow").filter(|&found| found == id)?,
        None => program.functions.push(runtime::find("stack_overflow")?.declaration(program.target)),
    };
    rewritten.iter().for_each(|&id| rewrite(&mut program.functions[id], id, overflow));
    Some(ProgramChange { kept: None, rewritten })
}

fn can_rewrite(program: &Program, id: FunctionId) -> bool {
    let function = &program.functions[id];
    let mut calls = function.blocks.indices().filter_map(|block| tail_call(function, id, block)).peekable();
    // A panic in the library's code would name the call that is about to vanish.
    function.slots.is_empty()
        && calls.peek().is_some()
        && (calls.all(|call| program.is_in_library(call.location))
            || function.instructions().all(|instruction| !program.is_in_library(instruction.location)))
}

/// The block's last instruction, if that is a call of `id` and only returning its results is left to do.
fn tail_call(function: &Function, id: FunctionId, block: BlockId) -> Option<&Instruction> {
    let call =
        function.blocks[block].instructions.last().filter(|call| call.operation.callee() == Some(id))?;
    let last = match function.blocks[block].terminator.kind {
        Transfer::Jump(next) if function.blocks[next].instructions.is_empty() => next,
        _ => block,
    };
    let Transfer::Return(values) = &function.blocks[last].terminator.kind else { return None };
    let phis = if last == block { &[][..] } else { &function.blocks[last].phis };
    let source = |&value: &Operand| {
        phis.iter().find(|phi| Operand::Var(phi.result) == value).map_or(value, |phi| phi.value_from(block))
    };
    values.iter().map(source).eq(call.results.iter().map(|&result| Operand::Var(result))).then_some(call)
}

fn rewrite(function: &mut Function, id: FunctionId, overflow: FunctionId) {
    let location = function.blocks[Function::ENTRY].terminator.location;
    let block = |name, transfer| edit::empty_block(Symbol::new(name), transfer, location);
    let body = edit::take_block(function, Function::ENTRY);
    let head = function.blocks.push(Block { name: Symbol::new("again"), ..body });
    function.blocks[Function::ENTRY].terminator.kind = Transfer::Jump(head);
    let entries =
        function.blocks.iter_mut().flat_map(|block| &mut block.phis).flat_map(|phi| &mut phi.incoming);
    entries.filter(|entry| entry.0 == Function::ENTRY).for_each(|entry| entry.0 = head);

    let calls_left =
        function.variables.push(Variable { name: Some(Symbol::new("calls_left")), ty: Type::U32 });
    let start = function.blocks[head].start();
    let phi = |result: Var, first: Operand| Phi {
        result,
        incoming: vec![(Function::ENTRY, first)],
        location: start,
    };
    let mut phis: Vec<Phi> = function.parameters.iter().map(|&var| phi(var, Operand::Var(var))).collect();
    phis.push(phi(calls_left, Operand::constant(Type::U32, MAX_DEPTH)));
    let call = Operation::Call { callee: Operand::Function(overflow), arguments: Vec::new() };
    let instructions = vec![Instruction::without_result(call, location)];
    let too_deep = function.blocks.push(Block { instructions, ..block("too_deep", Transfer::Unreachable) });

    for from in function.blocks.indices() {
        let Some(Operation::Call { arguments, .. }) =
            tail_call(function, id, from).map(|call| call.operation.clone())
        else {
            continue;
        };
        let instructions = &mut function.blocks[from].instructions;
        instructions.pop();
        let mut builder =
            Builder { variables: &mut function.variables, instructions, location, target: function.target };
        let [zero, one] = [0, 1].map(|value| Operand::constant(Type::U32, value));
        let fewer = builder.value(Type::U32, Operation::Binary(BinaryOp::Sub, Operand::Var(calls_left), one));
        let condition = builder.value(Type::Bool, Operation::Compare(Comparison::Ne, fewer, zero));
        function.blocks[from].terminator.kind =
            Transfer::Branch { condition, if_true: head, if_false: too_deep };
        phis.iter_mut()
            .zip(arguments.into_iter().chain([fewer]))
            .for_each(|(phi, value)| phi.incoming.push((from, value)));
    }
    function.blocks[head].phis = phis;
    // They held for one call, and the loop stands for many.
    function.promises.clear();
    ssa::rebuild(function);
}
