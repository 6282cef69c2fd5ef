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

/// Messages say "a `{type}`" whatever the type is. This makes it "an `Option<u8>`" and "an `f64`".
pub(super) fn with_articles(message: String) -> String {
    const VOWEL_SOUNDS: [&str; 13] = ["A", "E", "I", "O", "a", "e", "i", "o", "f3", "f6", "Rc", "Un", "Up"];
    let mut mended = String::with_capacity(message.len());
    for (index, part) in message.split("a `").enumerate() {
        if index > 0 {
            let is_article = mended.is_empty() || mended.ends_with(' ');
            let needs_n = is_article && VOWEL_SOUNDS.iter().any(|start| part.starts_with(start));
            mended += if needs_n { "an `" } else { "a `" };
        }
        mended += part;
    }
    mended
}
