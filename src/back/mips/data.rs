//! The program's data: its globals, float constants and jump tables, and the table of sites.

use index_vec::IndexVec;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::assembly::{Datum, Labels};
use super::isa::{Instruction, Label, Op, Operand};
use super::naming::{self, Words};
use crate::ir::runtime::Failure;
use crate::ir::{FileId, Function, FunctionId, Global, GlobalId, Location, Origin, PointerTarget, Program};

/// A larger global goes behind the small ones, so that those stay within reach of `$gp`.
const SMALL_BYTES: u32 = 1024;

/// The labels of the program's parts, and the data that code generation adds.
pub(super) struct Data<'p> {
    pub program: &'p Program,
    pub labels: Labels,
    /// The name or the text behind each label that does not spell it.
    pub meanings: FxHashMap<Label, String>,
    pub functions: IndexVec<FunctionId, Label>,
    pub globals: IndexVec<GlobalId, Label>,
    pub sites: Vec<Site>,
    floats: IndexMap<u64, Label, FxBuildHasher>,
    tables: IndexMap<Label, Vec<Label>, FxBuildHasher>,
}

/// A check or a call that a panic may have to name or to step over. `runtime/failure.s` reads these.
pub(super) struct Site {
    pub label: Label,
    pub kind: SiteKind,
    pub frame_bytes: u32,
    /// Whether the frame holds the return address. If not, that is still in `$ra`.
    pub has_return_address: bool,
    pub location: Location,
}

/// What happens at a site: a place in the code that the runtime may have to name in a panic.
pub(super) enum SiteKind {
    Call,
    Check(Failure),
    /// The index's register, and the length or else its register's number minus 32.
    Bounds {
        is_signed: bool,
        index: i32,
        length: i32,
    },
}

impl SiteKind {
    /// For the trap of a bounds check, once it has real registers.
    pub fn bounds(trap: &Instruction, is_signed: bool) -> SiteKind {
        let length = match (trap.op, trap.operand) {
            (Op::Tgeiu, Operand::Number(length)) => length,
            _ => trap.sources[1].0 as i32 - 32,
        };
        SiteKind::Bounds { is_signed, index: trap.sources[0].0 as i32, length }
    }

    fn word(&self) -> i32 {
        match *self {
            SiteKind::Call => 0,
            SiteKind::Check(failure) => failure as i32,
            SiteKind::Bounds { is_signed, index, length } => {
                16 | i32::from(is_signed) | index << 8 | length << 16
            }
        }
    }
}

/// Labels inside globals, by offset. SPIM has no way to write an address with an offset as data.
type InnerLabels = FxHashMap<GlobalId, Vec<(u32, Label)>>;

impl<'p> Data<'p> {
    /// Gives each function and global its label.
    pub fn new(program: &'p Program) -> Data<'p> {
        let mut labels = Labels::default();
        let mut meanings = FxHashMap::default();
        let mut label = |prefix, words: Words, meaning: &dyn Fn() -> String| {
            let label = labels.like(prefix, &words.text);
            meanings.extend((!words.is_whole).then(|| (label, meaning())));
            label
        };
        let function = |Function { name, origin, .. }: &Function| {
            let prefix = if *origin == Origin::Runtime { "rt" } else { "fn" };
            label(prefix, naming::of_path(name, *origin != Origin::User), &|| name.clone())
        };
        let functions = program.functions.iter().map(function).collect();
        let global = |global: &Global| match &global.name {
            Some(name) => {
                label("global", naming::of_path(name, global.origin != Origin::User), &|| name.clone())
            }
            None => label("text", naming::of_text(&global.bytes), &|| {
                format!("{:?}", String::from_utf8_lossy(&global.bytes[..global.bytes.len().min(100)]))
            }),
        };
        let globals = program.globals.iter().map(global).collect();
        Data {
            program,
            labels,
            meanings,
            functions,
            globals,
            sites: Vec::new(),
            floats: IndexMap::default(),
            tables: IndexMap::default(),
        }
    }

    pub fn float_constant(&mut self, bits: u64) -> Label {
        *self.floats.entry(bits).or_insert_with(|| self.labels.like("float", &format!("{bits:x}")))
    }

    pub fn fill_table(&mut self, table: Label, targets: Vec<Label>) {
        self.tables.insert(table, targets);
    }

    /// Lays all the data down, after the last function.
    pub fn finish(mut self) -> (Labels, Vec<Datum>) {
        let mut data = vec![Datum::Align(8)];
        for (&bits, &label) in &self.floats {
            data.extend([Datum::Label(label), Datum::Word(bits as i32), Datum::Word((bits >> 32) as i32)]);
        }
        for (&table, targets) in &self.tables {
            data.push(Datum::Label(table));
            data.extend(targets.iter().map(|&target| Datum::Address(target, 0)));
        }
        let (inner, globals) = (self.inner_labels(), &self.program.globals);
        let (small, mut large): (Vec<GlobalId>, Vec<GlobalId>) =
            globals.indices().partition(|&id| globals[id].size <= SMALL_BYTES);
        small.into_iter().for_each(|id| self.global(id, &inner, &mut data));
        self.site_table(&mut data);
        // Zeros at the very end take no room in a file.
        large.sort_by_key(|&id| (globals[id].bytes.is_empty(), globals[id].size));
        large.into_iter().for_each(|id| self.global(id, &inner, &mut data));
        (self.labels, data)
    }

    fn inner_labels(&mut self) -> InnerLabels {
        let pointers = self.program.globals.iter().flat_map(|global| &global.pointers);
        let mut places: Vec<(GlobalId, u32)> = pointers
            .filter_map(|pointer| {
                if let PointerTarget::Global(id, offset @ 1..) = pointer.target {
                    Some((id, offset))
                } else {
                    None
                }
            })
            .filter(|&(id, offset)| offset <= self.program.globals[id].size)
            .collect();
        places.sort_unstable();
        places.dedup();
        let mut inner = InnerLabels::default();
        for (id, offset) in places {
            inner.entry(id).or_default().push((offset, self.labels.local(self.globals[id], "at", offset)));
        }
        inner
    }

    fn address(&self, target: PointerTarget, inner: &InnerLabels) -> Datum {
        let (id, offset) = match target {
            PointerTarget::Function(id) => return Datum::Address(self.functions[id], 0),
            PointerTarget::Global(id, offset) => (id, offset),
        };
        let label = inner
            .get(&id)
            .and_then(|labels| Some(labels[labels.binary_search_by_key(&offset, |entry| entry.0).ok()?].1));
        label.map_or(Datum::Address(self.globals[id], offset as i32), |label| Datum::Address(label, 0))
    }

    fn global(&self, id: GlobalId, inner: &InnerLabels, data: &mut Vec<Datum>) {
        let global = &self.program.globals[id];
        let align = if global.size <= SMALL_BYTES { global.align } else { global.align.max(4) };
        data.extend(
            (align > 1).then_some(Datum::Align(align)).into_iter().chain([Datum::Label(self.globals[id])]),
        );
        let labels =
            inner.get(&id).into_iter().flatten().map(|&(offset, label)| (offset, Datum::Label(label)));
        let mut inserts: Vec<_> = labels
            .chain(
                global.pointers.iter().map(|pointer| (pointer.offset, self.address(pointer.target, inner))),
            )
            .collect();
        inserts.sort_by_key(|insert| insert.0);
        // An assembler would move a label at the very end along with the next alignment.
        let size = inserts.last().map_or(global.size, |last| global.size.max(last.0 + 1));
        let mut done = 0;
        for (offset, datum) in inserts {
            add_bytes(&global.bytes, done, offset, data);
            done = done.max(offset + if matches!(datum, Datum::Address(..)) { 4 } else { 0 });
            data.push(datum);
        }
        add_bytes(&global.bytes, done, size, data);
    }

    fn site_table(&mut self, data: &mut Vec<Datum>) {
        let mut names: IndexVec<FileId, Option<Label>> = IndexVec::new();
        for file in &self.program.files {
            let label = (!file.is_library).then(|| self.labels.like("file", ""));
            if let Some(label) = label {
                let length = Datum::Word(file.name.len() as i32);
                data.extend([
                    Datum::Align(4),
                    length,
                    Datum::Label(label),
                    Datum::Bytes(file.name.clone().into_bytes()),
                ]);
            }
            names.push(label);
        }
        data.extend([Datum::Align(4), Datum::Label(self.labels.named("sys_sites"))]);
        for Site { label, kind, frame_bytes, has_return_address, location } in &self.sites {
            let frame = *frame_bytes as i32 + i32::from(*has_return_address);
            data.extend([Datum::Address(*label, 0), Datum::Word(frame), Datum::Word(kind.word())]);
            data.extend(match names[location.file] {
                Some(name) => [
                    Datum::Address(name, 0),
                    Datum::Word(location.line as i32),
                    Datum::Word(location.column as i32),
                ],
                None => [0; 3].map(Datum::Word),
            });
        }
        data.push(Datum::Word(0));
    }
}

/// The bytes from `start` to `end`, of which those past the end of `bytes` are zero.
fn add_bytes(bytes: &[u8], start: u32, end: u32, data: &mut Vec<Datum>) {
    let given = bytes.get(start as usize..bytes.len().min(end as usize)).unwrap_or_default();
    let zeros = end.saturating_sub(start) - given.len() as u32;
    data.extend((!given.is_empty()).then(|| Datum::Bytes(given.to_vec())));
    data.extend((zeros > 0).then_some(Datum::Zeros(zeros)));
}
