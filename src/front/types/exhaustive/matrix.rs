//! Maranget's usefulness algorithm: finds the values that no row of a pattern matrix matches, and the rows
//! that some value reaches.
//!
//! It splits the values of the first column into groups that every pattern treats alike, and follows each
//! group with the rows that accept it. See Maranget, "Warnings for pattern matching" (2007).

use smallvec::SmallVec;

use super::constants::open_ends;
use crate::base::target::Target;
use crate::front::resolve::IntType;
use crate::front::syntax::ast::FieldStyle;
use crate::front::types::tree::{Body, PatternId, PatternKind};
use crate::front::types::{Ty, TyKind, Types, properties};

/// Past this many, examples of uncovered values are no longer collected.
pub(super) const MAX_MISSING: usize = 8;

/// The search is exponential at worst. It gives up after looking at this many rows.
pub(super) const MAX_ROWS: usize = 1_000_000;

/// What a list of patterns takes, and what it leaves.
pub(super) struct Coverage {
    /// The rest means nothing then.
    pub is_too_complex: bool,
    /// Patterns for values that no arm takes.
    pub missing: Vec<String>,
    pub reachable: Vec<bool>,
}

/// A part of the matched value.
#[derive(Clone, Copy)]
pub(super) struct Column {
    pub ty: Ty,
    /// Rust does not promise that such a value is valid, so a variant that cannot exist still needs an arm.
    pub is_behind_pointer: bool,
}

#[derive(Clone)]
struct Row {
    arm: usize,
    is_guarded: bool,
    /// The first column is last. `None` matches anything.
    columns: SmallVec<[Option<PatternId>; 4]>,
}

/// A group of values.
#[derive(Clone, Copy)]
enum Shape {
    /// Also a tuple, a struct or a reference.
    Variant(u32),
    /// By rank, both ends included.
    Range(u128, u128),
    /// Exactly `before + after` elements, or if it is open, at least that many.
    Slice { before: usize, after: usize, is_open: bool },
    /// A string, a float or another value among too many to list.
    Other,
}

/// A group with the rows whose first pattern names it.
struct Group {
    shape: Shape,
    rows: Vec<usize>,
}

/// An uncovered value: one pattern for each column, the first last.
type Witness = Vec<String>;

struct Search<'a> {
    types: &'a Types<'a>,
    body: &'a Body,
    reachable: Vec<bool>,
    rows_seen: usize,
}

impl Coverage {
    /// Each arm is a pattern, and whether it has a guard.
    pub fn of(
        types: &Types,
        body: &Body,
        column: Column,
        arms: impl Iterator<Item = (PatternId, bool)>,
    ) -> Coverage {
        let row = |(arm, (pattern, is_guarded))| Row {
            arm,
            is_guarded,
            columns: [Some(pattern)].into_iter().collect(),
        };
        let rows: Vec<Row> = arms.enumerate().map(row).collect();
        let mut search = Search { types, body, reachable: vec![false; rows.len()], rows_seen: 0 };
        let missing = search.explore(rows, &[column], true).into_iter().flatten().collect();
        Coverage { is_too_complex: search.rows_seen > MAX_ROWS, missing, reachable: search.reachable }
    }
}

impl Search<'_> {
    fn explore(&mut self, rows: Vec<Row>, column_types: &[Column], is_outermost: bool) -> Vec<Witness> {
        self.rows_seen += rows.len();
        if self.rows_seen > MAX_ROWS {
            return Vec::new();
        }
        let Some((&Column { ty, is_behind_pointer }, other_types)) = column_types.split_last() else {
            let is_covered = rows.iter().any(|row| {
                self.reachable[row.arm] = true;
                !row.is_guarded
            });
            return if is_covered { Vec::new() } else { vec![Vec::new()] };
        };
        let rows = self.with_plain_heads(rows);
        let wildcards: Vec<usize> = (0..rows.len()).filter(|&row| head(&rows[row]).is_none()).collect();
        let is_enum = ty.as_adt().is_some_and(|(def, _)| self.types.adt(def).is_enum);
        let groups = match wildcards.len() < rows.len() || is_outermost && is_enum {
            true => self.split(ty, &rows),
            false => vec![Group { shape: Shape::Other, rows: Vec::new() }],
        };
        let (named, mut unnamed): (Vec<Group>, Vec<Group>) =
            groups.into_iter().partition(|group| !group.rows.is_empty());
        let from = self.types.def(self.body.owner).scope;
        let is_void =
            ty == Ty::NEVER || ty.as_adt().is_some_and(|(def, _)| self.types.adt(def).variants.is_empty());
        if !is_behind_pointer || is_outermost && is_void {
            let is_empty = |ty| properties::is_uninhabited(self.types, ty, from);
            let has_empty_field = |shape| is_enum && self.fields(ty, shape).into_iter().any(is_empty);
            unnamed.retain(|group| !is_empty(ty) && !has_empty_field(group.shape));
        }
        let mut witnesses = Vec::new();
        if !unnamed.is_empty() || named.is_empty() && !wildcards.is_empty() {
            let remaining = wildcards.iter().map(|&row| self.specialize(&rows[row], 0)).collect();
            for witness in self.explore(remaining, other_types, false) {
                witnesses.extend(unnamed.iter().map(|group| {
                    let fields = vec!["_".into(); self.fields(ty, group.shape).len()];
                    [&witness[..], &[self.show(ty, group.shape, &fields)]].concat()
                }));
            }
        }
        for Group { shape, rows: mut members } in named {
            // The values that no pattern names have already judged the wildcards, so trailing ones can go.
            let last = if unnamed.is_empty() { usize::MAX } else { members[members.len() - 1] };
            members.extend(wildcards.iter().take_while(|&&row| row < last));
            members.sort_unstable();
            let fields = self.fields(ty, shape);
            let is_behind_pointer = is_behind_pointer || ty.as_reference().is_some();
            let inner = fields.iter().rev().map(|&ty| Column { ty, is_behind_pointer });
            let inner_types: Vec<Column> = other_types.iter().copied().chain(inner).collect();
            let inner_rows = members.iter().map(|&row| self.specialize(&rows[row], fields.len())).collect();
            let found = self.explore(inner_rows, &inner_types, is_outermost && ty.as_reference().is_some());
            for mut witness in found.into_iter().filter(|_| unnamed.is_empty()) {
                let shown: Vec<String> = witness.drain(witness.len() - fields.len()..).rev().collect();
                witness.push(self.show(ty, shape, &shown));
                witnesses.push(witness);
            }
        }
        witnesses.truncate(MAX_MISSING + 1);
        witnesses
    }

    /// Makes a row of each alternative of a `|` in the first column, and looks through its bindings.
    fn with_plain_heads(&self, mut rows: Vec<Row>) -> Vec<Row> {
        let mut plain = Vec::with_capacity(rows.len());
        rows.reverse();
        while let Some(row) = rows.pop() {
            let with_head = |pattern| {
                let mut row = row.clone();
                row.columns.pop();
                row.columns.push(pattern);
                row
            };
            match head(&row).map(|pattern| &self.body.patterns[pattern].kind) {
                Some(PatternKind::Wildcard) => rows.push(with_head(None)),
                Some(PatternKind::Binding { inner, .. }) => rows.push(with_head(*inner)),
                Some(PatternKind::Or(alternatives)) => {
                    rows.extend(alternatives.iter().rev().map(|&it| with_head(Some(it))))
                }
                _ => {
                    let takes_all = !row.is_guarded && row.columns.iter().all(Option::is_none);
                    plain.push(row);
                    if takes_all {
                        break;
                    }
                }
            }
        }
        plain
    }

    /// Groups that together hold every value of `ty`.
    fn split(&self, ty: Ty, rows: &[Row]) -> Vec<Group> {
        let heads = || {
            rows.iter()
                .enumerate()
                .filter_map(|(index, row)| Some((index, &self.body.patterns[head(row)?].kind)))
        };
        let mut groups: Vec<Group> = match (ty.as_discrete(), *ty.kind()) {
            (Some(int), _) => discrete_groups(ty, int, self.types.target, heads().map(|it| it.1)),
            (_, TyKind::Array([_, length])) => {
                slice_groups(length.as_const().map(|it| it as usize), heads().map(|it| it.1))
            }
            (_, TyKind::Slice(_)) => slice_groups(None, heads().map(|it| it.1)),
            (_, TyKind::Adt(def, _)) => {
                let (adt, viewer) = (self.types.adt(def), self.types.def(self.body.owner).krate);
                let future =
                    (adt.is_enum && self.types.def(def).may_grow_for(viewer)).then_some(Shape::Other);
                (0..adt.variants.len() as u32).map(Shape::Variant).chain(future).collect()
            }
            (_, TyKind::Tuple(_) | TyKind::Ref(..))
                if heads().any(|it| !matches!(it.1, PatternKind::Equal(_))) =>
            {
                vec![Shape::Variant(0)]
            }
            _ => vec![Shape::Other],
        }
        .into_iter()
        .map(|shape| Group { shape, rows: Vec::new() })
        .collect();
        let listed = groups.len();
        for (row, kind) in heads() {
            match kind {
                PatternKind::Variant(index, _) => groups[*index as usize].rows.push(row),
                PatternKind::Deref(_) => groups[0].rows.push(row),
                &PatternKind::Discrete(low, high) => {
                    let rank = |value| ty.as_discrete().map_or(value, |int| int.rank(value));
                    let below = |limit: u128| {
                        groups[..listed]
                            .partition_point(|it| matches!(it.shape, Shape::Range(_, end) if end < limit))
                    };
                    let (first, last) = (below(rank(low)), below(rank(high)).min(listed - 1));
                    groups[first..=last].iter_mut().for_each(|group| group.rows.push(row));
                }
                PatternKind::Slice { before, rest, after } => {
                    let own = before.len() + after.len();
                    let fits = |length: usize, is_open: bool| {
                        if rest.is_some() { own <= length } else { own == length && !is_open }
                    };
                    let accepts = |it: &&mut Group| matches!(it.shape, Shape::Slice { before, after, is_open } if fits(before + after, is_open));
                    groups.iter_mut().filter(accepts).for_each(|group| group.rows.push(row));
                }
                _ => groups.push(Group { shape: Shape::Other, rows: vec![row] }),
            }
        }
        groups
    }

    fn fields(&self, ty: Ty, shape: Shape) -> Vec<Ty> {
        match (shape, ty.as_reference()) {
            (Shape::Variant(_), Some((_, pointee))) => vec![pointee],
            (Shape::Variant(index), None) => {
                self.types.variant_fields(self.types.environment(self.body.owner), ty, index).to_vec()
            }
            (Shape::Slice { before, after, .. }, _) => {
                ty.element().map_or(Vec::new(), |element| vec![element; before + after])
            }
            _ => Vec::new(),
        }
    }

    /// Replaces the first pattern of a row with those of its `count` fields.
    fn specialize(&self, row: &Row, count: usize) -> Row {
        let mut row = row.clone();
        let mut fields: SmallVec<[Option<PatternId>; 4]> = smallvec::smallvec![None; count];
        match row.columns.pop().flatten().map(|pattern| &self.body.patterns[pattern].kind) {
            Some(PatternKind::Variant(_, given)) => {
                given.iter().for_each(|&(index, field)| fields[index as usize] = Some(field))
            }
            Some(PatternKind::Deref(inner)) => fields[0] = Some(*inner),
            Some(PatternKind::Slice { before, after, .. }) => {
                fields.iter_mut().zip(before).for_each(|(field, &given)| *field = Some(given));
                fields
                    .iter_mut()
                    .rev()
                    .zip(after.iter().rev())
                    .for_each(|(field, &given)| *field = Some(given));
            }
            _ => {}
        }
        row.columns.extend(fields.into_iter().rev());
        row
    }

    fn show(&self, ty: Ty, shape: Shape, fields: &[String]) -> String {
        match (shape, *ty.kind()) {
            (Shape::Variant(_), TyKind::Ref(..)) => fields.concat(),
            (Shape::Variant(index), TyKind::Adt(def, _)) => {
                let (adt, owner) = (self.types.adt(def), self.types.def(def));
                let variant = &adt.variants[index as usize];
                let is_bare = !adt.is_enum
                    || matches!(
                        self.types.role(def),
                        Some(crate::front::types::Lang::Option | crate::front::types::Lang::Result)
                    );
                let name = if is_bare {
                    variant.name.to_string()
                } else {
                    format!("{}::{}", owner.name(), variant.name)
                };
                let named = variant
                    .fields
                    .iter()
                    .zip(fields)
                    .filter(|it| it.1 != "_")
                    .map(|(field, shown)| format!("{}: {shown}, ", field.name));
                match variant.style {
                    FieldStyle::Unit => name,
                    FieldStyle::Tuple => format!("{name}({})", fields.join(", ")),
                    FieldStyle::Named => format!("{name} {{ {}.. }}", named.collect::<String>()),
                }
            }
            (Shape::Variant(_), _) => {
                format!("({}{})", fields.join(", "), if fields.len() == 1 { "," } else { "" })
            }
            (Shape::Slice { before, is_open, .. }, _) => {
                let rest = is_open.then(|| "..".to_string());
                format!(
                    "[{}]",
                    fields[..before]
                        .iter()
                        .chain(&rest)
                        .chain(&fields[before..])
                        .cloned()
                        .collect::<Vec<_>>()
                        .join(", ")
                )
            }
            (Shape::Range(low, high), _) => show_range(ty, low, high, self.types.target),
            (Shape::Other, _) => "_".into(),
        }
    }
}

fn head(row: &Row) -> Option<PatternId> {
    row.columns[row.columns.len() - 1]
}

/// Cuts the values of an integer type wherever a pattern starts or ends.
fn discrete_groups<'p>(
    ty: Ty,
    int: IntType,
    target: Target,
    patterns: impl Iterator<Item = &'p PatternKind>,
) -> Vec<Shape> {
    let domain = match ty.kind() {
        TyKind::Bool => vec![(0, 1)],
        TyKind::Char => vec![(0, 0xd7ff), (0xe000, char::MAX.into())],
        _ => {
            let [below, above] = open_ends(int).map(u128::from);
            vec![(int.rank(int.on(target).min()) - below, int.rank(int.on(target).max()) + above)]
        }
    };
    let mut starts: Vec<u128> = Vec::new();
    for pattern in patterns {
        if let PatternKind::Discrete(low, high) = *pattern {
            starts.extend([int.rank(low)].into_iter().chain(int.rank(high).checked_add(1)));
        }
    }
    starts.sort_unstable();
    starts.dedup();
    let mut shapes = Vec::new();
    for (mut low, high) in domain {
        for &start in &starts {
            if low < start && start <= high {
                shapes.push(Shape::Range(low, start - 1));
                low = start;
            }
        }
        shapes.push(Shape::Range(low, high));
    }
    shapes
}

/// One group for each length that the patterns tell apart, and one for all longer slices.
fn slice_groups<'p>(
    array_length: Option<usize>,
    patterns: impl Iterator<Item = &'p PatternKind>,
) -> Vec<Shape> {
    let (mut most_before, mut most_after, mut above_fixed) = (0, 0, 0);
    for pattern in patterns {
        match pattern {
            PatternKind::Slice { before, rest: None, .. } => above_fixed = above_fixed.max(before.len() + 1),
            PatternKind::Slice { before, after, .. } => {
                (most_before, most_after) = (most_before.max(before.len()), most_after.max(after.len()))
            }
            _ => {}
        }
    }
    let open_length = above_fixed.max(most_before + most_after);
    let open = Shape::Slice { before: open_length - most_after, after: most_after, is_open: true };
    let exactly = |length| Shape::Slice { before: length, after: 0, is_open: false };
    match array_length {
        Some(length) if length <= open_length => vec![exactly(length)],
        Some(_) => vec![open],
        None => (0..open_length).map(exactly).chain([open]).collect(),
    }
}

fn show_range(ty: Ty, low: u128, high: u128, target: Target) -> String {
    let int = ty.as_discrete().unwrap_or(IntType::U8);
    let (min, max) = (int.rank(int.on(target).min()), int.rank(int.on(target).max()));
    let show = |rank: u128| show_discrete(ty, rank.clamp(min, max), target);
    match (low < min, high > max) {
        (true, true) => "_".into(),
        (true, false) => format!("..={}", show(high)),
        (false, true) => format!("{}..", show(low)),
        _ if low == high => show(low),
        _ => format!("{}..={}", show(low), show(high)),
    }
}

fn show_discrete(ty: Ty, rank: u128, target: Target) -> String {
    match *ty.kind() {
        TyKind::Int(int) if int.rank(rank) == int.on(target).max() => format!("{}::MAX", int.name()),
        TyKind::Int(int) if int.rank(rank) == int.on(target).min() && int.is_signed() => {
            format!("{}::MIN", int.name())
        }
        TyKind::Int(int) => int.show(int.rank(rank)),
        TyKind::Bool => (rank == 1).to_string(),
        _ => format!("{:?}", char::from_u32(rank as u32).unwrap_or_default()),
    }
}
