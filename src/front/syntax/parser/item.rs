//! Items other than functions.

use super::path::starts_path;
use super::{BRACE, BRACKET, PARENTHESIS, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::*;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

/// What holds an item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Container {
    /// Also a file or a block.
    Module,
    Trait,
    Impl,
}

fn unnamed(span: Span) -> Ident {
    Ident { name: Symbol::new("_"), span }
}

impl Parser<'_> {
    /// file = inner_attributes item*
    pub fn file(&mut self) -> (Vec<Attribute>, Vec<Item>) {
        self.removable(|it| (it.inner_attributes(), it.items(Container::Module)), |file| Some(&mut file.0))
    }

    /// Items up to the end of the group.
    pub fn items(&mut self, container: Container) -> Vec<Item> {
        let mut items = Vec::new();
        while !self.at_close() {
            let first = self.position;
            let attributes = self.attributes();
            items.extend(self.item(attributes, container));
            self.recover(|parser| {
                let starts_item = parser.at_item() || parser.at(TokenKind::Pound);
                parser.position > first && parser.token.starts_line && starts_item
            });
        }
        items
    }

    /// Tells an item from an expression. A macro call could be either, and is left out.
    pub(super) fn at_item(&self) -> bool {
        use TokenKind::*;
        match self.token.kind {
            Pub | Fn | Struct | Enum | Trait | Impl | Type | Mod | Use | Extern => true,
            Static => !matches!(self.peek(1), Or | OrOr | Move),
            Const | Unsafe => !self.at_block_like(),
            Async => matches!(self.peek(1), Fn | Unsafe | Extern),
            Open(Delimiter::Captured(fragment)) => matches!(fragment, Fragment::Item | Fragment::Visibility),
            Ident(name) => match (self.peek(1), self.peek(2)) {
                (Not, Ident(_)) => name == "macro_rules",
                (Ident(_), BRACE | Less | Where) => name == "union",
                _ => false,
            },
            _ => false,
        }
    }

    /// item = attributes visibility (function | struct | enum | trait | impl | const | static | type_alias
    ///     | module | use | extern_crate | extern_block | macro_rules | macro_call ";"?)
    pub(super) fn item(&mut self, attributes: Vec<Attribute>, container: Container) -> Option<Item> {
        self.removable(
            |it| it.after_attributes(attributes, container),
            |it| Some(&mut it.as_mut()?.attributes),
        )
    }

    fn after_attributes(&mut self, mut attributes: Vec<Attribute>, container: Container) -> Option<Item> {
        if self.at_captured(Fragment::Item) {
            return self.captured(|parser| {
                attributes.append(&mut parser.attributes());
                parser.item(attributes, container)
            });
        }
        let start = self.token.span;
        let visibility = self.visibility();
        if self.at(PARENTHESIS) && matches!(visibility, Visibility::Public) {
            let error =
                Diagnostic::error("E0704", "only `crate`, `super` and `self` stand alone after `pub`");
            self.fail(error.primary(self.token.span, "write `pub(in path)` for another module"));
        }
        let (ident, kind) = self.nested(|parser| parser.item_kind(start, &mut attributes, container))?;
        let is_member = matches!(
            kind,
            ItemKind::Function(_) | ItemKind::Const(_) | ItemKind::TypeAlias(_) | ItemKind::Macro(_)
        );
        if container != Container::Module && !is_member {
            let error = Diagnostic::uncoded("a trait or an `impl` holds only functions, constants and types");
            self.report(error.primary(start.to(ident.span), "move this outside"));
            return None;
        }
        Some(Item { attributes, visibility, ident, kind, span: self.since(start) })
    }

    fn item_kind(
        &mut self,
        start: Span,
        attributes: &mut Vec<Attribute>,
        container: Container,
    ) -> Option<(Ident, ItemKind)> {
        use TokenKind::*;
        let is_unsafe = matches!(self.peek(1), Impl | Trait) && self.eat(Unsafe);
        let is_marked_safe = self.token.kind.is_word("safe") && matches!(self.peek(1), Fn | Static);
        if is_marked_safe || self.at(Unsafe) && self.peek(1) == Static {
            self.eat_refused(self.token.kind, "`extern`");
        }
        self.mend_foreign_item();
        Some(match self.token.kind {
            Const if !matches!(self.peek(1), Fn | Unsafe | Async | Extern) => self.constant(),
            Static => self.constant(),
            Extern if self.peek(1) == Crate => self.extern_crate(),
            Unsafe | Extern if self.at_extern_block() => self.extern_block(),
            Fn | Const | Unsafe | Async | Extern => self.function(start, attributes, container),
            Struct => self.struct_definition(),
            Enum => self.enum_definition(),
            Trait => self.trait_definition(is_unsafe, attributes),
            Impl => self.implementation(is_unsafe, attributes),
            Type => self.type_alias(),
            Mod => self.module(attributes),
            Use => self.use_declaration(),
            kind if kind.is_word("union") && self.at_item() => self.struct_definition(),
            kind if kind.is_word("macro_rules") && self.at_item() => self.macro_rules(),
            kind if starts_path(kind) && matches!(self.peek(1), Not | ColonColon) || kind == ColonColon => {
                return self.macro_item();
            }
            _ => {
                self.expected_item();
                return None;
            }
        })
    }

    /// extern_crate = "extern" "crate" segment_name ("as" (IDENTIFIER | "_"))? ";"
    fn extern_crate(&mut self) -> (Ident, ItemKind) {
        self.advance();
        self.advance();
        let original = self.segment_name();
        let ident = if self.eat(TokenKind::As) { self.alias() } else { original };
        self.expect_semicolon();
        (ident, ItemKind::ExternCrate(original))
    }

    fn at_extern_block(&self) -> bool {
        let keyword = usize::from(self.at(TokenKind::Unsafe));
        let has_abi = matches!(self.peek(keyword + 1), TokenKind::Literal(_));
        self.peek(keyword) == TokenKind::Extern && self.peek(keyword + 1 + usize::from(has_abi)) == BRACE
    }

    /// extern_block = "unsafe"? "extern" STRING? "{" inner_attributes ("safe"? item)* "}"
    fn extern_block(&mut self) -> (Ident, ItemKind) {
        let ident = unnamed(self.token.span);
        self.refuse("`extern`");
        self.gathering_refusals(|parser| {
            parser.function_qualifiers();
            parser.item_block(&mut Vec::new(), Container::Module)
        });
        (ident, ItemKind::Module(Some(Vec::new())))
    }

    fn alias(&mut self) -> Ident {
        if self.at(TokenKind::Underscore) { self.keyword_as_name() } else { self.identifier() }
    }

    /// struct = ("struct" | "union") IDENTIFIER generics (where_clause named_fields | tuple_fields? where_clause ";")
    fn struct_definition(&mut self) -> (Ident, ItemKind) {
        let is_union = !self.at(TokenKind::Struct);
        self.advance();
        let (ident, mut generics) = (self.identifier(), self.generics());
        self.where_clause(&mut generics);
        if is_union && !self.at(BRACE) {
            self.expected("`{` and the fields of the union");
        }
        let fields = self.fields();
        if fields.style != FieldStyle::Named {
            self.where_clause(&mut generics);
            self.expect_semicolon();
        }
        (ident, ItemKind::Struct(Box::new(Struct { is_union, generics, fields })))
    }

    /// named_fields = "{" list(attributes visibility IDENTIFIER ":" type) "}"
    /// tuple_fields = "(" list(attributes visibility type) ")"
    fn fields(&mut self) -> Fields {
        let (style, delimiter) = match self.token.kind {
            BRACE => (FieldStyle::Named, Delimiter::Brace),
            PARENTHESIS => (FieldStyle::Tuple, Delimiter::Parenthesis),
            _ => return Fields { style: FieldStyle::Unit, list: Vec::new() },
        };
        let mut positions = 0..;
        let list = self.list(delimiter, |parser| {
            let position = positions.next().filter(|_| style == FieldStyle::Tuple);
            parser.removable(|it| it.field(position), |field| Some(&mut field.attributes))
        });
        Fields { style, list }
    }

    /// A field of a tuple struct is named by its `position`.
    fn field(&mut self, position: Option<u32>) -> Field {
        let (attributes, visibility) = (self.attributes(), self.visibility());
        if let Some(position) = position {
            let ty = self.ty();
            let ident = Ident { name: Symbol::new(&position.to_string()), span: ty.span };
            return Field { attributes, visibility, ident, ty };
        }
        self.refuse_type_before_name();
        let ident = self.identifier();
        self.expect(TokenKind::Colon);
        Field { attributes, visibility, ident, ty: self.ty() }
    }

    /// enum = "enum" IDENTIFIER generics where_clause "{" list(variant) "}"
    fn enum_definition(&mut self) -> (Ident, ItemKind) {
        self.advance();
        let (ident, mut generics) = (self.identifier(), self.generics());
        self.where_clause(&mut generics);
        let variants = self
            .list(Delimiter::Brace, |parser| parser.removable(Self::variant, |it| Some(&mut it.attributes)));
        (ident, ItemKind::Enum(Box::new(Enum { generics, variants })))
    }

    /// variant = attributes IDENTIFIER (named_fields | tuple_fields)? ("=" expression)?
    fn variant(&mut self) -> Variant {
        let attributes = self.attributes();
        let start = self.token.span;
        let mut is_marked = !matches!(self.visibility(), Visibility::Private);
        let (ident, fields) = (self.identifier(), self.fields());
        is_marked |= fields.list.iter().any(|field| !matches!(field.visibility, Visibility::Private));
        if is_marked {
            let error = Diagnostic::error("E0449", "a variant and its fields are as public as their enum");
            self.report(error.primary(self.since(start), "remove the `pub`"));
        }
        Variant {
            attributes,
            ident,
            fields,
            discriminant: self.eat(TokenKind::Eq).then(|| self.expression()),
        }
    }

    /// trait = "unsafe"? "trait" IDENTIFIER generics (":" bounds)? where_clause "{" inner_attributes item* "}"
    fn trait_definition(&mut self, is_unsafe: bool, attributes: &mut Vec<Attribute>) -> (Ident, ItemKind) {
        self.advance();
        let (ident, mut generics, supertraits) = (self.identifier(), self.generics(), self.optional_bounds());
        self.where_clause(&mut generics);
        let items = self.item_block(attributes, Container::Trait);
        (ident, ItemKind::Trait(Box::new(Trait { is_unsafe, generics, supertraits, items })))
    }

    /// impl = "unsafe"? "impl" generics ("!"? path "for")? type where_clause "{" inner_attributes item* "}"
    fn implementation(&mut self, is_unsafe: bool, attributes: &mut Vec<Attribute>) -> (Ident, ItemKind) {
        let ident = unnamed(self.advance());
        let mut generics = self.generics();
        let is_negative = self.at(TokenKind::Not) && self.peek(1) != BRACE;
        if is_negative {
            let sign = self.advance();
            if !(self.context.is_library)(sign) {
                self.refuse_with(Diagnostic {
                    code: Some("E0658"),
                    ..Diagnostic::unsupported("negative impls", sign)
                });
            }
        }
        let (mut of_trait, mut self_type) = (None, self.ty());
        if self.eat(TokenKind::For) {
            match self_type.kind {
                TypeKind::Path(path) => of_trait = Some(path),
                _ => self.report(
                    Diagnostic::uncoded("expected a trait, found a type")
                        .primary(self_type.span, "not a trait"),
                ),
            }
            self_type = self.ty();
        }
        self.where_clause(&mut generics);
        let items = self.item_block(attributes, Container::Impl);
        (
            ident,
            ItemKind::Impl(Box::new(Impl {
                is_unsafe,
                generics,
                is_negative,
                is_derived: false,
                of_trait,
                self_type,
                items,
            })),
        )
    }

    fn item_block(&mut self, attributes: &mut Vec<Attribute>, container: Container) -> Vec<Item> {
        self.delimited(Delimiter::Brace, |parser| {
            attributes.append(&mut parser.inner_attributes());
            parser.items(container)
        })
    }

    /// const = "const" (IDENTIFIER | "_") ":" type ("=" expression)? ";"
    /// static = "static" "mut"? IDENTIFIER ":" type "=" expression ";"
    fn constant(&mut self) -> (Ident, ItemKind) {
        let is_static = self.at(TokenKind::Static);
        self.advance();
        let mutable = is_static && self.eat(TokenKind::Mut);
        let ident = if self.at(TokenKind::Underscore) && !is_static {
            self.keyword_as_name()
        } else {
            self.identifier()
        };
        if self.at(TokenKind::Eq) {
            let error = Diagnostic::uncoded(format!("`{}` needs its type written out", ident.name));
            self.fail(error.primary(ident.span, "add `: Type`; only `let` infers it"));
        }
        self.expect(TokenKind::Colon);
        let ty = self.ty();
        let definition =
            Box::new(Const { mutable, ty, value: self.eat(TokenKind::Eq).then(|| self.expression()) });
        self.expect_semicolon();
        (ident, if is_static { ItemKind::Static(definition) } else { ItemKind::Const(definition) })
    }

    /// type_alias = "type" IDENTIFIER generics (":" bounds)? where_clause ("=" type where_clause)? ";"
    fn type_alias(&mut self) -> (Ident, ItemKind) {
        self.advance();
        let (ident, mut generics, bounds) = (self.identifier(), self.generics(), self.optional_bounds());
        self.where_clause(&mut generics);
        let ty = self.eat(TokenKind::Eq).then(|| self.ty());
        self.where_clause(&mut generics);
        self.expect_semicolon();
        (ident, ItemKind::TypeAlias(Box::new(TypeAlias { generics, bounds, ty })))
    }

    /// module = "mod" IDENTIFIER (";" | "{" inner_attributes item* "}")
    fn module(&mut self, attributes: &mut Vec<Attribute>) -> (Ident, ItemKind) {
        self.advance();
        let ident = self.identifier();
        let items = (!self.eat(TokenKind::Semicolon)).then(|| self.item_block(attributes, Container::Module));
        (ident, ItemKind::Module(items))
    }

    /// use = "use" use_tree ";"
    fn use_declaration(&mut self) -> (Ident, ItemKind) {
        let ident = unnamed(self.advance());
        let tree = self.use_tree();
        self.expect_semicolon();
        (ident, ItemKind::Use(tree))
    }

    /// use_tree = "::"? (segment_name "::")* ("*" | "{" list(use_tree) "}" | segment_name ("as" (IDENTIFIER | "_"))?)
    fn use_tree(&mut self) -> UseTree {
        let start = self.token.span;
        let mut global = self.eat(TokenKind::ColonColon);
        let mut prefix = Vec::new();
        let kind = loop {
            if self.eat(TokenKind::Star) {
                break UseKind::Glob;
            } else if self.at(BRACE) {
                break UseKind::Nested(self.list(Delimiter::Brace, |parser| parser.nested(Self::use_tree)));
            } else if self.at_captured(Fragment::Path) {
                let path = self.simple_path();
                global |= path.global;
                prefix.extend(path.segments.iter().map(|segment| segment.ident));
            } else {
                prefix.push(self.segment_name());
            }
            self.mend(TokenKind::Dot, TokenKind::ColonColon, "the parts of a path are joined by `::`");
            if !self.eat(TokenKind::ColonColon) {
                break UseKind::Single(self.eat(TokenKind::As).then(|| self.alias()));
            }
        };
        UseTree { global, prefix, kind, span: self.since(start) }
    }

    /// macro_rules = "macro_rules" "!" IDENTIFIER group ";"?
    fn macro_rules(&mut self) -> (Ident, ItemKind) {
        self.advance();
        self.advance();
        let ident = self.identifier();
        if !matches!(self.token.kind, BRACE | BRACKET | PARENTHESIS) {
            self.expected("the rules of the macro");
        }
        let rules = self.token_tree().into();
        self.semicolon_unless_braced();
        (ident, ItemKind::MacroRules(rules))
    }

    fn macro_item(&mut self) -> Option<(Ident, ItemKind)> {
        let path = self.simple_path();
        if !self.at_macro_arguments() {
            let error = Diagnostic::uncoded("expected an item, such as `fn` or `struct`");
            self.fail(error.primary(path.span, "statements must stand inside a function"));
            return None;
        }
        let call = self.macro_call(path);
        self.semicolon_unless_braced();
        Some((unnamed(call.path.span), ItemKind::Macro(call)))
    }

    fn semicolon_unless_braced(&mut self) {
        if !matches!(self.behind(), TokenKind::Close(Delimiter::Brace)) {
            self.expect_semicolon();
        }
    }
}
