//! A program under construction. A function or a global gets its number and its name when it is first named.

use std::rc::Rc;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::image::{Image, Referent};
use super::instance::Instance;
use super::values::Builder;
use super::vtable::VTable;
use super::{Context, body};
use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::Mutability;
use crate::front::types::{Ty, TyKind};
use crate::ir::{self, FileId, FunctionId, GlobalId, InlineHint, Location, Origin, PointerTarget};

/// A generic function that calls itself with ever larger types is stopped at this depth of nesting.
const MAX_TYPE_DEPTH: u16 = 150;

/// What a global holds.
#[derive(Clone)]
pub(super) enum Contents {
    Constant(Referent),
    /// A value that the evaluation of a constant makes.
    Computed(Ty),
}

/// Pointers with the same key share one global.
#[derive(Clone, PartialEq, Eq, Hash)]
enum GlobalKey {
    Text(Rc<str>),
    /// With the function that it belongs to, if it has no name.
    Image(Rc<Image>, Option<FunctionId>),
    Static(DefId),
    VTable(VTable),
}

/// The program so far, and what each of its functions and globals stands for.
pub(super) struct Unit<'a> {
    pub context: Context<'a>,
    pub program: ir::Program,
    /// The function that is named `main`.
    pub entry: Option<Instance>,
    /// Arithmetic wraps where it would overflow.
    pub wraps: bool,
    /// Something could not be lowered. That has been reported.
    pub has_failed: bool,
    pub instances: IndexVec<FunctionId, Instance>,
    pub contents: IndexVec<GlobalId, Contents>,
    functions: FxHashMap<Instance, FunctionId>,
    globals: FxHashMap<GlobalKey, GlobalId>,
    /// For a function that is yet to be lowered, the place that first used it.
    waiting: IndexVec<FunctionId, Option<Span>>,
    name_counts: FxHashMap<String, u32>,
    files: FxHashMap<u32, FileId>,
    pub span: Span,
    /// The function that is being lowered, and how many constants it has so far.
    current: Option<(FunctionId, u32)>,
}

impl<'a> Unit<'a> {
    pub fn new(context: Context<'a>) -> Unit<'a> {
        let (instances, contents, functions, globals, waiting, name_counts, files) = Default::default();
        let program = ir::Program { target: context.types.target, ..ir::Program::default() };
        let span = context.types.def(context.types.resolver.root(CrateId::MAIN)).span.before();
        Unit {
            context,
            program,
            entry: None,
            wraps: false,
            has_failed: false,
            instances,
            contents,
            functions,
            globals,
            waiting,
            name_counts,
            files,
            span,
            current: None,
        }
    }

    /// Whether all went well so far, also in the stages before.
    pub fn is_sound(&self) -> bool {
        !self.has_failed && self.context.types.diagnostics.error_count() == 0
    }

    pub fn verify(&self) {
        if cfg!(debug_assertions) && self.is_sound() {
            ir::verify(&self.program).expect("lowering makes valid IR");
        }
    }

    /// Lowers each function that has no body, also those that come up on the way.
    pub fn lower_remaining(&mut self, with_runtime: bool) {
        let mut id = FunctionId::new(0);
        while id < self.instances.len() && !self.has_failed {
            if with_runtime || self.program.functions[id].origin != Origin::Runtime {
                self.lower(id);
            }
            id += 1;
        }
    }

    /// Gives a function of the library that has no body yet its parameters and results, so that calls of it
    /// can be checked.
    pub fn declare(&mut self, id: FunctionId) {
        let Some(span) = self.waiting[id] else { return };
        let (inputs, output) = match self.instances[id] {
            _ if self.has_failed || self.program.functions[id].origin == Origin::Runtime => return,
            Instance::Item(item, arguments) => {
                self.context.signature(Ty::new(TyKind::FnItem(item, arguments)))
            }
            Instance::Drop(ty) => (Ty::list(&[Ty::reference(Mutability::Mutable, ty)]), Ty::UNIT),
            _ => unreachable!("no other function waits"),
        };
        let mut builder = Builder::new(self, span);
        builder.declare_result(output);
        inputs.iter().for_each(|&ty| _ = builder.declare_parameter(ty, None));
        let ir::Function { parameters, results, variables, .. } = builder.code.function;
        let declared = &mut self.program.functions[id];
        (declared.parameters, declared.results, declared.variables) = (parameters, results, variables);
    }

    /// Gives a function its body. Tells whether it had none.
    pub fn lower(&mut self, id: FunctionId) -> bool {
        let Some(span) = self.waiting[id].take() else { return false };
        (self.span, self.current) = (span, Some((id, 0)));
        let instance = self.instances[id];
        let mut builder = Builder::new(self, span);
        let instance = builder.take_callers_place(instance);
        body::lower_instance(&mut builder, instance);
        let code = builder.finish();
        let reserved = &mut self.program.functions[id];
        *reserved = ir::Function {
            name: std::mem::take(&mut reserved.name),
            origin: reserved.origin,
            inline: reserved.inline,
            is_derived: reserved.is_derived,
            ..code
        };
        true
    }

    pub fn fail(&mut self, diagnostic: Diagnostic) {
        if !std::mem::replace(&mut self.has_failed, true) {
            self.context.types.report(diagnostic);
        }
    }

    pub fn function(&mut self, instance: Instance) -> FunctionId {
        if let Some(&id) = self.functions.get(&instance) {
            return id;
        }
        let item = match instance {
            Instance::Item(item, arguments) | Instance::Tracked(item, arguments, _) => {
                Some((item, arguments))
            }
            Instance::Closure(ty) if let TyKind::Closure(id, parts) = *ty.kind() => Some((id.owner, parts)),
            _ => None,
        };
        if item.is_some_and(|(_, arguments)| arguments.iter().any(|ty| ty.depth() > MAX_TYPE_DEPTH)) {
            let message =
                format!("the types of this call nest more than {MAX_TYPE_DEPTH} deep, which is rnr's limit");
            self.fail(
                Diagnostic::uncoded(message)
                    .primary(self.span, "a generic function may be calling itself with ever larger types"),
            );
        }
        if let Some(error) =
            item.and_then(|(_, arguments)| arguments.iter().find_map(|ty| ty.oversize(self.span)))
        {
            self.fail(error);
        }
        let def = item
            .filter(|_| !matches!(instance, Instance::Closure(_)))
            .map(|(item, _)| self.context.types.def(item));
        let runtime = def
            .filter(|def| def.attribute("runtime").is_some())
            .and_then(|def| ir::runtime::find(def.name().as_str()));
        let mut function =
            runtime.map(|runtime| runtime.declaration(self.program.target)).unwrap_or_else(|| {
                let name = if self.entry == Some(instance) {
                    "main".into()
                } else {
                    self.unique(self.context.instance_name(instance))
                };
                ir::Function::empty(
                    name,
                    item.map_or(Origin::Library, |(item, _)| self.context.origin(item)),
                    self.program.target,
                )
            });
        function.inline = def.map_or(InlineHint::None, inline_hint);
        function.is_derived = item
            .is_some_and(|(item, _)| function.origin == Origin::User && self.context.types.is_derived(item));
        self.waiting.push(Some(self.span));
        self.functions.insert(instance, self.instances.push(instance));
        self.program.functions.push(function)
    }

    pub fn runtime_function(&mut self, name: &str) -> FunctionId {
        self.function(Instance::Item(self.context.types.library_function(&format!("runtime::{name}")), &[]))
    }

    fn unique(&mut self, name: String) -> String {
        let is_reserved = name == "main" || ir::runtime::find(&name).is_some();
        let count = self.name_counts.entry(name.clone()).or_insert(is_reserved.into());
        *count += 1;
        if *count == 1 { name } else { format!("{name}.{count}") }
    }

    pub fn location(&mut self, span: Span) -> Location {
        let sources = self.context.types.sources;
        let span = sources.outermost_call_site(span);
        let source = sources.file_of(span);
        let add = || {
            self.program.files.push(ir::File { name: source.name.clone(), is_library: source.is_library() })
        };
        let (line, column) = source.line_and_screen_column(span.start);
        Location {
            file: *self.files.entry(source.start).or_insert_with(add),
            line,
            column,
            length: span.end.saturating_sub(span.start),
        }
    }

    pub fn pointer(&mut self, referent: &Referent, offset: u32) -> PointerTarget {
        let key = match referent {
            Referent::Function(instance) => return PointerTarget::Function(self.function(*instance)),
            Referent::Text(text) => GlobalKey::Text(text.clone()),
            Referent::Image(image) => {
                GlobalKey::Image(image.clone(), self.current.filter(|_| image.name.is_none()).map(|it| it.0))
            }
            Referent::Static(item) => GlobalKey::Static(*item),
            Referent::VTable(table) => GlobalKey::VTable(*table),
        };
        let known = self.globals.get(&key).copied();
        PointerTarget::Global(known.unwrap_or_else(|| self.add_global(key, referent)), offset)
    }

    fn add_global(&mut self, key: GlobalKey, referent: &Referent) -> GlobalId {
        let (context, id) = (self.context, self.contents.push(Contents::Constant(referent.clone())));
        let text = if let GlobalKey::Text(text) = &key { text.as_bytes() } else { &[] };
        self.program.globals.push(ir::Global::string_literal(text.to_vec(), Origin::User));
        self.globals.insert(key.clone(), id);
        let (name, origin, image, mutable) = match key {
            GlobalKey::Text(_) => return id,
            GlobalKey::Image(image, _) => {
                let (name, origin) =
                    image.name.map_or_else(|| self.next_constant(), |it| (it.0.to_string(), it.1));
                (name, origin, image, false)
            }
            GlobalKey::VTable(table) => {
                (table.name(context), Origin::Library, Rc::new(table.image(context)), false)
            }
            GlobalKey::Static(item) => {
                let (types, ty) = (context.types, context.concrete(context.types.type_of(item), &[]));
                let is_mut = types.def(item).is_mutable_static();
                let image =
                    context.static_value(item).unwrap_or_else(|| Rc::new(Image::zeroed(context.layout(ty))));
                let name = context.identities().static_name(types, item, context.item_name(item, &[]));
                (
                    name,
                    context.origin(item),
                    image,
                    is_mut || types.has_interior_mutability(types.concrete(), ty),
                )
            }
        };
        let width = context.types.target.pointer_bytes();
        if image.pointers.iter().any(|it| image.align < width || !it.offset.is_multiple_of(width)) {
            self.fail(Diagnostic::unsupported("a pointer in a packed constant or static", self.span));
        }
        let pointers = image
            .pointers
            .iter()
            .map(|it| ir::Pointer { offset: it.offset, target: self.pointer(&it.referent, it.inside) })
            .collect();
        let (name, bytes) = (Some(self.unique(name)), image.significant_bytes().to_vec());
        self.program.globals[id] = ir::Global {
            name,
            origin,
            mutable: mutable || image.variable.is_some(),
            size: image.size,
            align: image.align,
            bytes,
            pointers,
        };
        id
    }

    fn next_constant(&mut self) -> (String, Origin) {
        let Some((id, count)) = &mut self.current else { return ("constant".into(), Origin::User) };
        let ir::Function { name, origin, .. } = &self.program.functions[*id];
        *count += 1;
        (format!("{name}::constant{}", *count - 1), *origin.min(&Origin::Library))
    }

    /// Memory for a value that a constant's evaluation will compute.
    pub fn computed_global(&mut self, ty: Ty) -> GlobalId {
        self.zeroed_global("value".into(), ty)
    }

    pub fn zeroed_global(&mut self, name: String, ty: Ty) -> GlobalId {
        let (layout, name) = (self.context.layout(ty), Some(self.unique(name)));
        self.contents.push(Contents::Computed(ty));
        let (bytes, pointers) = Default::default();
        self.program.globals.push(ir::Global {
            name,
            origin: Origin::User,
            mutable: true,
            size: layout.size,
            align: layout.align,
            bytes,
            pointers,
        })
    }
}

fn inline_hint(def: &crate::front::resolve::Def) -> InlineHint {
    match def.attribute("inline").and_then(|inline| inline.list.first()).map(|hint| hint.name.as_str()) {
        _ if def.attribute("cold").is_some() => InlineHint::Cold,
        Some("always") => InlineHint::Always,
        Some("never") => InlineHint::Never,
        _ => InlineHint::None,
    }
}
