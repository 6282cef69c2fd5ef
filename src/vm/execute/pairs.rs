//! Superinstructions. Going from one op to the next costs more than most ops do, so for each pair of
//! common actions there is a handler that does both. The second op stays as it is, for jumps that lead to it.

use std::any::TypeId;
use std::marker::PhantomData;

use super::compute::{Binary, CheckBounds, Move};
use super::control::{Branch, BranchInRange, Call, Jump, JumpTable, Return};
use super::transfer::{Based, Element, Indexed, Load, Store};
use super::{Action, Cpu, Flow, Handler, Immediate, InRegister, Latest, Selected, Trap, handler};
use crate::ir::BinaryOp::{Add, AddChecked, And, Mul, MulChecked, Shr, Sub, SubChecked};
use crate::ir::Comparison::{Eq, Le, Lt, Ne};
use crate::ir::Type::{F64, I32, U8, U32, U64};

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

/// Makes `$name`, which finds the handler for any action of the first list followed by one of either list.
macro_rules! pairs {
    ($name:ident: [$($first:ty),* $(,)?], [$($last:ty),* $(,)?]) => {
        fn $name(first: TypeId, second: TypeId) -> Option<Handler> {
            const ACTIONS: &[TypeId] = &[$(TypeId::of::<$first>(),)* $(TypeId::of::<$last>()),*];
            const fn row<First: Action>() -> [Handler; ACTIONS.len()] {
                [$(handler::<Then<First, $first>>,)* $(handler::<Then<First, $last>>),*]
            }
            static TABLE: &[[Handler; ACTIONS.len()]] = &[$(row::<$first>()),*];
            let index = |action| ACTIONS.iter().position(|&listed| listed == action);
            Some(TABLE.get(index(first)?)?[index(second)?])
        }
    };
}

type Integer<const OP: usize, const TYPE: usize, Right> = Binary<OP, TYPE, InRegister, Right>;
type BranchOn<const COMPARISON: usize, const TYPE: usize> =
    Branch<COMPARISON, TYPE, true, InRegister, InRegister>;

pairs!(integer_pair: [
    Move<InRegister>,
    Move<Immediate>,
    Integer<{ Add as usize }, { U64 as usize }, InRegister>,
    Integer<{ Add as usize }, { U64 as usize }, Immediate>,
    Integer<{ Sub as usize }, { U64 as usize }, InRegister>,
    Integer<{ And as usize }, { U64 as usize }, Immediate>,
    Integer<{ Shr as usize }, { U32 as usize }, Immediate>,
    Integer<{ AddChecked as usize }, { I32 as usize }, InRegister>,
    Integer<{ AddChecked as usize }, { I32 as usize }, Immediate>,
    Integer<{ AddChecked as usize }, { U32 as usize }, InRegister>,
    Integer<{ AddChecked as usize }, { U32 as usize }, Immediate>,
    Integer<{ SubChecked as usize }, { I32 as usize }, InRegister>,
    Integer<{ SubChecked as usize }, { U32 as usize }, InRegister>,
    Integer<{ MulChecked as usize }, { I32 as usize }, InRegister>,
    CheckBounds<{ U32 as usize }, InRegister>,
    CheckBounds<{ U32 as usize }, Immediate>,
    Element<Indexed>,
    Load<1, Based>,
    Load<1, Indexed>,
    Load<4, Based>,
    Load<4, Indexed>,
    Store<1, Indexed, Immediate>,
    Store<4, Based, InRegister>,
    Store<4, Indexed, InRegister>,
    BranchInRange,
    BranchOn<{ Eq as usize }, { U32 as usize }>,
    BranchOn<{ Ne as usize }, { U32 as usize }>,
    BranchOn<{ Lt as usize }, { U32 as usize }>,
    BranchOn<{ Le as usize }, { U32 as usize }>,
    BranchOn<{ Lt as usize }, { I32 as usize }>,
    BranchOn<{ Le as usize }, { I32 as usize }>,
], [Jump, JumpTable<{ U8 as usize }>, Call, Return<InRegister>, Return<Immediate>]);

type Float<const OP: usize, Left, Right> = Binary<OP, { F64 as usize }, Left, Right>;

pairs!(float_pair: [
    Load<8, Based>,
    Load<8, Indexed>,
    Float<{ Add as usize }, InRegister, InRegister>,
    Float<{ Add as usize }, Latest, InRegister>,
    Float<{ Sub as usize }, InRegister, InRegister>,
    Float<{ Sub as usize }, Latest, InRegister>,
    Float<{ Sub as usize }, InRegister, Latest>,
    Float<{ Mul as usize }, InRegister, InRegister>,
    Float<{ Mul as usize }, Latest, InRegister>,
], [Store<8, Based, InRegister>, Store<8, Indexed, InRegister>]);

/// The action for an op that is followed by `second`: `first`, or both at once.
pub(in crate::vm) fn fuse(first: Selected, second: Selected) -> Selected {
    let pair = integer_pair(first.action, second.action).or_else(|| float_pair(first.action, second.action));
    Selected { handler: pair.unwrap_or(first.handler), ..first }
}
