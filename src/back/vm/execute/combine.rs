//! Superinstructions. Going from one handler to the next costs more than most ops do, so a handler carries
//! out up to four ops. Those after the first stay as they are, for the jumps that lead to them.
//!
//! A *step* is a common action, or two that often go together. There is a handler for each pair of steps.

use std::any::TypeId;
use std::marker::PhantomData;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::compute::{Binary, CheckBounds, Offset, Select, Sum, Widen};
use super::control::{BranchIfLess, BranchInRange, Call, Jump, JumpTable, Return};
use super::transfer::{Load, Store};
use super::{Action, Cpu, Flow, Handler, Selected, Trap, handler};
use crate::ir::BinaryOp::{Add, AddChecked, And, Mul, MulChecked, RemChecked, Shr, Sub, SubChecked, Xor};
use crate::ir::Type::{F64, I32, U8, U32, U64};

/// Two actions in one handler.
struct Then<First, Second>(PhantomData<(First, Second)>);

impl<First: Action, Second: Action> Action for Then<First, Second> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        if let Flow::Jumped = First::run(cpu)? {
            return Ok(Flow::Jumped);
        }
        cpu.op = cpu.op.wrapping_add(1);
        Second::run(cpu)
    }
}

macro_rules! step {
    ($only:ty) => { $only };
    ($first:ty, $second:ty) => { Then<$first, $second> };
}

/// The steps of the second list come only last, as nothing follows them or as they are slow anyway.
macro_rules! steps {
    ([$([$($first:ty),+])*] [$([$($last:ty),+])*]) => {
        /// The actions of each step.
        static STEPS: [&[TypeId]; COUNT] = [$(&[$(TypeId::of::<$first>()),+],)* $(&[$(TypeId::of::<$last>()),+]),*];
        const COUNT: usize = [$(TypeId::of::<step!($($first),+)>(),)* $(TypeId::of::<step!($($last),+)>()),*].len();

        static ALONE: [Handler; COUNT] = [$(handler::<step!($($first),+)>,)* $(handler::<step!($($last),+)>),*];

        /// Thousands of handlers would slow a debug build of rnr down more than they sped it up.
        static PAIRS: &[[Handler; COUNT]] = cfg_select! {
            debug_assertions => { &[row::<Offset>()] }
            _ => { &[$(row::<step!($($first),+)>()),*] }
        };

        const fn row<First: Action>() -> [Handler; COUNT] {
            [$(handler::<Then<First, step!($($first),+)>>,)* $(handler::<Then<First, step!($($last),+)>>),*]
        }
    };
}

// Short names for the actions in the table below.
type IfBelow = BranchIfLess<{ U32 as usize }>;
type IfLess = BranchIfLess<{ I32 as usize }>;
type IfWithin = BranchInRange;
type Check = CheckBounds<{ U32 as usize }>;
type GetField<const SIZE: usize> = Load<SIZE, false>;
type GetItem<const SIZE: usize> = Load<SIZE, true>;
type SetField<const SIZE: usize> = Store<SIZE, false>;
type SetItem<const SIZE: usize> = Store<SIZE, true>;
type AddIndex = Binary<{ AddChecked as usize }, { U32 as usize }>;
type FloatAdd = Binary<{ Add as usize }, { F64 as usize }>;
type FloatMul = Binary<{ Mul as usize }, { F64 as usize }>;

steps! {
    [
        [Offset] [Sum] [Widen] [Jump] [IfBelow] [IfLess] [IfWithin] [Check]
        [GetField<1>] [GetField<4>] [GetField<8>] [GetItem<1>] [GetItem<4>] [GetItem<8>]
        [SetField<4>] [SetField<8>] [SetItem<1>] [SetItem<4>]
        [Binary<{ Mul as usize }, { U64 as usize }>]
        [Binary<{ And as usize }, { U64 as usize }>]
        [Binary<{ Xor as usize }, { U64 as usize }>]
        [Binary<{ Shr as usize }, { U32 as usize }>]
        [AddIndex]
        [Binary<{ AddChecked as usize }, { I32 as usize }>]
        [Binary<{ AddChecked as usize }, { U64 as usize }>]
        [Binary<{ SubChecked as usize }, { I32 as usize }>]
        [Binary<{ SubChecked as usize }, { U32 as usize }>]
        [Binary<{ MulChecked as usize }, { I32 as usize }>]
        [FloatAdd] [FloatMul] [Binary<{ Sub as usize }, { F64 as usize }>]

        [Offset, Offset] [Offset, Jump] [Offset, IfBelow] [Offset, IfLess] [Offset, IfWithin] [Sum, IfBelow]
        [IfWithin, Offset] [GetItem<1>, IfWithin] [GetField<4>, IfWithin]
        [GetField<4>, GetField<4>] [GetItem<4>, GetItem<4>] [SetField<4>, SetField<4>] [SetItem<4>, Offset]
        [AddIndex, Check] [Check, GetItem<1>] [Check, GetItem<4>] [Check, SetItem<4>]
        [FloatMul, FloatMul] [FloatAdd, FloatAdd]
    ]
    [
        [Call] [Offset, Call] [Return] [Select] [SetItem<8>]
        [GetField<1>, JumpTable<{ U8 as usize }>]
        [Binary<{ RemChecked as usize }, { I32 as usize }>]
        [Binary<{ RemChecked as usize }, { U32 as usize }>]
    ]
}

static NUMBERS: LazyLock<FxHashMap<&[TypeId], usize>> =
    LazyLock::new(|| STEPS.into_iter().zip(0..).collect());

/// The handler for each op. `next` gives the op that follows one unless it branches.
pub(in crate::back::vm) fn handlers(ops: &[Selected], next: impl Fn(usize) -> usize) -> Vec<Selected> {
    let action = |index: usize| ops.get(index).map(|op| op.action);
    let step = |actions: &[TypeId]| NUMBERS.get(actions).copied();
    // The step of two ops and the step of one that start at each op.
    let steps_at = |index: usize| {
        let own = ops[index].action;
        [action(next(index)).and_then(|second| step(&[own, second])), step(&[own])]
    };
    let steps: Vec<[Option<usize>; 2]> = (0..ops.len()).map(steps_at).collect();
    let widest = |index: usize| {
        let pairs = steps[index].into_iter().flatten().filter_map(|first| {
            let after = STEPS[first].iter().fold(index, |at, _| next(at));
            let second = steps.get(after)?.iter().find_map(|&step| step)?;
            Some((STEPS[first].len() + STEPS[second].len(), PAIRS.get(first)?[second]))
        });
        let pair = pairs.max_by_key(|&(width, _)| width).map(|(_, handler)| handler);
        pair.or(steps[index][0].map(|step| ALONE[step]))
    };
    let combined =
        |(index, &op): (usize, &Selected)| Selected { handler: widest(index).unwrap_or(op.handler), ..op };
    ops.iter().enumerate().map(combined).collect()
}
