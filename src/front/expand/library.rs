//! The embedded library: its files, and its macros, which share one namespace.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::macro_rules::Macro;
use super::outline::{Heading, outline};
use super::unread::Arguments;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{Expansion, SourceMap, Span};
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{Item, ItemKind};
use crate::front::syntax::lexer::{self, Skipping};
use crate::front::syntax::parser::{Context, Parser};

/// The path below `library/` and the text of each file, sorted by path.
static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library_files.rs"));

pub(super) struct Library {
    sources: Rc<SourceMap>,
    diagnostics: Rc<Diagnostics>,
    root: OnceCell<Vec<Item>>,
    macros: RefCell<FxHashMap<Symbol, Rc<Macro>>>,
    arguments: RefCell<FxHashMap<Expansion, Arguments>>,
}

#[derive(Default)]
pub(crate) struct LibraryModule {
    pub items: Vec<Item>,
    /// Where the other items stand.
    pub unread: Vec<(Heading, Span)>,
}

impl Library {
    pub fn new(sources: Rc<SourceMap>, diagnostics: Rc<Diagnostics>) -> Library {
        Library {
            sources,
            diagnostics,
            root: OnceCell::new(),
            macros: RefCell::default(),
            arguments: RefCell::default(),
        }
    }

    /// Notes how to fill in the unread text that bears this mark.
    pub fn note_arguments(&self, mark: Expansion, arguments: Arguments) {
        self.arguments.borrow_mut().insert(mark, arguments);
    }

    pub fn arguments_of(&self, mark: Expansion) -> Option<Arguments> {
        self.arguments.borrow().get(&mark).cloned()
    }

    pub fn root(&self) -> &[Item] {
        self.root.get_or_init(|| self.module(&[], None).items)
    }

    /// A module as it is written, but for its macros, which become known.
    pub fn module(&self, path: &[Symbol], inline: Option<Vec<Item>>) -> LibraryModule {
        let LibraryModule { mut items, unread } =
            inline.map_or_else(|| self.open(path), |items| LibraryModule { items, unread: Vec::new() });
        items.retain_mut(|item| match &mut item.kind {
            ItemKind::MacroRules(rules) => {
                let rules = rules.clone();
                self.macros.borrow_mut().insert(item.ident.name, Rc::new(Macro::new(item, rules, true)));
                false
            }
            ItemKind::Module(inside)
                if item.attributes.iter().any(|attribute| attribute.name == "macro_use") =>
            {
                *inside = Some(self.module(&[path, &[item.ident.name]].concat(), inside.take()).items);
                true
            }
            _ => true,
        });
        LibraryModule { items, unread }
    }

    fn open(&self, path: &[Symbol]) -> LibraryModule {
        let names: Vec<&str> = path.iter().map(|name| name.as_str()).collect();
        let stem = if path.is_empty() { "lib".to_string() } else { names.join("/") };
        let find = |name: String| FILES.binary_search_by_key(&name.as_str(), |file| file.0).ok();
        let Some(index) = find(format!("{stem}.rs")).or_else(|| find(format!("{stem}/mod.rs"))) else {
            self.diagnostics.report(Diagnostic::uncoded(format!("rnr's library lacks the file `{stem}.rs`")));
            return LibraryModule::default();
        };
        let (name, text) = FILES[index];
        let file = self.sources.add(format!("library/{name}"), text.into(), true);
        let mut module = LibraryModule::default();
        // The root, and the modules of macros in it, are known to expansion before any name is resolved.
        let is_read_whole = path.is_empty() || self.root.get().is_none();
        for (heading, span) in outline(text, Span::new(file.start, file.end())) {
            match heading {
                Heading::Named(_) | Heading::Impl { .. } if !is_read_whole => {
                    module.unread.push((heading, span))
                }
                _ => module.items.append(&mut self.parse(span)),
            }
        }
        module
    }

    pub fn parse(&self, span: Span) -> Vec<Item> {
        let diagnostics = &*self.diagnostics;
        let tokens =
            lexer::lex_part(self.sources.text(span), span.start, Skipping::ImplsAndFunctions, diagnostics);
        let context = Context { diagnostics, is_library: &|_| true, defer_bodies: true };
        Parser::new(&tokens, span.after(), context).file().1
    }

    pub fn find_macro(&self, name: Symbol) -> Option<Rc<Macro>> {
        self.root();
        self.macros.borrow().get(&name).cloned()
    }

    pub fn exported_macro_names(&self) -> Vec<Symbol> {
        self.macros.borrow().iter().filter(|(_, found)| found.is_exported).map(|(name, _)| *name).collect()
    }

    /// Whether `std::name` is a module or another item. It may be a macro as well, as `std::vec` is.
    pub fn has_root_item(&self, name: Symbol) -> bool {
        self.root().iter().any(|item| item.ident.name == name)
    }
}
