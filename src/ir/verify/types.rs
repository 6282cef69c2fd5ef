//! The types that each operation takes and gives.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::{check_alignment, require};
use crate::ir::Type::{Bool, U8, U32};
use crate::ir::{
    BinaryOp, Constant, Function, Instruction, Operand, Operation, Phi, PortableType, Program, Transfer,
    Type, UnaryOp,
};

/// Of an instruction's operands, or of its results.
type Types = SmallVec<[Type; 8]>;

fn list(types: &[Type]) -> String {
    format!("({})", types.iter().map(|ty| ty.name()).collect::<Vec<_>>().join(", "))
}

pub(super) fn check_phi(function: &Function, phi: &Phi) -> Result<(), String> {
    let expected = function.variables[phi.result].ty;
    phi.incoming.iter().map(|entry| function.type_of(entry.1)).try_for_each(|found| {
        require(found == expected, || format!("a phi of type {expected} has an entry of type {found}"))
    })
}

pub(super) fn check_instruction(
    program: &Program,
    function: &Function,
    instruction: &Instruction,
) -> Result<(), String> {
    let operation = &instruction.operation;
    let mnemonic = operation.opcode().mnemonic();
    let mut operands = Types::new();
    operation.for_each_operand(|operand| operands.push(function.type_of(operand)));
    let results: Types = instruction.results.iter().map(|&var| function.variables[var].ty).collect();
    if let Operation::CopyMemory { align, .. } | Operation::FillMemory { align, .. } = *operation {
        check_alignment(align)?;
    }
    let (takes, gives) = signature(program, operation, &operands, &results)
        .ok_or_else(|| format!("there is no `{mnemonic}` from {} to {}", list(&operands), list(&results)))?;
    let (subject, skipped) = match *operation {
        Operation::Call { callee: Operand::Function(id), .. } => (program.functions[id].name.as_str(), 1),
        _ => (mnemonic, 0),
    };
    let (takes, operands) = (&takes[skipped..], &operands[skipped..]);
    require(takes == operands, || format!("`{subject}` takes {}, not {}", list(takes), list(operands)))?;
    require(gives == results, || format!("`{subject}` gives {}, not {}", list(&gives), list(&results)))?;
    let distinct =
        instruction.results.iter().enumerate().all(|(at, var)| !instruction.results[..at].contains(var));
    require(distinct, || "one variable takes two results".into())
}

/// What an operation must take and give, going by the types that it is free to choose.
fn signature(
    program: &Program,
    operation: &Operation,
    operands: &[Type],
    results: &[Type],
) -> Option<(Types, Types)> {
    let target = program.target;
    let (ptr, size) = (Type::pointer(target), Type::usize(target));
    let is_index = |ty| ty == size || ty == Type::isize(target);
    let of = |takes: &[Type], gives: &[Type]| Some((Types::from_slice(takes), Types::from_slice(gives)));
    match (operation, operands, results) {
        (Operation::Copy(_), &[ty], _) => of(&[ty], &[ty]),
        (Operation::Unary(op, _), &[ty], _) if unary_applies(*op, ty) => of(&[ty], &[ty]),
        (Operation::Binary(op, ..), &[ty, right], _) if binary_applies(*op, ty) => {
            let right = if op.is_shift() && right.is_integer() { right } else { ty };
            of(&[ty, right], &[if op.is_overflow_test() { Bool } else { ty }])
        }
        (Operation::Compare(..), &[ty, _], _) => of(&[ty, ty], &[Bool]),
        (Operation::Cast(_), &[from], &[to]) if to != Bool => of(&[from], &[to]),
        (Operation::Bitcast(_), &[from], &[to]) if from.size() == to.size() => of(&[from], &[to]),
        (Operation::Select { .. }, &[_, ty, _], _) => of(&[Bool, ty, ty], &[ty]),
        (Operation::Element { .. }, &[_, index], _) if is_index(index) => of(&[ptr, index], &[ptr]),
        (Operation::Load(_), _, &[ty]) => of(&[ptr], &[ty]),
        (Operation::Store(..), &[_, ty], _) => of(&[ptr, ty], &[]),
        (Operation::CopyMemory { .. }, ..) => of(&[ptr, ptr, size], &[]),
        (Operation::FillMemory { .. }, ..) => of(&[ptr, U8, size], &[]),
        (Operation::CheckBounds { .. }, &[index, _], _) if is_index(index) => of(&[index, size], &[]),
        (Operation::Call { callee: Operand::Function(id), .. }, ..) => {
            let callee = &program.functions[*id];
            let mut takes: Types = smallvec![ptr];
            takes.extend(callee.parameters.iter().filter_map(|&var| Some(callee.variables.get(var)?.ty)));
            of(&takes, &callee.results)
        }
        (Operation::Call { .. }, &[callee, ..], _) if callee == ptr => of(operands, results),
        (Operation::System(call, _), ..) => {
            let on_target = |types: &[PortableType]| types.iter().map(|ty| ty.on(target)).collect();
            Some((on_target(call.signature().0), on_target(call.signature().1)))
        }
        _ => None,
    }
}

fn unary_applies(op: UnaryOp, ty: Type) -> bool {
    match op {
        UnaryOp::Neg => ty.is_integer() || ty.is_float(),
        UnaryOp::NegChecked => ty.is_signed(),
        UnaryOp::Not => ty.is_integer() || ty == Bool,
        UnaryOp::Sqrt => ty.is_float(),
        UnaryOp::LeadingZeros => ty == U32,
    }
}

fn binary_applies(op: BinaryOp, ty: Type) -> bool {
    match op {
        BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div => ty.is_integer() || ty.is_float(),
        BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => ty.is_integer() || ty == Bool,
        _ => ty.is_integer(),
    }
}

pub(super) fn check_transfer(function: &Function, transfer: &Transfer) -> Result<(), String> {
    let found: Types = transfer.operands().iter().map(|&operand| function.type_of(operand)).collect();
    match transfer {
        Transfer::Jump(_) | Transfer::Unreachable => Ok(()),
        Transfer::Branch { .. } => {
            require(found[0] == Bool, || format!("`branch` takes bool, not {}", found[0]))
        }
        Transfer::Switch { cases, .. } => {
            let ty = found[0];
            require(ty.is_integer(), || format!("`switch` takes an integer, not {ty}"))?;
            let mut seen = FxHashSet::default();
            cases.iter().try_for_each(|&(bits, _)| {
                let case = Constant::new(ty, bits);
                require(case.bits == bits, || format!("the case {bits} is not a value of {ty}"))?;
                require(seen.insert(bits), || format!("the case {} comes twice", case.value()))
            })
        }
        Transfer::Return(_) => require(found[..] == function.results, || {
            format!("the function returns {}, not {}", list(&function.results), list(&found))
        }),
    }
}
