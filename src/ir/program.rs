//! A program is functions and globals; a function is blocks of instructions over typed variables.

use std::hash::{Hash, Hasher};

use index_vec::{IndexVec, define_index_type};

use super::{Instruction, Operand, Terminator, Type};
use crate::base::symbol::Symbol;
use crate::base::target::Target;

define_index_type! {
    /// A function of one program.
    pub(crate) struct FunctionId = u32;
}
define_index_type! {
    /// A global of one program.
    pub(crate) struct GlobalId = u32;
}
define_index_type! {
    /// A source file of one program.
    pub(crate) struct FileId = u32;
}
define_index_type! {
    /// A block of one function.
    pub(crate) struct BlockId = u32;
}
define_index_type! {
    /// A variable of one function: a virtual register.
    pub(crate) struct Var = u32;
}
define_index_type! {
    /// A slot of one function.
    pub(crate) struct SlotId = u32;
}

/// A run calls the function named `main`, then the runtime's `exit` with its `i32` result, or with 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Program {
    /// The machine that it is for, which decides the width of `ptr` and of sizes and indices.
    pub target: Target,
    pub functions: IndexVec<FunctionId, Function>,
    pub globals: IndexVec<GlobalId, Global>,
    pub files: IndexVec<FileId, File>,
}

impl Program {
    /// The function that a run starts with.
    pub fn main(&self) -> Option<FunctionId> {
        self.functions.position(|function| function.name == "main")
    }

    /// The runtime's function of this name, if it is declared or linked.
    pub fn runtime_function(&self, name: &str) -> Option<FunctionId> {
        self.functions.position(|function| function.origin == Origin::Runtime && function.name == name)
    }

    /// Whether a panic would pass over this place.
    pub fn is_in_library(&self, location: Location) -> bool {
        self.files[location.file].is_library
    }
}

/// A source file that places refer to.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct File {
    pub name: String,
    /// A panic never names a place in the library, but the nearest call on the stack that is outside it.
    pub is_library: bool,
}

/// Where in the source an instruction came from. Lines and columns count from 1.
#[derive(Clone, Copy, Debug, Eq)]
pub(crate) struct Location {
    pub file: FileId,
    pub line: u32,
    pub column: u32,
    /// How many bytes of source it covers, or 0 if that is not known. The stored formats do not keep it, so it
    /// makes no difference between two locations.
    pub length: u32,
}

impl Location {
    /// The length of one that stands for its function as a whole, as a prologue's does.
    pub const WHOLE_FUNCTION: u32 = u32::MAX;
}

impl PartialEq for Location {
    fn eq(&self, other: &Location) -> bool {
        (self.file, self.line, self.column) == (other.file, other.line, other.column)
    }
}

impl Hash for Location {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.file, self.line, self.column).hash(state);
    }
}

/// Whose a function or a global is, which decides what dumps show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Origin {
    User,
    /// Made from the library for this program, as a generic instance or as drop code.
    Library,
    /// Part of the fixed runtime, which is linked by name and never printed.
    Runtime,
}

/// What the source's attributes ask of the inliner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum InlineHint {
    #[default]
    None,
    Always,
    Never,
    /// Seldom called: never inlined, and a path that calls it is unlikely.
    Cold,
}

/// When a function is compiled, which limits what the optimiser may do across its calls. A run on the VM
/// compiles the late ones when it first calls them. In IR that is read from a file, all are `Early`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    /// Before the run, as are all that call it.
    #[default]
    Early,
    /// Before the run, but a late function may call it too, so it keeps its parameters.
    Shared,
    /// After the others, which are optimised as if it had no body.
    Late,
}

/// What holds, for as long as a call lasts, of the memory that it reaches by way of one parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Promise {
    /// Nothing reaches it in another way, as with `&mut`.
    Unique,
    /// Nothing writes it, as with `&` to data without a `Cell`.
    Frozen,
}

/// A control-flow graph of blocks, with its variables and its frame's memory.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Function {
    /// Unique in the program. It may be any text, such as `Vec<i32>::push`.
    pub name: String,
    pub origin: Origin,
    /// The user's, but written by a `derive`.
    pub is_derived: bool,
    /// The program's, so that a function alone can tell the type of an address.
    pub target: Target,
    pub inline: InlineHint,
    /// The optimiser leaves it in the program, with its parameters, even if nothing calls it.
    pub is_kept: bool,
    pub phase: Phase,
    pub parameters: Vec<Var>,
    /// What the callers promise of some parameters of type `ptr`. Only the optimiser looks at these.
    pub promises: Vec<(Var, Promise)>,
    pub results: Vec<Type>,
    pub variables: IndexVec<Var, Variable>,
    pub slots: IndexVec<SlotId, Slot>,
    /// The first is the entry, to which nothing jumps. A function that is yet to be linked or lowered has none.
    pub blocks: IndexVec<BlockId, Block>,
}

impl Function {
    pub const ENTRY: BlockId = BlockId::from_raw_unchecked(0);

    /// A function with no parameters, results or blocks yet.
    pub fn empty(name: String, origin: Origin, target: Target) -> Function {
        Function {
            name,
            origin,
            target,
            inline: InlineHint::None,
            is_derived: false,
            is_kept: false,
            phase: Phase::Early,
            parameters: Vec::new(),
            promises: Vec::new(),
            results: Vec::new(),
            variables: IndexVec::new(),
            slots: IndexVec::new(),
            blocks: IndexVec::new(),
        }
    }

    /// Whether it has no body yet.
    pub fn is_declaration(&self) -> bool {
        self.blocks.is_empty()
    }

    /// The type of one of its operands.
    pub fn type_of(&self, operand: Operand) -> Type {
        operand.type_among(&self.variables, self.target)
    }

    /// In the order of the parameters.
    pub fn parameter_types(&self) -> impl Iterator<Item = Type> {
        self.parameters.iter().map(|&parameter| self.variables[parameter].ty)
    }

    /// What the callers promise of one parameter.
    pub fn promise(&self, parameter: Var) -> Option<Promise> {
        self.promises.iter().find(|entry| entry.0 == parameter).map(|entry| entry.1)
    }

    /// A new variable without a name.
    pub fn new_temporary(&mut self, ty: Type) -> Var {
        self.variables.push(Variable { name: None, ty })
    }

    /// Those of all blocks, without phis and terminators.
    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }
}

/// Names of variables, slots and blocks are hints that may repeat: the printer makes them unique.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Variable {
    /// `None` for a temporary.
    pub name: Option<Symbol>,
    pub ty: Type,
}

/// Memory in the function's frame, for a local whose address is taken or that is large.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slot {
    pub name: Option<Symbol>,
    pub size: u32,
    /// 1, 2, 4 or 8.
    pub align: u32,
}

/// A basic block: it is entered only at its start, and left only at its end.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Block {
    pub name: Symbol,
    /// They act at once, on the edge taken.
    pub phis: Vec<Phi>,
    pub instructions: Vec<Instruction>,
    pub terminator: Terminator,
}

/// Gives its result the value that is listed for the block that the run came from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Phi {
    pub result: Var,
    /// One entry for each distinct predecessor.
    pub incoming: Vec<(BlockId, Operand)>,
    /// Where the paths join, or the call whose result it is.
    pub location: Location,
}

impl Phi {
    /// The value on the edge from `predecessor`.
    pub fn value_from(&self, predecessor: BlockId) -> Operand {
        let entry = self.incoming.iter().find(|entry| entry.0 == predecessor);
        entry.expect("a phi has an entry for each predecessor").1
    }
}

/// Memory that lasts for the whole run: a static, a constant, a vtable or a text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Global {
    /// Unique among the globals. `None` for a string literal, which prints as its text where it is used.
    pub name: Option<String>,
    pub origin: Origin,
    pub mutable: bool,
    pub size: u32,
    pub align: u32,
    /// The first bytes. The rest, up to `size`, are zero.
    pub bytes: Vec<u8>,
    pub pointers: Vec<Pointer>,
}

impl Global {
    /// A global without a name that holds these bytes.
    pub fn string_literal(bytes: Vec<u8>, origin: Origin) -> Global {
        Global {
            name: None,
            origin,
            mutable: false,
            size: bytes.len() as u32,
            align: 1,
            bytes,
            pointers: Vec::new(),
        }
    }
}

/// The bytes of a global that hold an address: as many as a `ptr` has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pointer {
    pub offset: u32,
    pub target: PointerTarget,
}

/// What an address in a global points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum PointerTarget {
    /// A number of bytes into a global.
    Global(GlobalId, u32),
    Function(FunctionId),
}
