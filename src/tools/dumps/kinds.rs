//! The one list of what can be dumped.

/// How far a program has been taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Parsed,
    Expanded,
    Checked,
    Ir,
    Mips,
}

/// Each row gives a kind its name after `--emit`, the stage that it needs, and whether `--json` applies.
macro_rules! dumps {
    ($($(#[$meaning:meta])+ $kind:ident = $name:literal, $stage:ident, json: $has_json:literal;)*) => {
        /// One stage of a program as text, the same that `rnr --emit` writes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Dump {
            $($(#[$meaning])+ $kind,)*
        }

        impl Dump {
            /// In the order of the stages, in which they are also written.
            pub(crate) const ALL: &[Dump] = &[$(Dump::$kind),*];

            fn row(self) -> (&'static str, Stage, bool) {
                match self {
                    $(Dump::$kind => ($name, Stage::$stage, $has_json),)*
                }
            }
        }
    };
}

dumps! {
    /// One token a line.
    Tokens = "tokens", Parsed, json: true;
    /// The steps of the Pratt parser, with the binding power of each operator.
    Pratt = "pratt", Parsed, json: true;
    /// The syntax tree, written as Rust with its grouping in parentheses. If the program is optimised,
    /// constants are folded and dead code is removed.
    Ast = "ast", Parsed, json: false;
    /// The syntax tree as an outline, with a line for each node.
    Tree = "tree", Parsed, json: true;
    /// The syntax tree as JSON.
    TreeJson = "tree-json", Parsed, json: true;
    /// The syntax tree, for Graphviz.
    TreeDot = "tree-dot", Parsed, json: false;
    /// The program as Rust, after macros, derives and `cfg`.
    Expanded = "expanded", Expanded, json: false;
    /// What each name in a function means.
    Scopes = "scopes", Checked, json: true;
    /// The type of each variable and expression, with the coercions and methods that were chosen.
    Types = "types", Checked, json: true;
    /// The flow graph of each function, with its moves and drops.
    Mir = "mir", Checked, json: false;
    /// Where each borrow starts, lives and ends.
    Loans = "loans", Checked, json: true;
    /// The sizes, offsets and tags of types.
    Layout = "layout", Checked, json: true;
    /// A diff of the IR after each pass that changes it. Unless passes are chosen, those of `-o` run.
    Changes = "changes", Ir, json: false;
    /// The three-address code.
    Ir = "ir", Ir, json: true;
    /// The three-address code as JSON.
    IrJson = "ir-json", Ir, json: true;
    /// The control-flow graphs, for Graphviz.
    Cfg = "cfg", Ir, json: false;
    /// The variables that are live at each block.
    Liveness = "liveness", Ir, json: true;
    /// The definitions that reach each block.
    Reaching = "reaching", Ir, json: true;
    /// The expressions that are available at each block.
    Available = "available", Ir, json: true;
    /// The dominators and the dominance frontier of each block.
    Dominators = "dominators", Ir, json: true;
    /// The natural loops.
    Loops = "loops", Ir, json: true;
    /// The construction of SSA form in its steps: frontiers, phis and renaming.
    Ssa = "ssa", Ir, json: true;
    /// The MIPS instructions that were selected, on virtual registers.
    Selected = "selected", Mips, json: true;
    /// Where each virtual register is live, and where it is kept.
    LiveRanges = "live-ranges", Mips, json: true;
    /// The virtual registers that cannot share a real one.
    Interference = "interference", Mips, json: true;
    /// The interference graphs, for Graphviz.
    InterferenceDot = "interference-dot", Mips, json: false;
    /// What each stack frame holds.
    Frame = "frame", Mips, json: true;
    /// MIPS assembly for SPIM and MARS.
    Asm = "asm", Mips, json: false;
    /// The register or the stack slot that holds each variable.
    Registers = "registers", Mips, json: true;
}

impl Dump {
    /// As `--emit` spells it.
    pub(crate) fn name(self) -> &'static str {
        self.row().0
    }

    pub(crate) fn named(name: &str) -> Option<Dump> {
        Dump::ALL.iter().copied().find(|dump| dump.name() == name)
    }

    pub(crate) fn stage(self) -> Stage {
        self.row().1
    }

    pub(crate) fn has_json(self) -> bool {
        self.row().2
    }

    /// Whether it is written for a program with errors too, which it may help to understand.
    pub(crate) fn outlasts_errors(self) -> bool {
        use Dump::*;
        matches!(self, Pratt | Tree | TreeJson | TreeDot | Scopes | Types | Mir | Loans)
    }
}
