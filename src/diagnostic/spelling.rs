//! Finds the name that a typo was meant to be.

/// The candidate nearest to `name`, if it is near enough. Ties go to the first in alphabetical order.
pub(crate) fn closest_name<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let tolerance = name.chars().count().max(3) / 3;
    let distance = |candidate: &str| match candidate.eq_ignore_ascii_case(name) {
        true => 0,
        false => strsim::osa_distance(name, candidate),
    };
    let plausible = candidates
        .into_iter()
        .filter(|&candidate| candidate != name && candidate.len().abs_diff(name.len()) <= 4 * tolerance);
    let (distance, closest) = plausible.map(|candidate| (distance(candidate), candidate)).min()?;
    (distance <= tolerance).then_some(closest)
}
