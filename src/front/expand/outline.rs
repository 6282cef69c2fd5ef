//! Finds the items in the library's text by their layout, which is rustfmt's, and tells their names without
//! lexing them. A program uses few of them, and parsing the rest would be much of its start-up time.

use smallvec::{SmallVec, smallvec};

use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::lexer::length_to_closing_brace;

/// When an item must be read.
pub(crate) enum Heading {
    /// When one of the names that it defines or imports is sought.
    Named(SmallVec<[Symbol; 2]>),
    /// When the impls of a trait, or with `None` the inherent ones, are sought for a type. An impl on a generic
    /// parameter has no `type_name`.
    Impl { trait_name: Option<Symbol>, type_name: Option<&'static str> },
    /// At once, as its text does not tell enough.
    Unknown,
}

/// The outermost items in `text`, which stands at `span`. Each comes with its attributes.
pub(super) fn outline(text: &str, span: Span) -> Vec<(Heading, Span)> {
    // Where each item starts, and where it goes on after its attributes.
    let mut starts: Vec<(usize, usize)> = Vec::new();
    let (mut outermost, mut follows_attribute, mut next) = (None, false, 0);
    while let Some(length) = memchr::memchr(b'\n', &text.as_bytes()[next..]) {
        let (start, bytes) = (next, &text.as_bytes()[next..]);
        next += length + 1;
        let indentation =
            bytes.iter().take(outermost.unwrap_or(usize::MAX)).take_while(|&&byte| byte == b' ').count();
        let is_attribute = match bytes[indentation..] {
            [b'#', ..] | [b'/', b'/', b'/', ..] => true,
            [b'w', b'h', b'e', b'r', b'e', b'\n', ..] => continue,
            [b'a'..=b'z' | b'$', ..] => false,
            _ => continue,
        };
        outermost = Some(indentation);
        if !is_attribute && bytes[length - 1] == b'{' {
            next = length_to_closing_brace(text, start + indentation, next - 1)
                .map_or(next, |body| next - 1 + body);
        }
        let continued =
            std::mem::replace(&mut follows_attribute, is_attribute).then(|| starts.pop()).flatten();
        starts.push((continued.map_or(start, |(first, _)| first), start + indentation));
    }
    let ends = starts.iter().skip(1).map(|next| next.0).chain([text.len()]);
    let item = |(&(start, head), end): (&(usize, usize), usize)| {
        let own = Span { start: span.start + start as u32, end: span.start + end as u32, ..span };
        let heading =
            module_heading(&text[start..head], &text[head..end]).or_else(|| heading(&text[head..end]));
        (heading.unwrap_or(Heading::Unknown), own)
    };
    starts.iter().zip(ends).map(item).collect()
}

/// The word at the start of `text`, and what follows it.
fn word(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count())
}

/// A module with an attribute may hold macros or impls, which are sought by other names than its own.
fn module_heading(attributes: &str, text: &str) -> Option<Heading> {
    let text = ["pub ", "pub(crate) ", ""].iter().find_map(|visibility| text.strip_prefix(visibility))?;
    let name = word(text.strip_prefix("mod ")?).0;
    (!attributes.contains("#[")).then(|| Heading::Named(smallvec![Symbol::new(name)]))
}

fn heading(mut text: &str) -> Option<Heading> {
    let mut defines = false;
    loop {
        let (first, rest) = word(text);
        match first {
            "impl" => return impl_heading(rest),
            "use" => return imported_names(rest),
            "pub" | "unsafe" | "mut" => {}
            "const" | "enum" | "fn" | "static" | "struct" | "trait" | "type" => defines = true,
            "" | "_" => return None,
            name => {
                return (defines && !rest.starts_with('$'))
                    .then(|| Heading::Named(smallvec![Symbol::new(name)]));
            }
        }
        text = rest.split_once(' ')?.1;
    }
}

fn imported_names(tree: &str) -> Option<Heading> {
    let (mut rest, mut names, mut parent) = (tree.split_once(';')?.0, SmallVec::new(), "");
    while !rest.is_empty() {
        let (name, after) = word(rest);
        match name {
            "as" => return None,
            "" if after.starts_with('*') => return None,
            "" => {}
            _ if after.starts_with("::") => parent = name,
            _ => names.push(Symbol::new(if name == "self" { parent } else { name })),
        }
        rest = if name.is_empty() { after.get(1..)? } else { after };
    }
    Some(Heading::Named(names))
}

/// `header` follows the keyword.
fn impl_heading(header: &str) -> Option<Heading> {
    let rest = angle_brackets(header).1.trim_start();
    let of_trait =
        last_name(rest).and_then(|(name, rest)| Some((name, rest.trim_start().strip_prefix("for ")?)));
    let subject = of_trait.map_or(rest, |(_, subject)| subject);
    let type_name = match subject.as_bytes() {
        [b'&', ..] => Some("reference"),
        [b'*', ..] => Some("ptr"),
        [b'(', ..] => Some("tuple"),
        [b'!', b' ', ..] => Some("never"),
        [b'[', rest @ ..] => match rest.iter().find(|byte| b"[;]".contains(byte))? {
            b';' => Some("array"),
            b']' => Some("slice"),
            _ => return None,
        },
        _ => match last_name(subject)?.0 {
            "dyn" | "fn" | "for" => return None,
            // The library names its generic parameters with one letter.
            name if name.len() == 1 => None,
            name => Some(Symbol::new(name).as_str()),
        },
    };
    Some(Heading::Impl { trait_name: of_trait.map(|(name, _)| Symbol::new(name)), type_name })
}

/// The last name of the path at the start of `text`, and what follows its generic arguments.
fn last_name(text: &str) -> Option<(&str, &str)> {
    match word(text) {
        ("", _) => None,
        (_, rest) if let Some(inner) = rest.strip_prefix("::") => last_name(inner),
        (name, rest) => Some((name, angle_brackets(rest).1)),
    }
}

/// The `<..>` at the start of `text`, which may be empty, and what follows it.
fn angle_brackets(text: &str) -> (&str, &str) {
    let (bytes, mut depth) = (text.as_bytes(), 0);
    let closes = |&at: &usize| {
        match bytes[at] {
            b'<' => depth += 1,
            b'>' if bytes[at - 1] != b'-' => depth -= 1,
            _ => {}
        }
        depth == 0
    };
    let end = text.starts_with('<').then(|| (0..bytes.len()).find(closes)).flatten();
    text.split_at(end.map_or(0, |last| last + 1))
}
