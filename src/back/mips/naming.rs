//! Labels for the IR's names and texts. Each depends on nothing but its own name, so no other function changes it.

/// A longer label is cut, and ends in a hash of the whole.
const LONGEST: usize = 36;

/// The words of a label, and whether they say all that the name does.
pub(super) struct Words {
    pub text: String,
    pub is_whole: bool,
}

/// `Vec<&str>::push` becomes `Vec_ref_str_push`.
pub(super) fn of_path(name: &str, is_library: bool) -> Words {
    let short = if is_library { without_plain_trait(name) } else { name.to_owned() };
    let text = joined(&spelled_out(&short));
    let is_plain =
        |character: char| character.is_ascii_alphanumeric() || "_:<>&*[]();,. ".contains(character);
    if text.len() <= LONGEST && name.chars().all(is_plain) {
        return Words { text, is_whole: true };
    }
    hashed(&spelled_out(&without_arguments(&short)), name.as_bytes())
}

/// `hello world` becomes `hello_world`.
pub(super) fn of_text(bytes: &[u8]) -> Words {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(20)]);
    let text = joined(&start);
    if text.replace('_', " ").as_bytes() == bytes && !text.is_empty() {
        Words { text, is_whole: true }
    } else {
        hashed(&start, bytes)
    }
}

fn hashed(readable: &str, whole: &[u8]) -> Words {
    // FNV-1a, which no release of anything else can change.
    let hash =
        whole.iter().fold(0x811c_9dc5_u32, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    let mut text = joined(readable);
    text.truncate(LONGEST);
    Words { text: joined(&format!("{text} {:04x}", (hash ^ hash >> 16) as u16)), is_whole: false }
}

/// The method alone tells the trait, unless that has arguments or is one of the many with a `fmt`.
fn without_plain_trait(name: &str) -> String {
    let mut depth = 0;
    for (at, character) in name.char_indices().take_while(|_| name.starts_with('<')) {
        depth += i32::from(character == '<') - i32::from(character == '>' && !name[..at].ends_with('-'));
        if depth == 1
            && let Some((trait_name, method)) =
                name[at..].strip_prefix(" as ").and_then(|rest| rest.split_once(">::"))
            && !trait_name.contains('<')
            && !["fmt", "vtable"].contains(&method)
        {
            return format!("{}::{method}", &name[1..at]);
        }
    }
    name.to_owned()
}

/// `<Map<I, F> as Iterator>::collect<Vec<i32>>` becomes `<Map as Iterator>::collect`.
fn without_arguments(name: &str) -> String {
    let (mut plain, mut depth) = (String::new(), 0);
    for (at, character) in name.replace("->", " ").char_indices() {
        match character {
            '<' if at > 0 => depth += 1,
            '>' if depth > 0 => depth -= 1,
            _ if depth == 0 => plain.push(character),
            _ => {}
        }
    }
    plain
}

fn spelled_out(name: &str) -> String {
    let mut text = String::new();
    for (at, character) in name.char_indices() {
        let rest = &name[at + character.len_utf8()..];
        match character {
            '&' if !rest.starts_with("mut ") => text += " ref ",
            '*' => text += " ptr ",
            '(' if rest.starts_with(')') => text += " unit ",
            '(' if !name[..at].ends_with(char::is_alphanumeric) => text += " tuple ",
            '[' if rest.split([']', '[']).next().is_some_and(|inside| inside.contains(';')) => {
                text += " array "
            }
            '[' => text += " slice ",
            _ => text.push(character),
        }
    }
    text.replace(" as ", " ")
}

/// The runs of what an assembler allows in a label.
pub(super) fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|character: char| !character.is_ascii_alphanumeric() && character != '_')
        .filter(|word| !word.is_empty())
}

fn joined(name: &str) -> String {
    words(name).collect::<Vec<_>>().join("_")
}

#[cfg(test)]
mod tests {
    use super::{of_path, of_text};

    #[test]
    fn a_label_keeps_the_meaning_of_its_name() {
        for (name, is_library, label) in [
            ("<&[Point] as IntoIterator>::into_iter", true, "ref_slice_Point_into_iter"),
            ("<&mut [u8; 4] as IntoIterator>::into_iter", true, "mut_array_u8_4_into_iter"),
            ("<i32 as Debug>::fmt", true, "i32_Debug_fmt"),
            ("<String as From<&str>>::from", true, "String_From_ref_str_from"),
            ("<Point as Shape>::area", false, "Point_Shape_area"),
            ("drop<(String, ())>", true, "drop_tuple_String_unit"),
        ] {
            assert_eq!(of_path(name, is_library).text, label);
        }
    }

    #[test]
    fn labels_that_leave_something_out_still_differ() {
        let collect = |element| {
            of_path(&format!("<Map<Iter<{element}>, main::closure0> as Iterator>::collect<Vec<u8>>"), true)
                .text
        };
        assert!(collect("u8").starts_with("Map_collect_") && collect("u8") != collect("i8"));
        assert_ne!(of_path("größe", false).text, of_path("grüße", false).text);
        assert_eq!(of_text(b"hello world").text, "hello_world");
        assert_ne!(of_text(b"a\n").text, of_text(b"a:").text);
    }
}
