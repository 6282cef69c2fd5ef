//! The preprocessor. It carries out `.include`, `.eqv` and `.macro`, which all put tokens in place of others,
//! and hands on the statements that are left.

use std::rc::Rc;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::token::{Kind, Token, scan};
use super::{Result, error, pseudo};
use crate::back::mips::{Dialect, Include};
use crate::base::source::{SourceFile, Span};
use crate::ir::{File, FileId, Location};

/// These three keep a short text from taking all of the host's stack, memory or time.
const MAX_DEPTH: u32 = 64;
const MAX_SUBSTITUTED_TOKENS: usize = 1 << 22;
const MAX_FILES: usize = 1000;

/// Takes each statement.
type Sink<'s, 'a> = &'s mut dyn FnMut(&[Token<'a>]) -> Result<()>;

struct Macro<'a> {
    name: Token<'a>,
    parameters: Vec<&'a str>,
    /// Each use of the macro gets these labels anew.
    labels: Vec<&'a str>,
    body: Vec<Vec<Token<'a>>>,
}

/// The definitions so far.
pub(super) struct Preprocessor<'a, 'i> {
    dialect: Dialect,
    include: Include<'i, 'a>,
    pub files: IndexVec<FileId, File>,
    equivalents: FxHashMap<&'a str, Vec<Token<'a>>>,
    /// By name and number of parameters.
    macros: FxHashMap<(&'a str, usize), Rc<Macro<'a>>>,
    /// The one whose `.end_macro` has not come yet.
    open_macro: Option<Macro<'a>>,
    macro_uses: u32,
    depth: u32,
    substituted_tokens: usize,
}

impl<'a, 'i> Preprocessor<'a, 'i> {
    pub fn new(dialect: Dialect, include: Include<'i, 'a>) -> Self {
        Preprocessor {
            dialect,
            include,
            files: IndexVec::new(),
            equivalents: FxHashMap::default(),
            macros: FxHashMap::default(),
            open_macro: None,
            macro_uses: 0,
            depth: 0,
            substituted_tokens: 0,
        }
    }

    pub fn file(&mut self, file: &'a SourceFile, sink: Sink<'_, 'a>) -> Result<()> {
        let id = self.files.push(File { name: file.name.clone(), is_library: false });
        self.text(&file.text, file.start, id, sink)
    }

    /// `start` is the offset of the text's first byte.
    pub fn text(&mut self, text: &'a str, mut start: u32, file: FileId, sink: Sink<'_, 'a>) -> Result<()> {
        for (line, text) in (1..).zip(text.split('\n')) {
            let tokens = scan(text, start, Location { file, line, column: 1, length: 0 }, self.dialect);
            tokens.split(|token| token.is(';')).try_for_each(|tokens| self.statement(tokens, sink))?;
            start += text.len() as u32 + 1;
        }
        match &self.open_macro {
            Some(open) => error("this macro has no `.end_macro`", open.name.span),
            None => Ok(()),
        }
    }

    fn statement(&mut self, mut tokens: &[Token<'a>], sink: Sink<'_, 'a>) -> Result<()> {
        if let Some(open) = self.open_macro.take() {
            return self.continue_macro(open, tokens);
        }
        while let [label, colon, rest @ ..] = tokens
            && label.is_word()
            && colon.is(':')
            && !self.equivalents.contains_key(label.text)
        {
            sink(&tokens[..2])?;
            tokens = rest;
        }
        match tokens {
            [] => Ok(()),
            [name, equals, text @ ..] if equals.is('=') => self.define_equivalent(name, text),
            [first, rest @ ..] if first.is_directive(".eqv") => match without_commas(rest) {
                [name, text @ ..] => self.define_equivalent(name, without_commas(text)),
                [] => error("`.eqv` takes a name and what it stands for", first.span),
            },
            [first, rest @ ..] if first.is_directive(".macro") => self.begin_macro(first, rest),
            [first, ..] if first.is_directive(".end_macro") => {
                error("there is no `.macro` to end", first.span)
            }
            [first, rest @ ..] if first.is_directive(".include") => self.include(first, rest, sink),
            [first, rest @ ..] => {
                // `b = 2` does not take away the instruction `b`.
                let is_mnemonic =
                    self.equivalents.contains_key(first.text) && pseudo::is_mnemonic(first.text);
                let mut tokens = if is_mnemonic { vec![*first] } else { self.substituted(&[*first])? };
                tokens.extend(self.substituted(rest)?);
                self.call_or_pass_on(&tokens, sink)
            }
        }
    }

    fn define_equivalent(&mut self, name: &Token<'a>, text: &[Token<'a>]) -> Result<()> {
        if !name.is_word() || text.is_empty() {
            return error("expected a name and what it stands for", name.span);
        }
        let text = self.substituted(text)?;
        let number =
            sum(&text).map(|value| vec![Token { kind: Kind::Integer(value), ..text[text.len() - 1] }]);
        self.equivalents.insert(name.text, number.unwrap_or(text));
        Ok(())
    }

    fn substituted(&mut self, tokens: &[Token<'a>]) -> Result<Vec<Token<'a>>> {
        let mut result = Vec::with_capacity(tokens.len());
        for token in tokens {
            let text = self.equivalents.get(token.text).filter(|_| token.is_word()).map(Vec::as_slice);
            self.substituted_tokens += text.map_or(0, <[_]>::len);
            self.check_size(token.span)?;
            substitute(token, text, &mut result);
        }
        Ok(result)
    }

    fn check_size(&self, span: Span) -> Result<()> {
        if self.substituted_tokens > MAX_SUBSTITUTED_TOKENS {
            return error(
                format!("this expands to over {MAX_SUBSTITUTED_TOKENS} tokens, which is rnr's limit"),
                span,
            );
        }
        Ok(())
    }

    fn begin_macro(&mut self, directive: &Token, head: &[Token<'a>]) -> Result<()> {
        let Some((&name, parameters)) = head.split_first().filter(|(name, _)| name.is_word()) else {
            return error("`.macro` takes a name, then parameters such as `%count`", directive.span);
        };
        let parameter = |tokens: &[Token<'a>]| match tokens {
            [word] if word.text.starts_with(['%', '$']) => Ok(word.text),
            _ => error("a macro's parameter starts with `%`", tokens[0].span),
        };
        let parameters = macro_arguments(parameters).map(parameter).collect::<Result<_>>()?;
        self.open_macro = Some(Macro { name, parameters, labels: Vec::new(), body: Vec::new() });
        Ok(())
    }

    fn continue_macro(&mut self, mut open: Macro<'a>, tokens: &[Token<'a>]) -> Result<()> {
        if let Some(inner) = tokens.iter().find(|token| token.is_directive(".macro")) {
            return error(
                format!("the macro `{}` has no `.end_macro` before this", open.name.text),
                inner.span,
            );
        }
        let end = tokens.iter().position(|token| token.is_directive(".end_macro"));
        let labels = tokens.as_chunks().0.iter().take_while(|[name, colon]| name.is_word() && colon.is(':'));
        open.labels.extend(labels.map(|[name, _]| name.text));
        open.body.push(tokens[..end.unwrap_or(tokens.len())].to_vec());
        match end {
            // As on MARS, the first definition holds.
            Some(_) => {
                _ = self.macros.entry((open.name.text, open.parameters.len())).or_insert(Rc::new(open))
            }
            None => self.open_macro = Some(open),
        }
        Ok(())
    }

    fn call_or_pass_on(&mut self, tokens: &[Token<'a>], sink: Sink<'_, 'a>) -> Result<()> {
        let (name, arguments) = (tokens[0], || macro_arguments(&tokens[1..]));
        if let Some(called) = self.macros.get(&(name.text, arguments().count())).cloned() {
            let span = name.span.to(tokens[tokens.len() - 1].span);
            let expanded =
                self.nested(span, |inner| inner.expand(&called, &arguments().collect::<Vec<_>>(), sink));
            return expanded.map_err(|error| match self.depth {
                0 => error.secondary(span, "in this use of a macro").into(),
                _ => error,
            });
        }
        sink(tokens).or_else(|refusal| match self.macros.keys().filter(|key| key.0 == name.text).min() {
            Some((_, count)) if !pseudo::is_mnemonic(name.text) => {
                let plural = if *count == 1 { "" } else { "s" };
                error(format!("the macro `{}` takes {count} argument{plural}", name.text), name.span)
            }
            _ => Err(refusal),
        })
    }

    fn expand(&mut self, called: &Macro<'a>, arguments: &[&[Token<'a>]], sink: Sink<'_, 'a>) -> Result<()> {
        self.macro_uses += 1;
        let scope = self.macro_uses;
        for statement in &called.body {
            let mut tokens = Vec::with_capacity(statement.len());
            for token in statement {
                let parameter = called.parameters.iter().position(|&parameter| parameter == token.text);
                let scope = if called.labels.contains(&token.text) { scope } else { 0 };
                substitute(&Token { scope, ..*token }, parameter.map(|index| arguments[index]), &mut tokens);
            }
            self.substituted_tokens += 1 + tokens.len();
            self.check_size(called.name.span)?;
            self.statement(&tokens, sink)?;
        }
        Ok(())
    }

    fn include(&mut self, directive: &Token, arguments: &[Token], sink: Sink<'_, 'a>) -> Result<()> {
        let quoted = |token: &Token<'_>| Some(token.text.strip_prefix('"')?.strip_suffix('"')?.to_owned());
        let (Some(path), [Token { span, .. }]) = (arguments.first().and_then(quoted), arguments) else {
            return error("`.include` takes a file's name in double quotes", directive.span);
        };
        if self.files.len() >= MAX_FILES {
            return error(format!("rnr includes at most {MAX_FILES} files"), *span);
        }
        let file = (self.include)(&self.files[directive.location.file].name, &path)
            .or_else(|reason| error(format!("cannot read `{path}`: {reason}"), *span))?;
        self.nested(*span, |inner| inner.file(file, sink))
    }

    fn nested(&mut self, span: Span, work: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.depth == MAX_DEPTH {
            return error("a macro cannot use itself, nor a file include itself", span);
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }
}

/// Adds `text` in place of `token`, or else the token itself.
fn substitute<'a>(token: &Token<'a>, text: Option<&[Token<'a>]>, tokens: &mut Vec<Token<'a>>) {
    let start = tokens.len();
    tokens.extend(text.unwrap_or(&[*token]).iter().map(|new| new.in_place_of(token)));
    tokens[start].follows_space = token.follows_space;
}

fn without_commas<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    &tokens[tokens.iter().take_while(|token| token.is(',')).count()..]
}

/// The value of whole numbers with signs between them. It is worked out at once, so that `-SIZE` negates it all.
fn sum(tokens: &[Token]) -> Option<i32> {
    let mut terms = tokens.split_inclusive(|token| !token.is_sign()).enumerate();
    terms.try_fold(0i32, |sum, (index, term)| {
        let [signs @ .., Token { kind: Kind::Integer(value), .. }] = term else { return None };
        let is_negative = signs.iter().filter(|sign| sign.is('-')).count() % 2 == 1;
        let sum = if is_negative { sum.wrapping_sub(*value) } else { sum.wrapping_add(*value) };
        (index == 0 || !signs.is_empty()).then_some(sum)
    })
}

/// Commas or spaces part them, and parentheses may stand around them all.
fn macro_arguments<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
    let inside = match tokens {
        [open, inside @ .., close] if open.is('(') && close.is(')') => inside,
        bare => bare,
    };
    let between_commas = inside.split(|token| token.is(','));
    between_commas.flat_map(|part| part.chunk_by(|last, next| !next.follows_space || last.is_sign()))
}
