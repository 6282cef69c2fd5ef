//! `#[derive]`: makes the `impl` that one would write by hand.

mod methods;
mod writer;

use self::methods::Shape;
use self::writer::Writer;
use super::{Expander, attributes};
use crate::base::diagnostic::{Diagnostic, closest_name};
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::*;
use crate::front::syntax::parser::Container;

/// A trait that can be derived: its module in the library, its name, and what writes its methods.
type Derivable = (&'static str, &'static str, fn(&mut Writer, &Shape));

const DERIVABLE: [Derivable; 9] = [
    ("clone", "Clone", methods::clone),
    ("marker", "Copy", |_, _| {}),
    ("fmt", "Debug", methods::debug),
    ("default", "Default", methods::default),
    ("cmp", "Eq", methods::eq),
    ("hash", "Hash", methods::hash),
    ("cmp", "Ord", methods::ord),
    ("cmp", "PartialEq", methods::partial_eq),
    ("cmp", "PartialOrd", methods::partial_ord),
];

/// `Debug` for `std::fmt::Debug`.
fn trait_name(entry: &Attribute) -> &'static str {
    entry.name.as_str().rsplit(':').next().unwrap_or_default()
}

/// The impls that the `derive` attributes of `item` ask for.
pub(super) fn implementations(expander: &Expander, item: &Item) -> Vec<Item> {
    let mut derives = item.attributes.iter().filter(|attribute| attribute.name == "derive").peekable();
    let Some(first) = derives.peek() else { return Vec::new() };
    let Some(shape) = Shape::of(item) else {
        let error = Diagnostic::error("E0774", "only a struct or an enum can derive a trait");
        expander
            .report(error.primary(first.span, "remove this").secondary(item.ident.span, "this is neither"));
        return Vec::new();
    };
    let derive = |entry: &Attribute| match find(entry, &shape) {
        Ok(derivable) => Some(implementation(expander, &shape, derivable, entry.span)),
        Err(error) => {
            expander.report(*error);
            None
        }
    };
    derives.flat_map(|attribute| &attribute.list).filter_map(derive).collect()
}

fn methods_of(expander: &Expander, shape: &Shape, (_, _, write): Derivable, span: Span) -> Vec<Item> {
    let mut writer = Writer::new(span, expander.diagnostics);
    write(&mut writer, shape);
    expander.parse(&writer.finish(), span, |parser| parser.items(Container::Impl))
}

fn find(entry: &Attribute, shape: &Shape) -> Result<Derivable, Box<Diagnostic>> {
    let name = trait_name(entry);
    if entry.value.is_some() {
        let error = Diagnostic::error("E0777", "`derive` takes the names of traits");
        return Err(Box::new(error.primary(entry.span, "write the name without quotes")));
    }
    let Some(&derivable) = DERIVABLE.iter().find(|derivable| derivable.1 == name) else {
        let error = Diagnostic::uncoded(format!("`{name}` cannot be derived"))
            .primary(entry.span, "write its `impl` by hand");
        return Err(Box::new(match closest_name(name, DERIVABLE.iter().map(|derivable| derivable.1)) {
            Some(near) => error.suggest(entry.span, near, format!("did you mean `{near}`?")),
            None => error.note("Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq and PartialOrd can be"),
        }));
    };
    if shape.is_union && !["Clone", "Copy", "Eq"].contains(&name) {
        let error = Diagnostic::uncoded(format!("`{name}` cannot be derived for a union"));
        return Err(Box::new(error.primary(entry.span, "nothing tells which field it holds")));
    }
    if name != "Default" || !shape.is_enum {
        return Ok(derivable);
    }
    let defaults: Vec<_> =
        shape.cases.iter().filter(|case| attributes::has(case.attributes, "default")).collect();
    Err(Box::new(match defaults[..] {
        [only] if only.fields.style == FieldStyle::Unit => return Ok(derivable),
        [only] => Diagnostic::uncoded("the default variant cannot have fields")
            .primary(only.ident.span, "this one has"),
        [] => Diagnostic::error("E0665", "this enum does not say which variant is the default")
            .primary(entry.span, "put `#[default]` on a variant without fields"),
        _ => Diagnostic::uncoded("this enum has several default variants")
            .primary(entry.span, "keep one `#[default]`"),
    }))
}

fn implementation(expander: &Expander, shape: &Shape, derivable: Derivable, call_site: Span) -> Item {
    let (module, name, _) = derivable;
    let span = expander.library_span(call_site);
    let ident = |name| Ident { name: Symbol::new(name), span };
    let path = |module, name| {
        let segments = ["$crate", module, name].map(|name| Segment { ident: ident(name), arguments: None });
        Path { qualifier: None, global: false, segments: segments.to_vec(), span }
    };
    let of_trait = path(module, name);
    let items = methods_of(expander, shape, derivable, span);

    // The default variant has no fields, so it asks nothing of the parameters.
    let own = (name != "Default" || !shape.is_enum).then(|| of_trait.clone());
    let copy = (name != "Default" && (shape.is_packed || shape.is_union)).then(|| path("marker", "Copy"));
    let bound = |path| Bound::Trait { for_lifetimes: Vec::new(), relaxed: false, path };
    let bounds: Vec<Bound> = own.into_iter().chain(copy).map(bound).collect();
    let (generics, self_type) = (bounded_generics(shape, &bounds), self_type(shape, span));
    let definition = Impl {
        is_unsafe: false,
        generics,
        is_negative: false,
        is_derived: true,
        of_trait: Some(of_trait),
        self_type,
        items,
    };
    Item {
        attributes: Vec::new(),
        visibility: Visibility::Private,
        ident: ident("_"),
        kind: ItemKind::Impl(Box::new(definition)),
        span,
    }
}

/// The type's generics without their defaults, and with `bounds` on each type parameter.
fn bounded_generics(shape: &Shape, bounds: &[Bound]) -> Generics {
    let mut generics = shape.generics.clone();
    let mut finder = ProjectionFinder { parameters: Vec::new(), found: Vec::new() };
    for parameter in &mut generics.parameters {
        match &mut parameter.kind {
            GenericParameterKind::Lifetime => {}
            GenericParameterKind::Const { default, .. } => *default = None,
            GenericParameterKind::Type { default } => {
                *default = None;
                parameter.bounds.extend_from_slice(bounds);
                finder.parameters.push(parameter.ident.name);
            }
        }
    }
    if !bounds.is_empty() && !finder.parameters.is_empty() {
        shape
            .cases
            .iter()
            .flat_map(|case| &case.fields.list)
            .for_each(|field| finder.visit_ty(&mut field.ty.clone()));
        let predicate = |ty| WherePredicate::Type { for_lifetimes: Vec::new(), ty, bounds: bounds.to_vec() };
        generics.predicates.extend(finder.found.into_iter().map(predicate));
    }
    generics
}

/// Finds types such as `T::Item`, which need the bound as well.
struct ProjectionFinder {
    parameters: Vec<Symbol>,
    found: Vec<Type>,
}

impl MutVisitor for ProjectionFinder {
    fn visit_ty(&mut self, ty: &mut Type) {
        if let TypeKind::Path(path) = &ty.kind
            && let [first, _, ..] = &path.segments[..]
            && self.parameters.contains(&first.ident.name)
        {
            self.found.push(ty.clone());
        }
        visit::walk_ty(self, ty);
    }
}

/// `Name<'a, T, N>`
fn self_type(shape: &Shape, span: Span) -> Type {
    let argument = |parameter: &GenericParameter| match parameter.kind {
        GenericParameterKind::Lifetime => GenericArgument::Lifetime(parameter.ident),
        _ => GenericArgument::Type(parameter.ident.into()),
    };
    let arguments: Vec<_> = shape.generics.parameters.iter().map(argument).collect();
    let mut path = Path::from(shape.ident);
    if !arguments.is_empty() {
        path.segments[0].arguments = Some(Box::new(GenericArguments {
            arguments,
            constraints: Vec::new(),
            parenthesized: false,
            span,
        }));
    }
    Type { kind: TypeKind::Path(path), span: shape.ident.span }
}
