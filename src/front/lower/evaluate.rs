//! Constant evaluation (compile-time function evaluation): lowers a constant as a program of its own, runs that
//! on the reference interpreter, and reads the result back by its type.
//!
//! Every `const`, `static`, array length and discriminant gets its value here. One that is only a literal needs
//! no run.

use std::cell::Cell;
use std::rc::Rc;

use super::image::{Image, Referent};
use super::layout::Tag;
use super::take_apart::take_apart;
use super::unit::{Contents, Unit};
use super::values::{Builder, Value};
use super::{Context, Lowerer, body};
use crate::base::diagnostic::Diagnostic;
use crate::front::mir;
use crate::front::mir::analysis::usage::Usage;
use crate::front::mir::graph::{BlockId, Exit, Graph, Local, OperandKind, Rvalue};
use crate::front::resolve::DefId;
use crate::front::types::tree::Body;
use crate::front::types::{ConstEvaluator, List, Ty, TyKind, Types, ValueTree};
use crate::ir::interpret::{self, Evaluated};
use crate::ir::{Constant, GlobalId, Operand, PointerTarget};

/// About a second's worth.
const MAX_STEPS: u64 = 10_000_000;
/// The compiler holds several copies of a constant.
const MAX_BYTES: u32 = 128 << 20;

impl ConstEvaluator for Lowerer {
    fn item(&self, types: &Types, constant: DefId, arguments: List) -> Option<u128> {
        let context = Context { types, known: self };
        let ty = context.concrete(types.type_of(constant), arguments);
        Some(context.constant(constant, arguments)?.primitive(ty, types.target))
    }

    fn anonymous(&self, types: &Types, body: &Body) -> Option<u128> {
        let graph = mir::finished_graph(types, body, mir::Part::Whole);
        let image = evaluate(Context { types, known: self }, &graph, &Usage::of(types, &graph), &[])?;
        Some(image.primitive(body.result, types.target))
    }

    fn value(&self, types: &Types, constant: DefId, arguments: List) -> Option<ValueTree> {
        let context = Context { types, known: self };
        let ty = context.concrete(types.type_of(constant), arguments);
        Some(take_apart(context, &*context.constant(constant, arguments)?, ty))
    }
}

/// Goes by the bytes alone. `None` if the tag of the value at `offset` names no variant.
pub(super) fn variant_at(context: Context, image: &Image, offset: u32, ty: Ty) -> Option<u32> {
    let layout = context.layout(ty);
    match layout.tag {
        Tag::Only(variant) => Some(variant),
        Tag::Niche { offset: at, encoding, .. } => {
            Some(encoding.variant(image.bits(offset + at, encoding.host.size())))
        }
        Tag::Stored(tag) => {
            let stored = Constant::new(tag, image.bits(offset, tag.size()) as u64);
            (0..layout.variants.len() as u32)
                .find(|&variant| Constant::new(tag, context.tag_value(ty, variant)) == stored)
        }
    }
}

/// `None` has been reported.
pub(super) fn evaluate(context: Context, graph: &Graph, usage: &Usage, generics: List) -> Option<Rc<Image>> {
    let entry = &graph.blocks[BlockId::ENTRY];
    if let ([only], Exit::Return) = (&entry.statements[..], &entry.exit)
        && let Some((_, Rvalue::Use(operand))) = only.definition()
        && let OperandKind::Constant(constant) = &operand.kind
    {
        return context.image(constant, generics);
    }
    // Lowering trusts the checks, so after an error it runs nothing.
    if context.types.diagnostics.error_count() > 0 {
        return None;
    }
    let (ty, span) =
        (context.concrete(graph.locals[Local::RESULT].ty, generics), graph.locals[Local::RESULT].span);
    if context.layout(ty).size > MAX_BYTES {
        let message = format!("this constant takes more than {} MiB, which is rnr's limit", MAX_BYTES >> 20);
        context.types.report(Diagnostic::uncoded(message).primary(span, "a `Vec` can be larger"));
        return None;
    }
    let mut unit = Unit::new(context);
    unit.span = span;
    let result = unit.computed_global(ty);
    let mut builder = Builder::new(&mut unit, span);
    builder.sized_layout(ty);
    body::lower_graph(
        &mut builder,
        graph,
        usage,
        generics,
        Some(Value::behind(ty, &[Operand::Global(result)])),
    );
    let function = builder.finish();
    unit.lower_remaining(false);
    let entry = unit.program.functions.push(function);
    match (!unit.has_failed).then(|| interpret::evaluate(&unit.program, entry, MAX_STEPS))? {
        Ok(memory) => {
            let reader =
                Reader { unit: &unit, memory: &memory, owner: graph.owner, invalid: Cell::new(None) };
            let image = reader.image(result, ty);
            let Some(part) = reader.invalid.get() else { return Some(image) };
            let label = format!("it has bytes that are no `{}`", context.types.show(part));
            context.types.report(
                Diagnostic::error("E0080", "this constant is not a valid value").primary(span, label),
            );
            None
        }
        Err(error) => {
            let diagnostic =
                Diagnostic::error("E0080", "this constant cannot be computed").primary(span, error.message);
            let own_line = unit.location(span).line;
            context.types.report(match error.location.filter(|location| location.line != own_line) {
                Some(location) => diagnostic.note(format!("that happens on line {}", location.line)),
                None => diagnostic,
            });
            None
        }
    }
}

/// Turns the memory that a run has left into images.
struct Reader<'a> {
    unit: &'a Unit<'a>,
    memory: &'a Evaluated,
    /// The item whose value this is.
    owner: DefId,
    /// The type of a part whose bytes are no value of it, which only unsafe code can make.
    invalid: Cell<Option<Ty>>,
}

impl Reader<'_> {
    fn image(&self, global: GlobalId, ty: Ty) -> Rc<Image> {
        let (types, mut image) = (self.unit.context.types, Image::zeroed(self.unit.context.layout(ty)));
        image.set(0, self.memory.read(self.memory.global_address(global), image.size));
        let may_change =
            types.def(self.owner).is_mutable_static() || types.has_interior_mutability(types.concrete(), ty);
        image.variable = (global.index() > 0 && may_change).then_some((self.owner, global));
        self.find_pointers(&mut image, 0, ty);
        Rc::new(image)
    }

    /// Addresses mean nothing outside this run, so each becomes a reference to what it points to. On the way, each
    /// part is checked to be valid.
    fn find_pointers(&self, image: &mut Image, offset: u32, ty: Ty) {
        let (context, layout) = (self.unit.context, self.unit.context.layout(ty));
        let is_valid = match *ty.kind() {
            TyKind::Bool => image.bits(offset, 1) <= 1,
            TyKind::Char => char::from_u32(image.bits(offset, 4) as u32).is_some(),
            TyKind::Ref(..) | TyKind::Ptr(..) | TyKind::FnPtr(..) => {
                let is_null = image.bits(offset, context.types.target.pointer_bytes()) == 0;
                let addresses = layout.cells.iter().flatten().filter(|cell| cell.ty.is_pointer());
                addresses.for_each(|cell| self.relocate(image, offset + cell.offset));
                let needs_no_bytes =
                    ty.as_reference().is_some_and(|(_, pointee)| context.layout(pointee).size == 0);
                matches!(ty.kind(), TyKind::Ptr(..))
                    || needs_no_bytes && !is_null
                    || image.pointers.iter().rev().any(|pointer| pointer.offset == offset)
            }
            TyKind::Array([element, _]) if !element.is_number() && layout.size > 0 => {
                (0..layout.size)
                    .step_by(context.layout(element).size as usize)
                    .for_each(|at| self.find_pointers(image, offset + at, element));
                true
            }
            _ => {
                let (variant, outside) = (variant_at(context, image, offset, ty), self.invalid.get());
                let fields =
                    variant.and_then(|variant| layout.variants.get(variant as usize)).into_iter().flatten();
                fields.for_each(|field| self.find_pointers(image, offset + field.offset, field.ty));
                // A union need not hold any of its fields.
                if context.types.is_union(ty) {
                    self.invalid.set(outside);
                }
                variant.is_some()
            }
        };
        self.invalid.set(self.invalid.get().or((!is_valid).then_some(ty)));
    }

    fn relocate(&self, image: &mut Image, offset: u32) {
        let target = self.unit.context.types.target;
        let address = u32::try_from(image.bits(offset, target.pointer_bytes()));
        let (referent, inside) = match address.ok().and_then(|address| self.memory.target_of(address)) {
            Some(PointerTarget::Function(function)) => (Referent::Function(self.unit.instances[function]), 0),
            Some(PointerTarget::Global(global, inside)) => match &self.unit.contents[global] {
                Contents::Constant(referent) => (referent.clone(), inside),
                Contents::Computed(ty) => (Referent::Image(self.image(global, *ty)), inside),
            },
            None => return,
        };
        image.set_usize(offset, 0, target);
        image.point(offset, referent, inside);
    }
}
