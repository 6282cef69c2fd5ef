//! Parses IR text into a listing. It stops at the first mistake.

use logos::Logos;

use super::lexer::Token;
use super::listing::{
    Argument, Binding, Block, Function, Global, INLINE_HINTS, Line, Listing, Name, Place, Pointer, Slot,
    Value, can_name_field, is_field,
};
use super::{check_version, error_at, literal};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceFile, Span};
use crate::ir::{InlineHint, Opcode, Type};

/// What a rule gives, or the first mistake.
type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(super) fn parse(file: &SourceFile) -> Parsed<Listing> {
    let mut tokens = Vec::new();
    for (token, range) in Token::lexer(&file.text).spanned() {
        let end = file.text.ceil_char_boundary(range.end);
        let span = Span::new(file.start + range.start as u32, file.start + end as u32);
        let text = &file.text[range.start..end];
        let token = token.map_err(|()| match text.chars().next() {
            Some('"' | '`') => error_at(span, "this quote is not closed on its line"),
            first => error_at(span, format!("{:?} has no meaning in the IR", first.unwrap_or_default())),
        })?;
        tokens.push(Lexeme { token, text, span });
    }
    tokens.push(Lexeme { token: Token::End, text: "", span: Span::new(file.end(), file.end()) });
    Parser { file, tokens, next: 0 }.listing()
}

/// A token with its text and its place.
#[derive(Clone, Copy)]
struct Lexeme<'a> {
    token: Token,
    text: &'a str,
    span: Span,
}

/// A recursive-descent parser.
struct Parser<'a> {
    file: &'a SourceFile,
    tokens: Vec<Lexeme<'a>>,
    next: usize,
}

impl<'a> Parser<'a> {
    /// listing = ("version" NUMBER)? ("source" TEXT)? (global | function)*
    fn listing(&mut self) -> Parsed<Listing> {
        let mut listing = Listing::default();
        self.skip_blank_lines();
        if self.eat("version") {
            let span = self.peek(0).span;
            check_version(self.number()?, span)?;
            self.end_of_line()?;
        }
        if self.eat("source") {
            listing.source = Some(self.file_name()?);
            self.end_of_line()?;
        }
        while self.peek(0).token != Token::End {
            if self.eat("global") {
                listing.globals.push(self.global()?);
            } else {
                listing.functions.push(self.function()?);
            }
            self.end_of_line()?;
        }
        Ok(listing)
    }

    /// global = "global" "mut"? extent ("=" "hex"? TEXT)? ("[" pointer,* "]")?
    fn global(&mut self) -> Parsed<Global> {
        let mutable = self.peek(1).text != ":" && self.eat("mut");
        let Slot { name, size, align } = self.extent()?;
        let mut bytes = Vec::new();
        if self.eat("=") {
            let (is_hex, span) = (self.eat("hex"), self.peek(0).span);
            bytes = self.text()?;
            if is_hex {
                bytes = literal::from_hex(&String::from_utf8_lossy(&bytes))
                    .ok_or_else(|| error_at(span, "expected pairs of hexadecimal digits"))?;
            }
        }
        let pointers = if self.eat("[") { self.list_until("]", Self::pointer)? } else { Vec::new() };
        Ok(Global { name, mutable, size, align, bytes, pointers })
    }

    /// extent = name ":" NUMBER "align" NUMBER
    fn extent(&mut self) -> Parsed<Slot> {
        let name = self.name()?;
        self.expect(":")?;
        let size = self.number()?;
        self.expect("align")?;
        Ok(Slot { name, size, align: self.number()? })
    }

    /// pointer = NUMBER ":" argument ("+" NUMBER)?
    fn pointer(&mut self) -> Parsed<Pointer> {
        let offset = self.number()?;
        self.expect(":")?;
        let target = self.argument()?;
        Ok(Pointer { offset, target, addend: if self.eat("+") { self.number()? } else { 0 } })
    }

    /// function = "library"? hint? "fn" name "(" binding,* ")" ("->" type | "->" "(" type,* ")")? body
    fn function(&mut self) -> Parsed<Function> {
        let is_library = self.eat("library");
        let inline =
            INLINE_HINTS.iter().find(|hint| self.eat(hint.1)).map_or(InlineHint::None, |hint| hint.0);
        if !self.eat("fn") {
            return Err(self.expected("`fn` or `global`"));
        }
        let name = self.name()?;
        self.expect("(")?;
        let parameters = self.list_until(")", Self::binding)?;
        let results = match self.eat("->") {
            true if self.eat("(") => self.list_until(")", Self::ty)?,
            true => vec![self.ty()?],
            false => Vec::new(),
        };
        let (slots, unassigned, blocks) = Default::default();
        let mut function =
            Function { name, is_library, inline, parameters, results, slots, unassigned, blocks };
        self.body(&mut function)?;
        Ok(function)
    }

    /// body = "{" ("slot" extent | "var" binding,+ | name ":" | line)* "}", one on each line
    fn body(&mut self, function: &mut Function) -> Parsed<()> {
        self.expect("{")?;
        self.end_of_line()?;
        while !self.eat("}") {
            let has_colon = self.peek(1).text == ":";
            if has_colon && self.peek(2).token == Token::Newline {
                function.blocks.push(Block { label: self.name()?, lines: Vec::new() });
                self.expect(":")?;
            } else if !has_colon && self.eat("slot") {
                function.slots.push(self.extent()?);
            } else if !has_colon && self.eat("var") {
                function.unassigned.extend(self.list(Self::binding)?);
            } else if self.peek(0).token == Token::End {
                return Err(self.expected("`}`"));
            } else {
                let block =
                    function.blocks.last_mut().ok_or_else(|| self.expected("a label such as `entry:`"))?;
                block.lines.push(self.line()?);
            }
            self.end_of_line()?;
        }
        Ok(())
    }

    /// line = (binding,+ "=")? MNEMONIC operands place?
    fn line(&mut self) -> Parsed<Line> {
        let start = self.peek(0).span;
        let mut results = Vec::new();
        if matches!(self.peek(1).text, ":" | "=") {
            results = self.list(Self::binding)?;
            self.expect("=")?;
        }
        let opcode = Opcode::from_mnemonic(self.peek(0).text).ok_or_else(|| self.expected("an operation"))?;
        self.next += 1;
        let (arguments, labels) = Default::default();
        let mut line =
            Line { results, opcode, arguments, labels, attribute: 0, place: None, field: None, span: start };
        self.operands(&mut line)?;
        line.span = start.to(self.tokens[self.next - 1].span);
        if self.eat("@") {
            line.place = Some(self.place()?);
        }
        line.field = self.field_comment().filter(|_| can_name_field(opcode));
        Ok(line)
    }

    /// The comment before the next token, if it names a field.
    fn field_comment(&self) -> Option<String> {
        let [from, to] = [self.tokens[self.next - 1].span.end, self.peek(0).span.start]
            .map(|at| (at - self.file.start) as usize);
        let comment = self.file.text[from..to].trim().strip_prefix("//")?.trim();
        is_field(comment).then(|| comment.to_owned())
    }

    fn operands(&mut self, line: &mut Line) -> Parsed<()> {
        match line.opcode {
            Opcode::Load | Opcode::Store => {
                line.arguments.push(self.argument()?);
                if self.eat("-") {
                    line.attribute = -i64::from(self.number::<u32>()?);
                } else if self.eat("+") {
                    line.attribute = self.number()?;
                }
                if self.eat(",") {
                    line.arguments.push(self.argument()?);
                }
            }
            Opcode::Element | Opcode::CopyMemory | Opcode::FillMemory => {
                line.arguments = self.list(Self::argument)?;
                self.expect(if line.opcode == Opcode::Element { "*" } else { "align" })?;
                line.attribute = self.number()?;
            }
            Opcode::Call => {
                line.arguments.push(if self.eat("*") { self.argument()? } else { self.address()? });
                self.expect("(")?;
                line.arguments.extend(self.list_until(")", Self::argument)?);
            }
            Opcode::Phi => (line.labels, line.arguments) = self.pairs(Self::name, Self::argument)?,
            Opcode::Switch => {
                let value = self.argument()?;
                (line.arguments, line.labels) = self.pairs(Self::argument, Self::name)?;
                line.arguments.insert(0, value);
                self.expect("else")?;
                line.labels.push(self.name()?);
            }
            Opcode::Jump => line.labels.push(self.name()?),
            Opcode::Branch => {
                line.arguments.push(self.argument()?);
                self.expect(",")?;
                line.labels = self.list(Self::name)?;
            }
            _ if matches!(self.peek(0).text, "\n" | "@" | "") => {}
            _ => line.arguments = self.list(Self::argument)?,
        }
        Ok(())
    }

    /// place = "@" (TEXT ":")? NUMBER ":" NUMBER
    fn place(&mut self) -> Parsed<Place> {
        let mut file = None;
        if self.peek(0).token == Token::Text {
            file = Some(self.file_name()?);
            self.expect(":")?;
        }
        let line = self.number()?;
        self.expect(":")?;
        Ok(Place { file, line, column: self.number()? })
    }

    /// argument = name | NUMBER | TEXT | "&" name
    fn argument(&mut self) -> Parsed<Argument> {
        let Lexeme { token, text, span } = self.peek(0);
        let (digits, ty) = literal::split_type(text);
        let value = match token {
            Token::Word if !literal::WORDS.contains(&digits) => Value::Variable(self.name()?.text),
            Token::QuotedName => Value::Variable(self.name()?.text),
            Token::Word | Token::Number => {
                self.next += 1;
                Value::Literal(digits.to_owned(), ty)
            }
            Token::Text => Value::Text(self.text()?),
            _ if self.eat("&") => return self.address(),
            _ => return Err(self.expected("an operand")),
        };
        Ok(Argument { value, span })
    }

    fn address(&mut self) -> Parsed<Argument> {
        let Name { text, span } = self.name()?;
        Ok(Argument { value: Value::Address(text), span })
    }

    /// binding = name ":" type
    fn binding(&mut self) -> Parsed<Binding> {
        let name = self.name()?;
        if !self.eat(":") {
            return Err(self.expected("`:` and the variable's type"));
        }
        Ok(Binding { name, ty: self.ty()? })
    }

    fn ty(&mut self) -> Parsed<Type> {
        let ty = Type::from_name(self.peek(0).text, super::TARGET)
            .ok_or_else(|| self.expected("a type such as `i32`"))?;
        self.next += 1;
        Ok(ty)
    }

    fn name(&mut self) -> Parsed<Name> {
        let Lexeme { token, text, span } = self.peek(0);
        match token {
            Token::Word => {
                self.next += 1;
                Ok(Name { text: text.to_owned(), span })
            }
            Token::QuotedName => {
                Ok(Name { text: String::from_utf8_lossy(&self.unquote()?).into_owned(), span })
            }
            _ => Err(self.expected("a name")),
        }
    }

    fn file_name(&mut self) -> Parsed<String> {
        Ok(String::from_utf8_lossy(&self.text()?).into_owned())
    }

    fn text(&mut self) -> Parsed<Vec<u8>> {
        if self.peek(0).token == Token::Text {
            self.unquote()
        } else {
            Err(self.expected("text in double quotes"))
        }
    }

    fn unquote(&mut self) -> Parsed<Vec<u8>> {
        let Lexeme { text, span, .. } = self.peek(0);
        self.next += 1;
        literal::unquote(text)
            .ok_or_else(|| error_at(span, r#"the escapes are \n \t \r \0 \\ \" \` and \x41"#))
    }

    fn number<T: std::str::FromStr>(&mut self) -> Parsed<T> {
        let number =
            self.peek(0).text.parse().map_err(|_| self.expected("a whole number of at most 32 bits"))?;
        self.next += 1;
        Ok(number)
    }

    /// "[" (key ":" value),* "]"
    fn pairs<K, V>(
        &mut self,
        key: fn(&mut Self) -> Parsed<K>,
        value: fn(&mut Self) -> Parsed<V>,
    ) -> Parsed<(Vec<K>, Vec<V>)> {
        self.expect("[")?;
        let pair = |parser: &mut Self| {
            let key = key(parser)?;
            parser.expect(":")?;
            Ok((key, value(parser)?))
        };
        Ok(self.list_until("]", pair)?.into_iter().unzip())
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn list_until<T>(&mut self, close: &str, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let items = if self.peek(0).text == close { Vec::new() } else { self.list(item)? };
        self.expect(close)?;
        Ok(items)
    }

    fn end_of_line(&mut self) -> Parsed<()> {
        if !matches!(self.peek(0).token, Token::Newline | Token::End) {
            return Err(self.expected("the end of the line"));
        }
        self.skip_blank_lines();
        Ok(())
    }

    fn skip_blank_lines(&mut self) {
        while self.eat("\n") {}
    }

    fn peek(&self, ahead: usize) -> Lexeme<'a> {
        self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek(0).text == text;
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let Lexeme { token, text, span } = self.peek(0);
        match token {
            Token::Newline => error_at(span.before(), format!("expected {what}, found the end of the line")),
            Token::End => error_at(span, format!("expected {what}, found the end of the file")),
            _ => error_at(span, format!("expected {what}, found `{text}`")),
        }
    }
}
