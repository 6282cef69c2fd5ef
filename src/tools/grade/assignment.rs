//! The assignment file, which is TOML. It is a stored format: `docs/grading.md` describes it, and what version 1
//! says keeps its meaning.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;

use crate::back::mips;
use crate::base::diagnostic::closest_name;
use crate::ir::Opcode;
use crate::opt::Pass;
use crate::tools::dumps::Dump;

/// What can be read of an assignment of any version.
#[derive(Deserialize)]
pub(crate) struct Version {
    #[serde(rename = "version")]
    _number: KnownVersion,
}

#[derive(Deserialize)]
#[serde(try_from = "u32")]
struct KnownVersion;

/// A key that is not known is refused, as a misspelt one would change marks unnoticed.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Assignment {
    #[serde(rename = "version")]
    _version: KnownVersion,
    pub title: Option<String>,
    pub kind: Kind,
    pub points: Positive,
    /// What a student hands in, and the command that runs it.
    pub file: PathBuf,
    pub command: String,
    /// A command, run in the assignment's folder.
    pub reference: Option<String>,
    /// Files, or folders of them.
    pub programs: Vec<PathBuf>,
    #[serde(default)]
    pub hidden: Vec<PathBuf>,
    input: Option<Input>,
    overflow_checks: Option<bool>,
    #[serde(default)]
    pub strict: bool,
    #[serde(default)]
    before: Vec<NamedPass>,
    #[serde(default)]
    after: Vec<NamedPass>,
    #[serde(default)]
    pub costs: Costs,
    full_marks_at: Option<Share>,
    for_correctness: Option<Share>,
    pub table: Option<AnalysisTable>,
    #[serde(default)]
    pub columns: Vec<String>,
    #[serde(default)]
    pub spans: bool,
    /// Seconds for each program.
    pub timeout: Option<Positive>,
    pub max_steps: Option<u64>,
}

/// The stage of a compiler that the students write.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    Parser,
    Checker,
    Lowering,
    Analysis,
    Pass,
    BackEnd,
}

/// The form in which their work is given a program.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Input {
    Source,
    TreeJson,
    Ir,
    IrJson,
}

/// What each operation of the IR, or each MIPS instruction, costs when it runs.
#[derive(Default, Deserialize)]
pub(crate) struct Costs(BTreeMap<String, u32>);

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
pub(crate) struct Positive(pub f64);

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
struct Share(f64);

#[derive(Deserialize)]
#[serde(try_from = "String")]
struct NamedPass(Pass);

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct AnalysisTable(pub Dump);

impl Assignment {
    pub(super) fn input(&self) -> Input {
        self.input.unwrap_or(match self.kind {
            Kind::Parser => Input::Source,
            Kind::Checker | Kind::Lowering => Input::TreeJson,
            Kind::Analysis | Kind::Pass | Kind::BackEnd => Input::IrJson,
        })
    }

    pub fn has_overflow_checks(&self) -> bool {
        self.overflow_checks.unwrap_or(true)
    }

    pub(super) fn passes_before(&self) -> Vec<Pass> {
        self.before.iter().map(|pass| pass.0).collect()
    }

    pub(super) fn passes_after(&self) -> Vec<Pass> {
        self.after.iter().map(|pass| pass.0).collect()
    }

    /// Whether what the students' work prints is a program, which is run.
    pub(super) fn has_cost(&self) -> bool {
        matches!(self.kind, Kind::Lowering | Kind::Pass | Kind::BackEnd)
    }

    /// Whether the reference solution sets a cost to aim for.
    pub fn weighs_cost(&self) -> bool {
        self.has_cost() && self.reference.is_some() && self.for_correctness() < 1.0
    }

    /// The share of a program's points that a correct answer earns, whatever it costs.
    pub(super) fn for_correctness(&self) -> f64 {
        let usual = if self.has_cost() && self.reference.is_some() { 0.2 } else { 1.0 };
        self.for_correctness.map_or(usual, |share| share.0)
    }

    /// How near to the reference an answer must come for the rest.
    pub(super) fn full_marks_at(&self) -> f64 {
        self.full_marks_at.map_or(1.0, |share| share.0)
    }

    /// Finds the keys that contradict each other, or would have no effect.
    pub fn check(&self) -> Result<(), String> {
        let (kind, takes_ir) = (self.kind, matches!(self.input(), Input::Ir | Input::IrJson));
        let can_weigh_cost = self.has_cost() && self.reference.is_some();
        let complaints = [
            (
                self.table.is_some() != (kind == Kind::Analysis),
                "an analysis needs a `table`, and no other kind has one",
            ),
            (!self.columns.is_empty() && kind != Kind::Analysis, "only an analysis has `columns`"),
            (self.spans && kind != Kind::Parser, "only a parser has `spans`"),
            (takes_ir && matches!(kind, Kind::Parser | Kind::Checker), "this kind's `input` cannot be IR"),
            (!takes_ir && matches!(kind, Kind::Analysis | Kind::Pass), "this kind's `input` must be IR"),
            (!self.before.is_empty() && !takes_ir, "`before` needs IR as the `input`"),
            (
                !self.after.is_empty() && !matches!(kind, Kind::Lowering | Kind::Pass),
                "`after` needs a pass or a lowering",
            ),
            (!self.costs.0.is_empty() && !self.has_cost(), "`costs` need a pass, a lowering or a back end"),
            (
                !can_weigh_cost && (self.full_marks_at.is_some() || self.for_correctness() < 1.0),
                "marks for cost need a pass, a lowering or a back end, and a `reference`",
            ),
        ];
        match complaints.into_iter().find(|complaint| complaint.0) {
            Some((_, complaint)) => Err(complaint.into()),
            None => self.check_costs(),
        }
    }

    fn check_costs(&self) -> Result<(), String> {
        let known: Vec<&str> = match self.kind {
            Kind::BackEnd => mips::mnemonics().collect(),
            _ => Opcode::ALL.iter().map(|opcode| opcode.mnemonic()).collect(),
        };
        let is_known =
            |name: &str| name == "default" || known.iter().any(|&it| it == name || family(it) == name);
        let Some(name) = self.costs.0.keys().find(|name| !is_known(name)) else { return Ok(()) };
        let hint = closest_name(name, known).map(|close| format!("; there is `{close}`"));
        Err(format!(
            "`costs` names `{name}`, which is no operation of the machine{}",
            hint.unwrap_or_default()
        ))
    }
}

/// `mul` for `mul.checked` or `mul.d`.
fn family(mnemonic: &str) -> &str {
    mnemonic.split_once('.').map_or(mnemonic, |(family, _)| family)
}

impl Costs {
    pub fn of(&self, mnemonic: &str) -> u64 {
        [mnemonic, family(mnemonic), "default"]
            .iter()
            .find_map(|&key| self.0.get(key))
            .map_or(1, |&cost| cost.into())
    }
}

impl TryFrom<u32> for KnownVersion {
    type Error = String;

    fn try_from(version: u32) -> Result<KnownVersion, String> {
        let refusal =
            || format!("this rnr reads assignments of version 1, and this one has version {version}");
        (version == 1).then_some(KnownVersion).ok_or_else(refusal)
    }
}

impl TryFrom<f64> for Positive {
    type Error = &'static str;

    fn try_from(number: f64) -> Result<Positive, &'static str> {
        (number > 0.0 && number <= 1e6)
            .then_some(Positive(number))
            .ok_or("expected a number above 0, up to a million")
    }
}

impl TryFrom<f64> for Share {
    type Error = &'static str;

    fn try_from(number: f64) -> Result<Share, &'static str> {
        (0.0..=1.0)
            .contains(&number)
            .then_some(Share(number))
            .ok_or("expected a share from 0 to 1, such as 0.9")
    }
}

impl TryFrom<String> for NamedPass {
    type Error = String;

    fn try_from(name: String) -> Result<NamedPass, String> {
        Pass::named(&name).map(NamedPass)
    }
}

impl TryFrom<String> for AnalysisTable {
    type Error = &'static str;

    fn try_from(name: String) -> Result<AnalysisTable, &'static str> {
        use Dump::*;
        let table = Dump::named(&name)
            .filter(|dump| matches!(dump, Liveness | Reaching | Available | Dominators | Loops));
        table.map(AnalysisTable).ok_or("expected liveness, reaching, available, dominators or loops")
    }
}
