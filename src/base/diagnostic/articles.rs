//! Chooses between "a" and "an" before a quoted name.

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
