//! Reads types as they are written, and gives the [`Ty`] that each means, by recursive descent over their
//! syntax.

mod arguments;
mod bounds;
mod dyn_lifetime;
mod lifetimes;
mod paths;
mod restrictions;

pub(super) use arguments::Omitted;
pub(super) use lifetimes::Elision;
pub(super) use paths::PathStart;
pub(super) use restrictions::{refuse, refuse_relaxed};

use super::declared::clauses::sized;
use super::declared::generics::{WrittenAt, constant_type};
use super::unify::Table;
use super::{Clause, ParamKind, Region, Signature, TraitRef, Ty, TyKind, Types, Within, check};
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, ScopeId};
use crate::front::syntax::ast::{self, Bound, ExprKind, Literal, TypeKind};
use lifetimes::Lifetimes;

/// Reads the types and bounds of one item or body.
pub(super) struct TypeReader<'a> {
    types: &'a Types<'a>,
    /// The item whose generic parameters are in scope.
    owner: DefId,
    scope: ScopeId,
    /// Only a body may leave types to be inferred.
    table: Option<&'a mut Table>,
    lifetimes: Lifetimes<'a>,
    /// `Some` while reading a function's result, where `impl Trait` hides a type.
    opaques: Option<Vec<(Ty, Vec<Clause>)>>,
    /// Guards against bounds such as `T: Trait<T::Name>`, which need themselves to be read.
    nesting: u32,
}

impl<'a> TypeReader<'a> {
    /// For a declaration, where every type must be written out.
    pub fn for_item(types: &'a Types, owner: DefId) -> TypeReader<'a> {
        let lifetimes = Lifetimes::new(types, owner, Elision::Forbidden);
        TypeReader {
            types,
            owner,
            scope: types.def(owner).scope,
            table: None,
            lifetimes,
            opaques: None,
            nesting: 0,
        }
    }

    /// For a body, where `_` becomes a variable of `table` and lifetimes may be left out.
    pub fn for_body(types: &'a Types, owner: DefId, scope: ScopeId, table: &'a mut Table) -> TypeReader<'a> {
        let lifetimes = Lifetimes::new(types, owner, Elision::To(Ty::ERASED));
        TypeReader { types, owner, scope, table: Some(table), lifetimes, opaques: None, nesting: 0 }
    }

    /// Sets what a lifetime that is left out means from here on.
    pub fn eliding(&mut self, elision: Elision) -> &mut Self {
        self.lifetimes.elision = elision;
        self
    }

    /// Reads something under a new `for<..>`.
    fn binding<T>(&mut self, names: &[ast::Ident], read: impl FnOnce(&mut Self) -> T) -> T {
        self.lifetimes.enter_binder(names);
        let result = read(self);
        self.lifetimes.leave_binder();
        result
    }

    /// The lifetime with this name.
    pub fn lifetime(&mut self, name: ast::Ident) -> Ty {
        self.lifetimes.read(Some(name), name.span)
    }

    /// The type that is written.
    pub fn ty(&mut self, written: &ast::Type) -> Ty {
        let ty = self.ty_within(written, None);
        ty.oversize(written.span).map_or(ty, |error| self.fail(error))
    }

    /// `container` is the lifetime of the reference to the type, which a `dyn` takes if it names none.
    fn ty_within(&mut self, written: &ast::Type, container: Option<Ty>) -> Ty {
        match &written.kind {
            TypeKind::Path(path) if self.is_bare_trait_object(path) => {
                let bound = Bound::Trait { for_lifetimes: Vec::new(), relaxed: false, path: path.clone() };
                self.dyn_type(&[bound], container, written.span)
            }
            TypeKind::Path(path) => self.path_type(path, Omitted::Defaulted),
            TypeKind::Tuple(fields) => {
                Ty::tuple(&fields.iter().map(|field| self.ty(field)).collect::<Vec<_>>())
            }
            TypeKind::Array(element, length) => Ty::array(self.ty(element), self.constant(length, Ty::USIZE)),
            TypeKind::Slice(element) => Ty::slice(self.ty(element)),
            TypeKind::Reference(lifetime, mutability, pointee) => {
                let lifetime =
                    self.lifetimes.read(*lifetime, Span { end: written.span.start + 1, ..written.span });
                Ty::new(TyKind::Ref(*mutability, [lifetime, self.ty_within(pointee, Some(lifetime))]))
            }
            TypeKind::Pointer(mutability, pointee) => Ty::new(TyKind::Ptr(*mutability, self.ty(pointee))),
            TypeKind::Function(function) => self.binding(&function.for_lifetimes, |reader| {
                let inputs = function.parameters.iter().map(|parameter| &parameter.ty);
                let (inputs, output) = reader.call_signature(inputs, function.result.as_ref());
                restrictions::check_result_lifetimes(reader.types, &inputs, output, "E0581", written.span);
                Ty::function(&inputs, output).with_safety(super::Safety::of(function.is_unsafe))
            }),
            TypeKind::Dyn(bounds) => self.dyn_type(bounds, container, written.span),
            TypeKind::Impl(bounds) => self.impl_type(written, bounds),
            TypeKind::Never => Ty::NEVER,
            TypeKind::Infer => self.inferred(written.span),
            TypeKind::Macro(_) | TypeKind::Error => Ty::ERROR,
        }
    }

    /// The value of a constant in a type, such as an array's length.
    pub fn constant(&mut self, written: &ast::Expr, ty: Ty) -> Ty {
        match &written.kind {
            ExprKind::Literal(Literal::Integer(value, None)) if matches!(ty.kind(), TyKind::Int(int) if *value <= int.on(self.types.target).max()) =>
            {
                return Ty::constant(*value);
            }
            ExprKind::Underscore => return self.inferred(written.span),
            ExprKind::Parenthesized(inner) => return self.constant(inner, ty),
            ExprKind::Block(None, block) if block.statements.is_empty() && block.item_scope.is_none() => {
                if let Some(inner) = &block.tail {
                    return self.constant(inner, ty);
                }
            }
            ExprKind::Path(path) => {
                if let Some((ParamKind::Const, parameter)) = self
                    .parameter(path)
                    .filter(|_| matches!(&path.segments[..], [only] if only.arguments.is_none()))
                {
                    return self.constant_parameter(parameter, path.segments[0].ident, ty);
                }
            }
            _ => {}
        }
        let body = check::check_anonymous_constant(self.types, self.owner, self.scope, written, ty);
        body.and_then(|body| self.types.evaluator.anonymous(self.types, &body))
            .map_or(Ty::ERROR, Ty::constant)
    }

    /// A constant parameter where a constant of the type `wanted` is expected.
    fn constant_parameter(&self, parameter: Ty, ident: ast::Ident, wanted: Ty) -> Ty {
        let own = constant_type(self.types, self.owner, ident.name).unwrap_or(Ty::ERROR);
        if own == wanted || own.as_discrete().is_none() || wanted.as_discrete().is_none() {
            return parameter;
        }
        let [own, wanted] = [own, wanted].map(|ty| self.types.show(ty));
        let diagnostic = Diagnostic::uncoded(format!("the constant `{}` is not a `{wanted}`", ident.name));
        self.fail(diagnostic.primary(ident.span, format!("this is a `{own}`")))
    }

    /// The signature of the function that this reader is for.
    pub fn signature(&mut self, function: &ast::Function) -> Signature {
        let named = self.types.generics(self.owner).late_lifetimes.len() as u32;
        self.eliding(Elision::NewLate { next: named });
        let inputs: Vec<Ty> = function.parameters.iter().map(|parameter| self.ty(&parameter.ty)).collect();
        let Elision::NewLate { next: lifetime_count } = self.lifetimes.elision else {
            unreachable!("set above")
        };
        let self_type = function.has_self.then(|| self.holder_type().unwrap_or(Ty::ERROR));
        self.eliding(Elision::of_result(&inputs, self_type));
        self.lifetimes.late_count = lifetime_count;
        self.lifetimes.is_in_result = true;
        self.opaques = Some(Vec::new());
        let output = function.result.as_ref().map_or(Ty::UNIT, |result| self.ty(result));
        Signature {
            inputs: Ty::list(&inputs),
            output,
            lifetime_count,
            opaques: self.opaques.take().unwrap_or_default(),
        }
    }

    /// The type that an impl is for.
    pub fn impl_self_type(&mut self, header: &ast::Impl) -> Ty {
        self.eliding(Elision::NewParam { next: header.generics.parameters.len() as u32 })
            .ty(&header.self_type)
    }

    /// The trait that an impl implements, if it names one.
    pub fn impl_trait(&mut self, header: &ast::Impl, self_type: Ty) -> Option<TraitRef> {
        let last_taken = self_type.free_regions().into_iter().filter_map(|region| match region.kind() {
            TyKind::Region(Region::Param(index)) => Some(index + 1),
            _ => None,
        });
        let next = last_taken.fold(header.generics.parameters.len() as u32, u32::max);
        let path = header.of_trait.as_ref()?;
        self.refuse_constraints(path.segments.last()?);
        self.eliding(Elision::NewParam { next }).trait_ref(path, self_type, Omitted::Defaulted)
    }

    /// The parameters and the result of `fn(..)` or `Fn(..)`, whose elided lifetimes the innermost binder
    /// takes.
    fn call_signature<'w>(
        &mut self,
        inputs: impl IntoIterator<Item = &'w ast::Type>,
        output: Option<&ast::Type>,
    ) -> (Vec<Ty>, Ty) {
        let outer = self.lifetimes.elision;
        self.eliding(Elision::NewBound { level: self.lifetimes.level() });
        let opaques = self.opaques.take();
        let inputs: Vec<Ty> = inputs.into_iter().map(|input| self.ty(input)).collect();
        self.eliding(Elision::of_bound_result(&inputs, self.lifetimes.level()));
        let output = output.map_or(Ty::UNIT, |output| self.ty(output));
        self.eliding(outer);
        self.opaques = opaques;
        (inputs, output)
    }

    fn impl_type(&mut self, written: &ast::Type, bounds: &[Bound]) -> Ty {
        let generics = self.types.generics(self.owner);
        let kind = ParamKind::Anonymous(WrittenAt::of(written));
        if let Some(index) = generics.parameters.iter().position(|parameter| parameter.kind == kind) {
            restrictions::check_opaque(self.types, self.owner, bounds, std::iter::empty(), written.span);
            return generics.identity[index];
        }
        let Some(opaques) = &mut self.opaques else {
            let message = "`impl Trait` may stand only in a function's parameters and result";
            return self.fail(Diagnostic::error("E0562", message).primary(written.span, "not allowed here"));
        };
        let index = opaques.len();
        let own = (0..self.lifetimes.late_count).map(|index| Ty::region(Region::Late(index)));
        let mut arguments: Vec<Ty> = generics.identity.iter().copied().chain(own).collect();
        opaques.push((Ty::ERROR, Vec::new()));
        if let Some(captured) = self.captured_lifetimes(bounds) {
            let uncaptured = arguments.iter_mut().filter(|it| it.is_region() && !captured.contains(it));
            uncaptured.for_each(|argument| *argument = Ty::region(Region::Static));
        }
        let opaque =
            Ty::new(TyKind::Opaque(Within { owner: self.owner, index: index as u32 }, Ty::list(&arguments)));
        let mut clauses = vec![sized(self.types, opaque, written.span)];
        self.bounds(opaque, bounds, &mut clauses);
        restrictions::check_opaque(
            self.types,
            self.owner,
            bounds,
            clauses.iter().map(|clause| clause.predicate),
            written.span,
        );
        self.opaques.iter_mut().for_each(|opaques| opaques[index] = (opaque, clauses.clone()));
        opaque
    }

    /// The lifetimes that an `impl Trait` in a result may hold on to. `None` is all that are in scope.
    fn captured_lifetimes(&mut self, bounds: &[Bound]) -> Option<Vec<Ty>> {
        if let Some(Bound::Captures(names)) = bounds.iter().find(|bound| matches!(bound, Bound::Captures(_)))
        {
            let lifetimes = names.iter().filter(|name| name.name.as_str().starts_with('\''));
            return Some(lifetimes.map(|&name| self.lifetime(name)).collect());
        }
        let holder = self.types.container(self.owner);
        let is_of_trait =
            holder.is_some_and(|it| self.types.def(it).is_trait() || self.types.impl_trait(it).is_some());
        if self.types.resolver.edition_of(self.owner) == Edition::Rust2024 || is_of_trait {
            return None;
        }
        // In 2021 they are those that the bounds name. This first reading leaves no inner `impl Trait`
        // behind.
        let (mut clauses, mut named, opaques) = (Vec::new(), Vec::new(), self.opaques.clone());
        self.bounds(Ty::UNIT, bounds, &mut clauses);
        self.opaques = opaques;
        for clause in clauses {
            clause.predicate.map(|ty| {
                named.extend(ty.free_regions());
                ty
            });
        }
        Some(named)
    }

    fn inferred(&mut self, span: Span) -> Ty {
        match &mut self.table {
            Some(table) => table.fresh(),
            None => self.fail(
                Diagnostic::error("E0121", "the types in an item's signature must be written out")
                    .primary(span, "`_` is inferred only inside a body"),
            ),
        }
    }

    fn fail(&self, diagnostic: Diagnostic) -> Ty {
        self.types.report(diagnostic);
        Ty::ERROR
    }
}
