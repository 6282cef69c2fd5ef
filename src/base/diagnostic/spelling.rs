//! Finds the name that a typo was meant to be.

/// The candidate nearest to `name`, if it is near enough. Ties go to the first in alphabetical order.
pub(crate) fn closest_name<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    let tolerance = length.max(3) / 3;
    let distance = |candidate: &str| match candidate.eq_ignore_ascii_case(name) {
        true => 0,
        false => strsim::osa_distance(name, candidate),
    };
    let plausible = candidates
        .into_iter()
        .filter(|&candidate| candidate != name && candidate.chars().count().abs_diff(length) <= tolerance);
    let (distance, closest) = plausible.map(|candidate| (distance(candidate), candidate)).min()?;
    (distance <= tolerance).then_some(closest)
}
