//! A walk over the tree that may change it. Override a `visit_` method, and call its `walk_` function to go on
//! into the children.

use super::*;

/// The visitor pattern. Each method goes on to the parts of its node, unless it is overridden.
pub(crate) trait MutVisitor: Sized {
    fn visit_item(&mut self, item: &mut Item) {
        walk_item(self, item);
    }

    fn visit_block(&mut self, block: &mut Block) {
        walk_block(self, block);
    }

    fn visit_statement(&mut self, statement: &mut Statement) {
        walk_statement(self, statement);
    }

    fn visit_expr(&mut self, expr: &mut Expr) {
        walk_expr(self, expr);
    }

    fn visit_pattern(&mut self, pattern: &mut Pattern) {
        walk_pattern(self, pattern);
    }

    fn visit_ty(&mut self, ty: &mut Type) {
        walk_ty(self, ty);
    }

    fn visit_path(&mut self, path: &mut Path) {
        walk_path(self, path);
    }

    /// Whether a parameter with these attributes stays in the tree.
    fn keeps_parameter(&mut self, _attributes: &mut Vec<Attribute>) -> bool {
        true
    }
}

/// Visits the parts of an item.
pub(crate) fn walk_item(visitor: &mut impl MutVisitor, item: &mut Item) {
    match &mut item.kind {
        ItemKind::Function(function) => {
            walk_generics(visitor, &mut function.generics);
            walk_parameters(visitor, &mut function.parameters);
            function.has_self &= function.parameters.first().is_some_and(Parameter::is_self);
            walk_types(visitor, &mut function.result);
            if let Some(body) = &mut function.body {
                visitor.visit_block(body);
            }
        }
        ItemKind::Struct(definition) => {
            walk_generics(visitor, &mut definition.generics);
            walk_fields(visitor, &mut definition.fields);
        }
        ItemKind::Enum(definition) => {
            walk_generics(visitor, &mut definition.generics);
            for variant in &mut definition.variants {
                walk_fields(visitor, &mut variant.fields);
                walk_exprs(visitor, &mut variant.discriminant);
            }
        }
        ItemKind::Trait(definition) => {
            walk_generics(visitor, &mut definition.generics);
            walk_bounds(visitor, &mut definition.supertraits);
            definition.items.iter_mut().for_each(|item| visitor.visit_item(item));
        }
        ItemKind::Impl(definition) => {
            walk_generics(visitor, &mut definition.generics);
            if let Some(path) = &mut definition.of_trait {
                visitor.visit_path(path);
            }
            visitor.visit_ty(&mut definition.self_type);
            definition.items.iter_mut().for_each(|item| visitor.visit_item(item));
        }
        ItemKind::Const(definition) | ItemKind::Static(definition) => {
            visitor.visit_ty(&mut definition.ty);
            walk_exprs(visitor, &mut definition.value);
        }
        ItemKind::TypeAlias(alias) => {
            walk_generics(visitor, &mut alias.generics);
            walk_bounds(visitor, &mut alias.bounds);
            walk_types(visitor, &mut alias.ty);
        }
        ItemKind::Module(items) => items.iter_mut().flatten().for_each(|item| visitor.visit_item(item)),
        ItemKind::Use(_) | ItemKind::ExternCrate(_) | ItemKind::MacroRules(_) | ItemKind::Macro(_) => {}
    }
}

fn walk_fields(visitor: &mut impl MutVisitor, fields: &mut Fields) {
    walk_types(visitor, fields.list.iter_mut().map(|field| &mut field.ty));
}

/// Visits the statements of a block, then its tail.
pub(crate) fn walk_block(visitor: &mut impl MutVisitor, block: &mut Block) {
    block.statements.iter_mut().for_each(|statement| visitor.visit_statement(statement));
    walk_exprs(visitor, &mut block.tail);
}

/// Visits the parts of a statement.
pub(crate) fn walk_statement(visitor: &mut impl MutVisitor, statement: &mut Statement) {
    match &mut statement.kind {
        StatementKind::Let(declaration) => {
            visitor.visit_pattern(&mut declaration.pattern);
            walk_types(visitor, &mut declaration.ty);
            walk_exprs(visitor, &mut declaration.value);
            if let Some(otherwise) = &mut declaration.otherwise {
                visitor.visit_block(otherwise);
            }
        }
        StatementKind::Item(item) => visitor.visit_item(item),
        StatementKind::Expr { expr, .. } => visitor.visit_expr(expr),
    }
}

/// Visits the parts of an expression.
pub(crate) fn walk_expr(visitor: &mut impl MutVisitor, expr: &mut Expr) {
    match &mut expr.kind {
        ExprKind::Literal(_)
        | ExprKind::Underscore
        | ExprKind::Continue(_)
        | ExprKind::Macro(_)
        | ExprKind::Error => {}
        ExprKind::Path(path) => visitor.visit_path(path),
        ExprKind::Parenthesized(inner)
        | ExprKind::Attributed(_, inner)
        | ExprKind::Unary(_, inner)
        | ExprKind::Borrow(_, inner)
        | ExprKind::RawBorrow(_, inner)
        | ExprKind::Field(inner, _)
        | ExprKind::Try(inner)
        | ExprKind::Const(inner) => visitor.visit_expr(inner),
        ExprKind::Tuple(elements) | ExprKind::Array(elements) => walk_exprs(visitor, elements),
        ExprKind::Repeat { value: first, count: second }
        | ExprKind::Binary { left: first, right: second, .. }
        | ExprKind::Assign { target: first, value: second, .. }
        | ExprKind::Index(first, second) => {
            visitor.visit_expr(first);
            visitor.visit_expr(second);
        }
        ExprKind::Struct(literal) => {
            visitor.visit_path(&mut literal.path);
            walk_exprs(visitor, literal.fields.iter_mut().map(|field| &mut field.value));
            walk_exprs(visitor, &mut literal.base);
        }
        ExprKind::Cast(value, ty) => {
            visitor.visit_expr(value);
            visitor.visit_ty(ty);
        }
        ExprKind::Range { start, end, .. } => {
            walk_exprs(visitor, start.as_deref_mut());
            walk_exprs(visitor, end.as_deref_mut());
        }
        ExprKind::Call(callee, arguments) => {
            visitor.visit_expr(callee);
            walk_exprs(visitor, arguments);
        }
        ExprKind::MethodCall(call) => {
            visitor.visit_expr(&mut call.receiver);
            if let Some(arguments) = &mut call.generic_arguments {
                walk_generic_arguments(visitor, arguments);
            }
            walk_exprs(visitor, &mut call.arguments);
        }
        ExprKind::Closure(closure) => {
            closure.parameters.retain_mut(|it| visitor.keeps_parameter(&mut it.attributes));
            for ClosureParameter { pattern, ty, .. } in &mut closure.parameters {
                visitor.visit_pattern(pattern);
                walk_types(visitor, ty);
            }
            walk_types(visitor, &mut closure.result);
            visitor.visit_expr(&mut closure.body);
        }
        ExprKind::Block(_, block) | ExprKind::Unsafe(block) | ExprKind::Loop { body: block, .. } => {
            visitor.visit_block(block);
        }
        ExprKind::Let(pattern, value) => {
            visitor.visit_pattern(pattern);
            visitor.visit_expr(value);
        }
        ExprKind::If { condition, then, otherwise } => {
            visitor.visit_expr(condition);
            visitor.visit_block(then);
            walk_exprs(visitor, otherwise.as_deref_mut());
        }
        ExprKind::Match(scrutinee, arms) => {
            visitor.visit_expr(scrutinee);
            for arm in arms {
                visitor.visit_pattern(&mut arm.pattern);
                walk_exprs(visitor, &mut arm.guard);
                visitor.visit_expr(&mut arm.body);
            }
        }
        ExprKind::While { condition, body, .. } => {
            visitor.visit_expr(condition);
            visitor.visit_block(body);
        }
        ExprKind::For { pattern, iterable, body, .. } => {
            visitor.visit_pattern(pattern);
            visitor.visit_expr(iterable);
            visitor.visit_block(body);
        }
        ExprKind::Break(_, value) | ExprKind::Return(value) => walk_exprs(visitor, value.as_deref_mut()),
        ExprKind::Format(format) => walk_exprs(visitor, &mut format.arguments),
    }
}

/// Visits the parts of a pattern.
pub(crate) fn walk_pattern(visitor: &mut impl MutVisitor, pattern: &mut Pattern) {
    match &mut pattern.kind {
        PatternKind::Wildcard | PatternKind::Rest | PatternKind::Macro(_) | PatternKind::Error => {}
        PatternKind::Binding { inner, .. } => inner.iter_mut().for_each(|inner| visitor.visit_pattern(inner)),
        PatternKind::Literal(literal) => visitor.visit_expr(literal),
        PatternKind::Range { start, end, .. } => {
            walk_exprs(visitor, start.as_deref_mut());
            walk_exprs(visitor, end.as_deref_mut());
        }
        PatternKind::Path(path) => visitor.visit_path(path),
        PatternKind::TupleStruct(path, parts) => {
            visitor.visit_path(path);
            parts.iter_mut().for_each(|part| visitor.visit_pattern(part));
        }
        PatternKind::Struct { path, fields, .. } => {
            visitor.visit_path(path);
            fields.iter_mut().for_each(|field| visitor.visit_pattern(&mut field.pattern));
        }
        PatternKind::Tuple(parts) | PatternKind::Slice(parts) | PatternKind::Or(parts) => {
            parts.iter_mut().for_each(|part| visitor.visit_pattern(part));
        }
        PatternKind::Reference(_, inner) => visitor.visit_pattern(inner),
    }
}

/// Visits the parts of a type.
pub(crate) fn walk_ty(visitor: &mut impl MutVisitor, ty: &mut Type) {
    match &mut ty.kind {
        TypeKind::Never | TypeKind::Infer | TypeKind::Macro(_) | TypeKind::Error => {}
        TypeKind::Path(path) => visitor.visit_path(path),
        TypeKind::Tuple(elements) => walk_types(visitor, elements),
        TypeKind::Array(element, length) => {
            visitor.visit_ty(element);
            visitor.visit_expr(length);
        }
        TypeKind::Slice(inner) | TypeKind::Reference(_, _, inner) | TypeKind::Pointer(_, inner) => {
            visitor.visit_ty(inner);
        }
        TypeKind::Function(function) => {
            walk_parameters(visitor, &mut function.parameters);
            walk_types(visitor, &mut function.result);
        }
        TypeKind::Dyn(bounds) | TypeKind::Impl(bounds) => walk_bounds(visitor, bounds),
    }
}

/// Visits the types and constants in a path.
pub(crate) fn walk_path(visitor: &mut impl MutVisitor, path: &mut Path) {
    if let Some(qualifier) = &mut path.qualifier {
        visitor.visit_ty(&mut qualifier.ty);
        if let Some(as_trait) = &mut qualifier.as_trait {
            visitor.visit_path(as_trait);
        }
    }
    for arguments in path.segments.iter_mut().filter_map(|segment| segment.arguments.as_mut()) {
        walk_generic_arguments(visitor, arguments);
    }
}

pub(crate) fn walk_generic_arguments(visitor: &mut impl MutVisitor, arguments: &mut GenericArguments) {
    for argument in &mut arguments.arguments {
        match argument {
            GenericArgument::Lifetime(_) => {}
            GenericArgument::Type(ty) => visitor.visit_ty(ty),
            GenericArgument::Const(value) => visitor.visit_expr(value),
        }
    }
    for constraint in &mut arguments.constraints {
        let (Constraint::Equals(name, _) | Constraint::Bounded(name, _)) = constraint;
        name.arguments.iter_mut().for_each(|own| walk_generic_arguments(visitor, own));
        match constraint {
            Constraint::Equals(_, ty) => visitor.visit_ty(ty),
            Constraint::Bounded(_, bounds) => walk_bounds(visitor, bounds),
        }
    }
}

fn walk_parameters(visitor: &mut impl MutVisitor, parameters: &mut Vec<Parameter>) {
    parameters.retain_mut(|it| visitor.keeps_parameter(&mut it.attributes));
    for Parameter { pattern, ty, .. } in parameters {
        visitor.visit_pattern(pattern);
        visitor.visit_ty(ty);
    }
}

pub(crate) fn walk_generics(visitor: &mut impl MutVisitor, generics: &mut Generics) {
    generics.parameters.retain_mut(|it| visitor.keeps_parameter(&mut it.attributes));
    for parameter in &mut generics.parameters {
        walk_bounds(visitor, &mut parameter.bounds);
        match &mut parameter.kind {
            GenericParameterKind::Lifetime => {}
            GenericParameterKind::Type { default } => walk_types(visitor, default),
            GenericParameterKind::Const { ty, default } => {
                visitor.visit_ty(ty);
                walk_exprs(visitor, default.as_deref_mut());
            }
        }
    }
    for predicate in &mut generics.predicates {
        if let WherePredicate::Type { ty, bounds, .. } = predicate {
            visitor.visit_ty(ty);
            walk_bounds(visitor, bounds);
        }
    }
}

pub(crate) fn walk_bounds(visitor: &mut impl MutVisitor, bounds: &mut [Bound]) {
    for bound in bounds {
        if let Bound::Trait { path, .. } = bound {
            visitor.visit_path(path);
        }
    }
}

fn walk_exprs<'a>(visitor: &mut impl MutVisitor, exprs: impl IntoIterator<Item = &'a mut Expr>) {
    exprs.into_iter().for_each(|expr| visitor.visit_expr(expr));
}

fn walk_types<'a>(visitor: &mut impl MutVisitor, types: impl IntoIterator<Item = &'a mut Type>) {
    types.into_iter().for_each(|ty| visitor.visit_ty(ty));
}
